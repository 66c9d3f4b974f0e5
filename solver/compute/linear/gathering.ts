/** From a level that ranks share to a copy of all of it on each. Only a small level is gathered. */

import { Lattice } from "../../mesh/lattice.ts";
import { Stencil } from "../../mesh/stencil.ts";
import { WetNodes } from "../../mesh/wet_nodes.ts";

/** The most matrix entries of a level that every rank solves for itself. */
const MOST_ENTRIES = 150_000;

/** The link. The copy's rows are each rank's own in turn. */
export class Gathering {
  readonly gathered: Stencil;
  #rows: number[] = [];

  /** The link below a level, if it is shared and small. */
  static below(shared: Stencil): Gathering | undefined {
    const { slab, shape } = shared.wet.lattice,
      entries = shape.reduce((count, n) => count * n, shared.width);
    return slab.cuts && entries <= MOST_ENTRIES
      ? new Gathering(shared)
      : undefined;
  }

  private constructor(readonly shared: Stencil) {
    const { arena, team, wet: { lattice } } = shared,
      { dimension, shape, periodic, order } = lattice,
      all = new Lattice(dimension, shape, periodic, order);
    this.gathered = new Stencil(
      new WetNodes(all, all.count, arena),
      arena,
      team,
    );
  }

  /** Follows a change of the wet nodes. */
  connect(): void {
    const { node, from, to, lattice } = this.shared.wet,
      { wet } = this.gathered;
    this.#rows = lattice.whole.lengths(to - from);
    const own = node.slice(from, to).map((each) => lattice.numberOf(each));
    wet.clear();
    for (const each of lattice.whole.join(own, this.#rows)) wet.index[each] = 0;
    wet.number();
    this.gathered.connect();
  }

  /** Copies a vector, or a matrix of this width. */
  gather(all: Float64Array, shared: Float64Array, width = 1): void {
    const { from, to, lattice } = this.shared.wet;
    all.set(lattice.whole.join(
      shared.subarray(from * width, to * width),
      this.#rows.map((rows) => rows * width),
    ));
  }

  /** Copies a vector back. */
  scatter(shared: Float64Array, all: Float64Array): void {
    const { node, count, lattice } = this.shared.wet,
      { index } = this.gathered.wet;
    for (let row = 0; row < count; row++) {
      shared[row] = all[index[lattice.numberOf(node[row])]];
    }
  }
}
