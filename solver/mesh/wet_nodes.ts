/** The nodes that water touches, numbered without gaps. All unknowns live on these alone. */

import { InputError } from "../../base/input_error.ts";
import type { Arena } from "../parallel/arena.ts";
import { Halo } from "../parallel/halo.ts";
import type { Lattice } from "./lattice.ts";

/** Planes that a matrix couples each way. */
export const REACH = 2;

/** A changing subset of a lattice, in the lattice's order. */
export class WetNodes {
  /** The lattice's node for each wet one. */
  readonly node: Int32Array;
  /** The wet number of each of the lattice's nodes, or −1. */
  readonly index: Int32Array;
  /** For vectors and matrices on the wet nodes. */
  readonly halo: Halo;
  readonly #marks: Halo;
  /** `count`, `from` and `to`. */
  readonly #count: Int32Array;

  constructor(
    readonly lattice: Lattice,
    readonly capacity: number,
    arena: Arena,
    depth: number = REACH,
  ) {
    this.node = arena.integers(capacity);
    this.index = arena.integers(lattice.count);
    const counts = this.#count = arena.integers(3);
    this.#marks = new Halo(lattice.slab, lattice.halo.items, depth);
    this.halo = new Halo(lattice.slab, {
      get count() {
        return counts[0];
      },
      capacity,
      placeOf: (row) => lattice.planeOf(this.node[row]),
    }, depth);
  }

  /** How many are wet. */
  get count(): number {
    return this.#count[0];
  }

  /** The first of them that is this part's own, and the one after the last. The rest are copies. */
  get from(): number {
    return this.#count[1];
  }

  get to(): number {
    return this.#count[2];
  }

  /** The greatest of some parts' `size`, and its wet `node`, which is −1 in the other parts. */
  greatest(size: number, node: number): { size: number; node: number } {
    const { value, isHere } = this.lattice.whole.greatest(size);
    return { size: value, node: isHere ? node : -1 };
  }

  /** Dries every node. Mark the wet ones by setting their `index` to 0, then call `number`. */
  clear(): void {
    this.index.fill(-1);
  }

  /** Numbers the marked nodes. */
  number(): void {
    const { node, index } = this;
    let count = 0;
    this.#marks.collect([index], Math.max);
    this.#marks.share(index);
    for (let i = 0; i < index.length; i++) {
      if (index[i] < 0) continue;
      node[count] = i;
      index[i] = count++;
    }
    if (count > this.capacity) {
      throw new InputError(
        `the water has spread over ${count} nodes, and the solver's memory holds ${this.capacity}: raise grid.cell`,
      );
    }
    this.#count[0] = count;
    this.#count.set(this.halo.own, 1);
  }

  /** Copies a field on all nodes to the wet ones. */
  gather(wet: Float64Array, all: Float64Array): void {
    for (let i = 0, n = this.count; i < n; i++) wet[i] = all[this.node[i]];
  }

  /** Copies a field on the wet nodes to all, with 0 where dry. */
  spread(all: Float64Array, wet: Float64Array): void {
    all.fill(0);
    for (let i = 0, n = this.count; i < n; i++) all[this.node[i]] = wet[i];
  }
}
