/** Tells the nodes that are under water from those near a free surface. */

import type { Flow } from "../flow.ts";

/** The least fill around a node at which it starts to count as submerged, and at which it does fully. */
const SURFACE = 0.6, DEEP = 0.8;

/**
 * Declares a pass that sets `out` to 1 where a node and all next to it are nearly full, and to 0
 * near the surface. It goes smoothly between them, so that round-off flips no switch.
 */
export function submergence(flow: Flow, out: Float64Array): () => void {
  const { stencil, grid } = flow.domain,
    { fill } = flow,
    { neighbours, width } = stencil;
  const near = Int32Array.from({ length: stencil.slots }, (_, slot) => slot)
    .filter((slot) =>
      grid.axes.every((axis) => Math.abs(stencil.offsetOf(slot, axis)) < 2)
    );
  return stencil.overRows((from, to) => {
    for (let row = from; row < to; row++) {
      let least = DEEP;
      for (let k = 0; k < near.length; k++) {
        least = Math.min(least, fill[neighbours[row * width + near[k]]]);
      }
      out[row] = Math.max(0, least - SURFACE) / (DEEP - SURFACE);
    }
  });
}
