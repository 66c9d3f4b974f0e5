/** Separating walls, which push but never pull, as an active set within Newton's iteration. */

import type { Flow } from "../../physics/flow.ts";

/** A pull of less than this share of a node's weight and inertia is round-off. */
const SLACK = 1e-6;

/** Frees the nodes whose water was already leaving a wall without pressing on it. */
export function guessContact({ walls, previous, guess, domain }: Flow): void {
  for (let a = 0; a < previous.length; a++) {
    for (let i = 0, n = domain.bins.wet.count; i < n; i++) {
      const leaving = walls.inward[a][i] * previous[a][i];
      if (
        leaving > 0 && guess[i] <= domain.settings.density * leaving * leaving
      ) walls.free[a][i] = 1;
    }
  }
}

/**
 * Holds the nodes that would enter a wall and, given the walls' reactions, frees those that a wall
 * pulls. Returns whether any changed.
 */
export function reviseContact(
  flow: Flow,
  reaction?: readonly Float64Array[],
): boolean {
  const { walls, velocity, domain } = flow;
  let changed = false;
  for (let a = 0; a < velocity.length; a++) {
    const free = walls.free[a], inward = walls.inward[a], v = velocity[a];
    for (let i = 0, n = domain.bins.wet.count; i < n; i++) {
      if (inward[i] === 0) continue;
      const slack = SLACK * flow.mass[i] *
        (Math.abs(flow.previous[a][i]) / flow.dt + Math.abs(flow.force[a][i]));
      const pulled = reaction !== undefined &&
        inward[i] * reaction[a][i] < -slack;
      if (free[i] === 0 ? !pulled : inward[i] * v[i] >= 0) continue;
      free[i] = 1 - free[i];
      v[i] = 0;
      changed = true;
    }
  }
  return domain.grid.whole.any(changed);
}
