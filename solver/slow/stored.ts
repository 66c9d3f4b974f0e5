/**
 * The slow regime's arrays as rows that mean the same however the grid is numbered or shared out: a
 * node's number with x fastest, which of its values this is, and the value.
 */

import type { Grid } from "../mesh/grid.ts";
import type { Table } from "../mesh/migration.ts";
import type { Network } from "../terrain/network.ts";

/** The column of nodes that holds a node, with x fastest. */
export function columnOf({ stride, held }: Grid, node: number): number {
  const place = (a: number): number =>
    stride[a] && Math.floor(node / stride[a]) % held[a];
  return place(0) + held[0] * place(2);
}

/** The index along an axis of the node with such a number. */
export function indexOfKey({ shape }: Grid, key: number, axis: number): number {
  const stride = shape.slice(0, axis).reduce((a, b) => a * b, 1);
  return Math.floor(key / stride) % shape[axis];
}

/** The node of each entry of the arrays: the heads, the water held, the columns' rates and the links' ease. */
export function homesOf({ grid, nodeOf, linkNode }: Network): Int32Array[] {
  const { held, stride } = grid;
  const feet = Int32Array.from(
    { length: held[0] * held[2] },
    (_, k) => k % held[0] * stride[0] + Math.floor(k / held[0]) * stride[2],
  );
  return [nodeOf, nodeOf, feet, linkNode];
}

/** Visits the entries that are no copies. */
function forEachEntry(
  network: Network,
  visit: (key: number, slot: number, array: number, entry: number) => void,
): void {
  const { grid } = network, [nx, ny] = grid.shape, homes = homesOf(network);
  homes.forEach((nodes, array) => {
    for (let entry = 0, nth = 0; entry < nodes.length; entry++) {
      const node = nodes[entry];
      nth = node === nodes[entry - 1] ? nth + 1 : 0;
      if (!grid.owns(node)) continue;
      const key = grid.indexOf(node, 0) +
        nx * (grid.indexOf(node, 1) + ny * grid.indexOf(node, 2));
      visit(key, homes.length * nth + array, array, entry);
    }
  });
}

/** The rows of some arrays. */
export function toRows(
  network: Network,
  arrays: readonly ArrayLike<number>[],
): Table {
  const columns: number[][] = [[], [], []];
  forEachEntry(network, (key, slot, array, entry) => {
    columns[0].push(key), columns[1].push(slot);
    columns[2].push(arrays[array][entry]);
  });
  return columns.map((column) => Float64Array.from(column));
}

/** Fills the arrays from rows in any order, and tells whether those were just the ones needed. */
export function fromRows(
  network: Network,
  arrays: readonly Float64Array[],
  [keys, slots, values]: Table,
): boolean {
  const nodes = network.grid.shape.reduce((a, b) => a * b),
    known = new Map<number, number>();
  keys.forEach((key, row) => known.set(key + nodes * slots[row], values[row]));
  let fits = true;
  forEachEntry(network, (key, slot, array, entry) => {
    arrays[array][entry] = known.get(key + nodes * slot)!;
    fits &&= known.delete(key + nodes * slot);
  });
  return fits && known.size === 0;
}
