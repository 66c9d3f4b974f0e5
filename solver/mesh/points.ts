/** What the material points carry from one step to the next, an array for each quantity. */

import type { Grid } from "./grid.ts";
import type { Arena } from "../parallel/arena.ts";

/** The points. Their order changes each time they are sorted into bins. */
export class Points {
  /** m, by axis. */
  readonly position: Float64Array[];
  /** The water's own velocity in m/s, by axis. */
  readonly velocity: Float64Array[];
  /** Pa */
  readonly pressure: Float64Array;
  /** kg */
  readonly mass: Float64Array;
  /** The number that each was seeded with. */
  readonly id: Float64Array;
  /** `affine[a][b]` stands for ∂v_a/∂x_b, in 1/s. Empty under FLIP. */
  readonly affine: Float64Array[][];
  /** All of the above: the whole state of the water. */
  readonly arrays: Float64Array[];
  readonly #count: Int32Array;
  readonly #arena: Arena;

  constructor(
    readonly grid: Grid,
    readonly capacity: number,
    affine: boolean,
    arena: Arena,
  ) {
    this.#arena = arena;
    const vector = (): Float64Array[] => grid.axes.map(() => this.row());
    this.position = vector();
    this.velocity = vector();
    this.pressure = this.row();
    this.mass = this.row();
    this.id = this.row();
    this.affine = affine ? grid.axes.map(vector) : [];
    this.arrays = [
      ...this.position,
      ...this.velocity,
      this.pressure,
      this.mass,
      this.id,
      ...this.affine.flat(),
    ];
    this.#count = arena.integers(1);
  }

  /** How many this part of the box has. */
  get count(): number {
    return this.#count[0];
  }

  set count(value: number) {
    this.#count[0] = value;
  }

  /** How many the whole box has. */
  totalCount(): number {
    return this.grid.whole.sum(this.count);
  }

  /** The mass of them all. */
  totalMass(): number {
    return this.grid.whole.sum(
      this.mass.subarray(0, this.count).reduce((sum, m) => sum + m, 0),
    );
  }

  /** A new array with a value for each point. Sorting does not reorder it, so it lasts one step. */
  row(): Float64Array {
    return this.#arena.floats(this.capacity);
  }
}
