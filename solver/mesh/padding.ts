/**
 * A lattice with two more nodes past each end. On it the stencil of any node is a fixed pattern of
 * lines, so a product with a matrix needs no table of neighbours.
 */

import type { Arena } from "../parallel/arena.ts";
import type { WetNodes } from "./wet_nodes.ts";

/** What a SIMD loop may read past a line's end. */
const SLACK = 4;

/** Fields on the padded lattice. Only wet nodes are kept up to date: a matrix has zeros for the rest. */
export class Padding {
  /** The step in place along x, y and z, and the place of the first node. */
  readonly step: readonly number[];
  readonly origin: number;
  /** From a node's place to the first node of each line of its stencil, in the order of the slots. */
  readonly lines: Int32Array;
  /** The place of each wet node. */
  readonly place: Int32Array;
  /** For each place, the next that holds the same node across a periodic seam, or 0. Empty without seams. */
  readonly image: Int32Array;
  /** The wet number at each place, plus 1. */
  readonly rows: Int32Array;
  /** Work space: one field of doubles, and singles for a vector and a scalar. */
  readonly doubles: Float64Array;
  readonly singles: Float32Array[];
  /** The place of each of the lattice's nodes. */
  #places?: Int32Array;

  constructor(readonly wet: WetNodes, arena: Arena) {
    const { order, held, periodic } = wet.lattice, step = [0, 0, 0];
    let size = 1;
    for (const axis of order) step[axis] = size, size *= held[axis] + 4;
    this.step = step;
    this.origin = 2 * (step[0] + step[1] + step[2]);
    const [, across, deep = 0] = order.map((axis) => step[axis]);
    this.lines = Int32Array.from(
      { length: 5 ** (order.length - 1) },
      (_, line) =>
        line % 5 * across + Math.floor(line / 5) * deep - this.origin,
    );
    this.place = arena.integers(wet.capacity);
    this.image = arena.integers(periodic.includes(true) ? size : 0);
    this.rows = arena.integers(size);
    this.doubles = arena.floats(size + SLACK);
    this.singles = [...order, 0].map(() => arena.singles(size + SLACK));
  }

  /** Follows a change of the wet nodes, and forgets any value that was not finite. */
  renew(): void {
    const { place, image, rows, wet: { node, count } } = this,
      places = this.#places ??= this.#lay();
    for (const field of [rows, this.doubles, ...this.singles]) field.fill(0);
    for (let row = 0; row < count; row++) {
      let at = place[row] = places[node[row]];
      do rows[at] = row + 1; while (image.length > 0 && (at = image[at]) > 0);
    }
  }

  /** Gives each node's place, and chains its images to it. */
  #lay(): Int32Array {
    const { image, step, wet: { lattice } } = this,
      places = new Int32Array(lattice.count);
    for (let at = 0; at < this.rows.length; at++) {
      let node = 0, own = this.origin;
      for (const axis of lattice.order) {
        const n = lattice.held[axis],
          k = Math.floor(at / step[axis]) % (n + 4) - 2;
        const i = n === lattice.shape[axis]
          ? lattice.wrap(k, axis)
          : k < n
          ? k
          : -1;
        node += i < 0 ? -Infinity : i * lattice.stride[axis];
        own += i * step[axis];
      }
      if (node < 0) continue;
      if (own === at) places[node] = at;
      else image[at] = image[own], image[own] = at;
    }
    return places;
  }
}
