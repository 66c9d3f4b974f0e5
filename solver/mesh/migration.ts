/** Points, and other rows of numbers, on their way to the rank that owns them. */

import { InputError } from "../../base/input_error.ts";
import type { Whole } from "../parallel/whole.ts";
import type { Points } from "./points.ts";

/** Rows of numbers, as an array for each column. */
export type Table = readonly Float64Array[];

/** Sends some of a Table's rows to each rank, and gives the Tables that arrive, in the order of their senders. */
export function dealRows(
  whole: Whole,
  table: Table,
  rowsFor: readonly (readonly number[])[],
): Table[] {
  return whole.deal(rowsFor.map((rows) => {
    const list = new Float64Array(rows.length * table.length);
    table.forEach((column, c) =>
      rows.forEach((row, k) => list[c * rows.length + k] = column[row])
    );
    return list;
  })).map((list) => {
    const rows = list.length / table.length;
    return table.map((_, c) => list.subarray(c * rows, (c + 1) * rows));
  });
}

/**
 * Hands over the points whose nearest node another rank owns. Each leaves a blank outside the box.
 * Arrivals are added at the end.
 *
 * @returns Where those from higher ranks begin.
 */
export function migrate(points: Points): number {
  const { grid: { slab, whole, slowest, cell }, arrays, count } = points;
  if (!slab.cuts) return count;
  const x = points.position[slowest],
    { starts, rank } = slab.cuts,
    perMetre = 1 / cell;
  const leaving = starts.slice(1).map((): number[] => []),
    [low, high] = starts.slice(rank);
  for (let p = 0; p < count; p++) {
    const plane = (x[p] * perMetre + 0.5) | 0;
    if (plane >= low && plane < high || !(x[p] >= 0)) continue;
    const owner = slab.ownerOf(slab.nearest(plane));
    if (owner !== rank) leaving[owner].push(p);
  }
  let higher = count;
  for (const [from, table] of dealRows(whole, arrays, leaving).entries()) {
    if (from === rank) higher = points.count;
    if (points.count + table[0].length > points.capacity) {
      throw new InputError(
        `more than ${points.capacity} points have crowded into one rank's part: use more ranks, or shorten time.step`,
      );
    }
    table.forEach((column, c) => arrays[c].set(column, points.count));
    points.count += table[0].length;
  }
  for (const p of leaving.flat()) x[p] = -1, points.mass[p] = 0;
  return higher;
}

/** Some Tables, one under another. */
export function stack(tables: readonly Table[]): Table {
  const filled = tables.filter(([first]) => first.length > 0);
  if (filled.length < 2) return filled[0] ?? tables[0];
  const rows = filled.reduce((sum, [first]) => sum + first.length, 0);
  return filled[0].map((_, c) => {
    const column = new Float64Array(rows);
    let at = 0;
    for (const table of filled) column.set(table[c], at), at += table[c].length;
    return column;
  });
}
