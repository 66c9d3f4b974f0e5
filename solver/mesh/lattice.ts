/** The numbering of a box of nodes, on the solver's grid or a coarser one. */

import { Halo } from "../parallel/halo.ts";
import { type Cuts, Slab } from "../parallel/slab.ts";
import type { Whole } from "../parallel/whole.ts";

/**
 * Nodes in a box. Axes past the dimension have one node. With Cuts, only a Slab across the slowest axis
 * is held and numbered; indices and positions stay those of the whole box.
 */
export class Lattice {
  /** How many nodes are held. */
  readonly count: number;
  /** The step in node number along x, y and z. */
  readonly stride: readonly number[];
  /** The slowest axis, and the nodes that are held along each. */
  readonly slowest: number;
  readonly held: readonly number[];
  readonly slab: Slab;
  readonly whole: Whole;
  /** For arrays with a value at every node. */
  readonly halo: Halo;

  constructor(
    readonly dimension: number,
    /** Nodes along x, y and z. A periodic axis lists its shared end once. */
    readonly shape: readonly number[],
    readonly periodic: readonly boolean[],
    /** The axes from the fastest in the numbering to the slowest. */
    readonly order: readonly number[],
    cuts?: Cuts,
    whole?: Whole,
  ) {
    const stride = [0, 0, 0], slowest = this.slowest = order.at(-1)!;
    this.slab = new Slab(shape[slowest], periodic[slowest], cuts, whole);
    this.whole = this.slab.whole;
    this.held = shape.with(slowest, this.slab.held);
    let count = 1;
    for (const axis of order) {
      stride[axis] = count;
      count *= this.held[axis];
    }
    this.count = count;
    this.stride = stride;
    this.halo = new Halo(this.slab, {
      count,
      placeOf: (node) => this.planeOf(node),
    });
  }

  /** The place of a node's plane in the Slab. */
  planeOf(node: number): number {
    return Math.floor(node / this.stride[this.slowest]);
  }

  /** A node's index along an axis. */
  indexOf(node: number, axis: number): number {
    if (axis === this.slowest) return this.slab.indexAt(this.planeOf(node));
    return axis < this.dimension
      ? Math.floor(node / this.stride[axis]) % this.shape[axis]
      : 0;
  }

  /** An index brought into range around a periodic axis, or −1 past a wall. */
  wrap(index: number, axis: number): number {
    const n = this.shape[axis];
    if (this.periodic[axis]) return (index % n + n) % n;
    return index >= 0 && index < n ? index : -1;
  }

  /** What an index along an axis adds to a node's number. It is negative past a wall, or if it is not held. */
  shareOf(index: number, axis: number): number {
    const i = this.wrap(index, axis),
      place = i >= 0 && axis === this.slowest ? this.slab.placeOf(i) : i;
    return place < 0 ? -1 : place * this.stride[axis];
  }

  /** Whether a node is this part's own, and not a copy. */
  owns(node: number): boolean {
    const plane = this.stride[this.slowest], { from, to } = this.slab;
    return node >= from * plane && node < to * plane;
  }

  /** A node's number in the whole lattice. */
  numberOf(node: number): number {
    const place = this.planeOf(node);
    return node +
      (this.slab.indexAt(place) - place) * this.stride[this.slowest];
  }
}
