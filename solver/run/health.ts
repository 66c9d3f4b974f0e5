/**
 * Signs that a run has gone wrong. Convergence proves nothing: past its step limit the water
 * collapses into a fraction of its volume while Newton's iteration goes on converging.
 */

import { ADD } from "../parallel/whole.ts";
import type { Flow } from "../physics/flow.ts";
import type { Solution } from "../schemes/scheme.ts";
import type { Fault } from "../state.ts";
import { fastest } from "../schemes/step_size.ts";

/** A fault, the wet node where it is worst or −1 if that is not held, and what was seen there. */
export interface Symptom {
  fault: Fault;
  node: number;
  seen: string;
}

/** Cells that water may cross in one step. */
const MOST_TRAVEL = 10;
/** The share of the water's volume that may lie in overfilled nodes' excess. */
const MOST_CROWDING = 0.1;
/** How many times over a single node may be filled. */
const MOST_FILL = 4;

/** Looks at a step's result before the points are moved. */
export function examineSolution(
  flow: Flow,
  { stuckAt, newton, residuals }: Solution,
): Symptom | undefined {
  const { speed: distance, node } = fastest(flow, flow.displacement),
    cells = distance / flow.domain.grid.cell;
  if (!Number.isFinite(cells) || !residuals.every(Number.isFinite)) {
    return {
      fault: "not-finite",
      node: stuckAt ?? node,
      seen: "the solution is not a finite number",
    };
  }
  if (stuckAt !== undefined) {
    const left = (residuals[residuals.length - 1] / residuals[0]).toExponential(
      1,
    );
    return {
      fault: "unconverged",
      node: stuckAt,
      seen: `${left} of the residual is left after ${newton} solves`,
    };
  }
  if (cells > MOST_TRAVEL) {
    return {
      fault: "runaway",
      node,
      seen: `the water would cross ${cells.toPrecision(3)} cells in one step`,
    };
  }
}

/** Looks at how the points fill the grid after a step. */
export function examineFill(
  { fill, ground, domain: { grid, bins: { wet } } }: Flow,
): Symptom | undefined {
  let volume = 0, excess = 0, most = -1, fullest = 0;
  for (let i = wet.from; i < wet.to; i++) {
    const room = ground.room[wet.node[i]];
    volume += fill[i] * room;
    excess += Math.max(0, fill[i] - 1) * room;
    if (fill[i] > most) most = fill[i], fullest = i;
  }
  [volume, excess] = grid.whole.fold([volume, excess], ADD);
  const { size, node } = wet.greatest(most, fullest);
  if (excess > MOST_CROWDING * volume || size > MOST_FILL) {
    const seen =
      `the water is collapsing: ${
        (100 * excess / volume).toFixed(0)
      }% of its volume is lost to ` +
      `crowding, and a node holds ${size.toFixed(1)} times what fits`;
    return { fault: "collapse", node, seen };
  }
}
