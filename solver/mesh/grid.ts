/** The background grid: square cells, with a node at each corner and none outside the box. */

import type { Cuts } from "../parallel/slab.ts";
import type { Whole } from "../parallel/whole.ts";
import { Lattice } from "./lattice.ts";

/** Two or three components. */
export type Vector = readonly number[];

/** Where a node lies along one axis. */
export const INSIDE = 0, LOW_END = 1, HIGH_END = 2;

/** The lattice of nodes, with its size and its sides. */
export class Grid extends Lattice {
  /** 0, 1 and, in 3D, 2. */
  readonly axes: readonly number[];
  /** Nodes that one point touches: 3^d, numbered x fastest. */
  readonly support: number;
  /** h^d */
  readonly cellVolume: number;
  /** For each side, low then high along each axis: whether points may leave by it. */
  readonly open: readonly boolean[];

  constructor(
    readonly cells: Vector,
    readonly cell: number,
    sides: readonly { periodic?: boolean; open?: boolean }[],
    cuts?: Cuts,
    whole?: Whole,
  ) {
    const axes = cells.map((_, axis) => axis);
    const periodic = [0, 1, 2].map((axis) => !!sides[2 * axis]?.periodic);
    const shape = [0, 1, 2].map((axis) =>
      axis < cells.length ? cells[axis] + (periodic[axis] ? 0 : 1) : 1
    );
    // The longest axis goes slowest: that gives the most slabs and the narrowest matrix.
    const length = (axis: number): number =>
      axis === cuts?.axis ? Infinity : periodic[axis] ? 0 : shape[axis];
    super(
      cells.length,
      shape,
      periodic,
      axes.toSorted((a, b) => length(a) - length(b)),
      cuts,
      whole,
    );
    this.axes = axes;
    this.open = sides.map(({ open }) => !!open);
    this.support = 3 ** cells.length;
    this.cellVolume = cells.reduce((volume) => volume * cell, 1);
  }

  /** Whether index `i` along an axis is inside or at one of its ends. */
  endOf(i: number, axis: number): number {
    if (this.periodic[axis] || axis >= this.dimension) return INSIDE;
    return i === 0 ? LOW_END : i === this.shape[axis] - 1 ? HIGH_END : INSIDE;
  }

  /** {@link Grid.endOf} for each axis of a node, in two bits each. */
  endsOf(node: number): number {
    let ends = 0;
    for (const axis of this.axes) {
      ends |= this.endOf(this.indexOf(node, axis), axis) << 2 * axis;
    }
    return ends;
  }

  /** Whether a node lies on an open side. */
  isOpen(node: number): boolean {
    for (let axis = 0; axis < this.dimension; axis++) {
      const end = this.endOf(this.indexOf(node, axis), axis);
      if (end !== INSIDE && this.open[2 * axis + end - LOW_END]) return true;
    }
    return false;
  }

  /** A node's position in metres. */
  positionOf(node: number): number[] {
    return this.axes.map((axis) => this.indexOf(node, axis) * this.cell);
  }

  /** The position of the node of the first part that gives one; empty if none does. */
  firstPosition(node: number | undefined): number[] {
    return this.whole.first(node === undefined ? [] : this.positionOf(node));
  }

  /** Whether the node nearest to a position is this part's own. */
  ownsAt(position: Vector): boolean {
    const { slab } = this;
    return !slab.cuts ||
      slab.owns(slab.nearest(position[this.slowest] / this.cell));
  }

  /**
   * For each index along an axis, three entries: the share of the node number that its lower
   * neighbour, itself and its upper neighbour have. A neighbour that is missing reads as itself.
   */
  around(axis: number): Int32Array {
    return Int32Array.from({ length: 3 * this.shape[axis] }, (_, k) => {
      const i = Math.floor(k / 3), share = this.shareOf(i + k % 3 - 1, axis);
      return share < 0 ? this.shareOf(i, axis) : share;
    });
  }
}

/** The offset, −1, 0 or 1 along an axis, of the `n`th node that a point touches. */
export function offsetOf(n: number, axis: number): number {
  return (axis === 0
    ? n % 3
    : axis === 1
    ? Math.floor(n / 3) % 3
    : Math.floor(n / 9)) - 1;
}
