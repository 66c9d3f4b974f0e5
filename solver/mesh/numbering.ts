/** Numbers that do not depend on how a simulation is shared out. */

import type { Whole } from "../parallel/whole.ts";

/** Lines that are counted in one round. */
const ROUND = 1 << 14;

/**
 * Replaces each item's line, in rising order, by its place among the items of all parts: line by line,
 * and in a line part by part.
 */
export function renumber(items: Float64Array, whole: Whole): void {
  const { rank, size } = whole.ranks;
  for (let at = 0, next = 0;;) {
    const first = whole.min(items[at] ?? Infinity);
    if (first === Infinity) return;
    const own = new Float64Array(ROUND);
    for (let k = at; items[k] < first + ROUND; k++) own[items[k] - first]++;
    const all = whole.join(own, ROUND);
    for (let line = 0; line < ROUND; line++) {
      for (let part = 0; part < size; part++) {
        const end = next + all[part * ROUND + line];
        while (part === rank && next < end) items[at++] = next++;
        next = end;
      }
    }
  }
}
