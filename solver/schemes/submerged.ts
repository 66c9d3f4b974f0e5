/** Tells the nodes that are under water from those near its surface, and those from spray. */

import type { Flow } from "../flow.ts";

/** The fills between which the verdict changes, smoothly, so that round-off flips no switch. */
const SURFACE = 0.6, DEEP = 0.8;

function ramp(fill: number): number {
  return Math.min(1, Math.max(0, (fill - SURFACE) / (DEEP - SURFACE)));
}

/**
 * Declares a pass that sets `depth` to 1 where a node and all next to it are nearly full, and `spray`
 * to 1 where no node within two of it is.
 */
export function submergence(
  flow: Flow,
  depth: Float64Array,
  spray: Float64Array,
): () => void {
  const { stencil, grid } = flow.domain,
    { fill } = flow,
    { neighbours, width } = stencil;
  const near = Int32Array.from({ length: stencil.slots }, (_, slot) => slot)
    .filter((slot) =>
      grid.axes.every((axis) => Math.abs(stencil.offsetOf(slot, axis)) < 2)
    );
  return stencil.overRows((from, to) => {
    for (let row = from; row < to; row++) {
      const at = row * width;
      let least = fill[row], most = least;
      for (let k = 0; k < near.length && least > SURFACE; k++) {
        least = Math.min(least, fill[neighbours[at + near[k]]]);
      }
      for (let k = at; k < at + width && most < DEEP; k++) {
        most = Math.max(most, fill[neighbours[k]]);
      }
      depth[row] = ramp(least);
      spray[row] = 1 - ramp(most);
    }
  });
}
