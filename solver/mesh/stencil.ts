/**
 * The shape of every matrix here. Quadratic B-splines couple a node to the 5^d around it, so a
 * matrix is an array with one fixed-width row for each wet node, and all matrices on a lattice
 * share one table of neighbours.
 */

import { Padding } from "./padding.ts";
import type { WetNodes } from "./wet_nodes.ts";
import type { Arena } from "../parallel/arena.ts";
import { partsOf, startOf, type Team } from "../parallel/team.ts";

/** Matrix entries in one thread's part of a loop over rows. */
const GRAIN = 32768;

/** A matrix that only steers an iteration may be in single precision. */
export type Matrix = Float64Array | Float32Array;

/** Work on the rows `from … to − 1`. */
type Rows = (from: number, to: number) => void;

/** The slots of a row, in the order of the lattice's numbering, and who is in each. */
export class Stencil {
  /** 5^d */
  readonly slots: number;
  /** The length of a row: its slots, and one zero to make it even. */
  readonly width: number;
  /** The slot of the diagonal. */
  readonly centre: number;
  /** The step in slot along x, y and z. */
  readonly step: readonly number[];
  /** The wet node in each slot of each row. A dry or missing one reads as the row's own. */
  readonly neighbours: Int32Array;
  readonly padding: Padding;
  readonly #findNeighbours: () => void;

  constructor(
    readonly wet: WetNodes,
    readonly arena: Arena,
    readonly team: Team,
  ) {
    const { lattice } = wet, step = [0, 0, 0];
    lattice.order.forEach((axis, rank) => step[axis] = 5 ** rank);
    this.step = step;
    this.slots = 5 ** lattice.dimension;
    this.width = this.slots + 1;
    this.centre = (this.slots - 1) / 2;
    this.neighbours = arena.integers(wet.capacity * this.width);
    const { lines, place, rows } = this.padding = new Padding(wet, arena);
    this.#findNeighbours = this.overRows((from, to) => {
      const { neighbours, width } = this;
      for (let row = from; row < to; row++) {
        const own = row + 1;
        let at = row * width;
        for (let line = 0; line < lines.length; line++, at += 5) {
          const first = place[row] + lines[line];
          neighbours[at] = (rows[first] || own) - 1;
          neighbours[at + 1] = (rows[first + 1] || own) - 1;
          neighbours[at + 2] = (rows[first + 2] || own) - 1;
          neighbours[at + 3] = (rows[first + 3] || own) - 1;
          neighbours[at + 4] = (rows[first + 4] || own) - 1;
        }
        neighbours[at] = row;
      }
    });
  }

  /** Follows a change of the wet nodes. */
  connect(): void {
    this.padding.renew();
    this.#findNeighbours();
  }

  /** A new matrix. */
  matrix(): Float64Array {
    return this.arena.floats(this.wet.capacity * this.width);
  }

  /** A new matrix in single precision. */
  singleMatrix(): Float32Array {
    return this.arena.singles(this.wet.capacity * this.width);
  }

  /** A new vector. */
  vector(): Float64Array {
    return this.arena.floats(this.wet.capacity);
  }

  /** How far a slot lies from the centre along an axis: −2 to 2. */
  offsetOf(slot: number, axis: number): number {
    return this.step[axis] === 0
      ? 0
      : Math.floor(slot / this.step[axis]) % 5 - 2;
  }

  /** The slot at these offsets along x, y and z. */
  slotAt(offsets: readonly number[]): number {
    return offsets.reduce(
      (slot, offset, axis) => slot + offset * this.step[axis],
      this.centre,
    );
  }

  /** Declares a loop over all rows, in ranges that do not depend on the number of threads. */
  overRows(body: Rows): () => void {
    return this.#over(() => 0, () => this.wet.count, body);
  }

  /** Declares one that reads each row's neighbours, and so visits no copies. It shares the vectors that it `sets`. */
  overStencils(
    body: Rows,
    sets: readonly Float64Array[] = [],
    grain?: number,
  ): () => void {
    const { wet } = this,
      run = this.#over(() => wet.from, () => wet.to, body, grain);
    return () => {
      run();
      wet.halo.share(...sets);
    };
  }

  #over(
    from: () => number,
    to: () => number,
    body: Rows,
    grain = GRAIN / this.width,
  ): () => void {
    const run = this.team.loop((part) => {
      const first = from(), rows = to() - first, parts = partsOf(rows, grain);
      body(
        first + startOf(part, parts, rows),
        first + startOf(part + 1, parts, rows),
      );
    });
    return () => run(partsOf(to() - from(), grain));
  }
}
