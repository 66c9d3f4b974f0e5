/** What a Problem will take, known before any memory is. */

import { bounds } from "../model/region.ts";
import { flooded, suppliesOf } from "../model/supplies.ts";
import type { Problem } from "../case/types.ts";
import { footprint } from "../physics/domain.ts";

import { settingsOf } from "../case/settings.ts";
import { type Stability, stability } from "../schemes/stability.ts";

/** The size of a run, and its limit of stability at the start. */
export interface Estimate extends Stability {
  /** Where water enters, those that would fill the box. */
  points: number;
  /** All of the grid's nodes. */
  nodes: number;
  /** Velocities and pressures at the wet nodes, roughly. */
  unknowns: number;
  /** The peak of memory of a process that also writes the outputs and a report, roughly. */
  bytes: number;
}

/**
 * Bytes beside the arena, fitted to measured peaks: the runtime with its canvas; the copies that an
 * output makes; and the garbage of earlier outputs, of which the collector lets only so much pile up.
 */
const OUTSIDE = { base: 17e7, point: 400, node: 200, litter: 8e3, pile: 8e7 };

/** Estimates a run. Its `bytes` are for each of its ranks. */
export function estimate(problem: Problem, ranks = 1): Estimate {
  const { dimension, cell, cells, size } = problem,
    sites = cells.reduce((count, n) => count * n * problem.pointsPerCell, 1),
    points = suppliesOf(problem).length > 0
      ? sites
      : settingsOf(problem).points,
    bytes = footprint(dimension);
  const nodes = cells.reduce((count, n) => count * (n + 1), 1);
  const boxes = flooded(problem).water.map((region) => bounds(region, size));
  const touched = boxes.reduce(
    (sum, [low, high]) =>
      sum +
      cells.reduce(
        (count, n, a) => count * Math.min(n + 1, (high[a] - low[a]) / cell + 3),
        1,
      ),
    0,
  );
  const wet = Math.ceil(Math.min(nodes, touched));
  return {
    points,
    nodes,
    unknowns: wet * (dimension + 1),
    bytes: OUTSIDE.base + Math.min(OUTSIDE.litter * points, OUTSIDE.pile) +
      (points * (bytes.point + OUTSIDE.point) +
          nodes * (bytes.node + OUTSIDE.node) + wet * bytes.wetNode) / ranks,
    ...stability(problem),
  };
}
