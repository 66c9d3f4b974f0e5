/** Tells the nodes that are under water from those near its surface, and those from spray. */

import type { Flow } from "../../physics/flow.ts";

/** A flat surface gives a node two above these fills when it lies 1.6 and 1.9 cells above a node. */
const NEARLY_EMPTY = [0.22, 0.42] as const;
/** A flat surface has a node this full within two of any that it wets. */
const NEARLY_FULL = [0.6, 0.8] as const;

/** The verdicts change smoothly, so that round-off flips no switch. */
function ramp(fill: number, [from, to]: readonly [number, number]): number {
  return Math.min(1, Math.max(0, (fill - from) / (to - from)));
}

/**
 * Declares a pass that sets `depth` to 1 where the surface is out of reach and no side is open: every node within one is
 * nearly full, and none within two is nearly empty. It sets `spray` to 1 where none within two is nearly full.
 *
 * The second condition keeps waves from gaining energy. Under suction it is waived, as there the
 * weak pressure force tears the water.
 */
export function submergence(
  flow: Flow,
  depth: Float64Array,
  spray: Float64Array,
): () => void {
  const { stencil, grid } = flow.domain,
    { fill } = flow,
    { neighbours, width } = stencil;
  const adjacent = Int32Array.from({ length: stencil.slots }, (_, slot) => slot)
    .filter((slot) =>
      [0, 1, 2].every((axis) => Math.abs(stencil.offsetOf(slot, axis)) < 2)
    );
  const all = Int32Array.from({ length: stencil.slots }, (_, slot) => slot);
  /** The least of sign × fill in some slots of a row, or any that is low `enough`. */
  function least(
    row: number,
    slots: Int32Array,
    sign: number,
    enough: number,
  ): number {
    let found = sign * fill[row];
    for (let k = 0; k < slots.length && found > enough; k++) {
      const other = sign * fill[neighbours[row * width + slots[k]]];
      if (other < found) found = other;
    }
    return found;
  }
  return stencil.overStencils((from, to) => {
    for (let row = from; row < to; row++) {
      const near = ramp(least(row, adjacent, 1, NEARLY_FULL[0]), NEARLY_FULL);
      depth[row] = near === 0 || grid.isOpen(stencil.wet.node[row])
        ? 0
        : flow.guess[row] < 0
        ? near
        : Math.min(
          near,
          ramp(least(row, all, 1, NEARLY_EMPTY[0]), NEARLY_EMPTY),
        );
      spray[row] = 1 - ramp(-least(row, all, -1, -NEARLY_FULL[1]), NEARLY_FULL);
    }
  }, [depth, spray]);
}
