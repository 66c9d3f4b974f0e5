/** Reads fields that lie on the nodes, through their B-splines. */

import type { Grid, Vector } from "../mesh/grid.ts";
import type { Flow } from "../physics/flow.ts";
import { surfaceLevel } from "./level.ts";
import type { Sampler } from "./probe.ts";

/** A probe is dry where the fill is below this. */
const DRY = 0.4;
/** The fill at the surface itself, and on the outermost points of a body of water. */
const SURFACE = 0.5, EDGE = 0.3;

/** The grid's node at a place in a listing, with x fastest, of `shape` nodes from the indices `first`. */
export function listedNode(
  grid: Grid,
  listed: number,
  shape: Vector,
  first: Vector = [],
): number {
  let node = 0;
  for (const axis of grid.axes) {
    node += grid.shareOf((first[axis] ?? 0) + listed % shape[axis], axis);
    listed = Math.floor(listed / shape[axis]);
  }
  return node;
}

/** `solved` holds v by axis, then p. At the `start`, the points carry no pressure of their own. */
export function nodalSampler(
  { domain, fill: wetFill, ground }: Flow,
  solved: Float64Array[],
  start: boolean,
): Sampler {
  const { basis, bins, grid, points } = domain,
    { axes, support } = grid,
    pressure = solved[grid.dimension];
  const fill = new Float64Array(grid.count);
  const shape = grid.cells.map((n) => n + 1);
  bins.wet.spread(fill, wetFill);
  grid.halo.share(fill, ...solved);
  /** Moves the basis, and gives the fill there. */
  const visit = (at: Vector): number => (basis.at(at), basis.interpolate(fill));
  const positionOf = (p: number): Vector => points.position.map((x) => x[p]);
  return {
    isWet: (at) => visit(at) >= DRY,
    pressure: (at) => visit(at) < DRY ? 0 : basis.interpolate(pressure),
    pressureGradient: (at) =>
      axes.map((a) =>
        visit(at) < DRY
          ? 0
          : basis.nodes.reduce((sum, node, n) =>
            sum + basis.weights[(a + 1) * support + n] * pressure[node], 0)
      ),
    velocity: (at) =>
      axes.map((a) => visit(at) < DRY ? 0 : basis.interpolate(solved[a])),
    flux: (at, normal) =>
      visit(at) < SURFACE ? 0 : axes.reduce(
        (sum, a) => sum + normal[a] * basis.interpolate(solved[a]),
        0,
      ) * (1 - basis.interpolate(ground.blurred.solid)),
    level: (at) =>
      surfaceLevel({
        shape,
        cell: grid.cell,
        fill: { at: (listed) => fill[listedNode(grid, listed, shape)] },
      }, at),
    pressureOf: (p) =>
      start
        ? (basis.at(positionOf(p)), basis.interpolate(pressure))
        : points.pressure[p],
    spray: (p) => +(visit(positionOf(p)) < EDGE),
  };
}
