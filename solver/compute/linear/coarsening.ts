/** From one lattice to one with half the nodes along each axis, by linear interpolation P. */

import { Lattice } from "../../mesh/lattice.ts";
import { WetNodes } from "../../mesh/wet_nodes.ts";
import { Stencil } from "../../mesh/stencil.ts";

/** Coarse nodes that hang on the same few fine ones would otherwise make Pᵀ A P singular. */
const DIAGONAL_SHIFT = 1e-9;

/** The step along each axis, in the lattice's order, of the 7^d fine nodes that a coarse row of Pᵀ A reaches. */
const WIDE = [1, 7, 49];

/** Whether an axis can be halved. A periodic one must stay wider than the stencil. */
function halves({ shape, periodic }: Lattice, axis: number): boolean {
  return periodic[axis]
    ? shape[axis] % 2 === 0 && shape[axis] >= 10
    : shape[axis] > 3;
}

/** The link between two levels. */
export class Coarsening {
  readonly coarse: Stencil;
  readonly #halved: boolean[];
  /** For each fine row, a bit for each axis along which it lies between two coarse nodes. */
  readonly #parity: Int32Array;
  /** For each fine row, the coarse node at or just below it. */
  readonly #parent: Int32Array;
  /** By parity: the slots, in that node's row, of all the fine row's parents. */
  readonly #parents: Int32Array[];
  /** The coarse rows of all parents, one fine row after another, and where each fine row's end. */
  readonly #links: Int32Array;
  readonly #linksEnd: Int32Array;

  /** The link below a level, if it has an axis left to halve. */
  static below(fine: Stencil): Coarsening | undefined {
    return [0, 1, 2].some((axis) => halves(fine.wet.lattice, axis))
      ? new Coarsening(fine)
      : undefined;
  }

  private constructor(readonly fine: Stencil) {
    const { arena, team, wet: { lattice, capacity } } = fine;
    const halved = this.#halved = [0, 1, 2].map((axis) =>
      halves(lattice, axis)
    );
    const shape = lattice.shape.map((n, axis) =>
      halved[axis] ? (n >> 1) + (lattice.periodic[axis] ? 0 : 1) : n
    );
    const { slowest, slab: { cuts }, whole } = lattice;
    // A coarse plane goes with the fine one that it lies on.
    const starts = cuts?.starts.map((start) =>
      halved[slowest] ? Math.ceil(start / 2) : start
    ).with(-1, shape[slowest]);
    const coarse = new Lattice(
      lattice.dimension,
      shape,
      lattice.periodic,
      lattice.order,
      cuts && starts && { ...cuts, starts },
      whole,
    );
    this.coarse = new Stencil(
      new WetNodes(coarse, Math.min(coarse.count, capacity), arena),
      arena,
      team,
    );
    this.#parity = arena.integers(capacity);
    this.#parent = arena.integers(capacity);
    this.#links = arena.integers(capacity << lattice.dimension);
    this.#linksEnd = arena.integers(capacity);
    const parities = Array.from(
      { length: 1 << lattice.dimension },
      (_, parity) => parity,
    );
    this.#parents = parities.map((parity) =>
      Int32Array.from(
        parities.filter((up) => (up & parity) === up),
        (up) => fine.slotAt([0, 1, 2].map((axis) => up >> axis & 1)),
      )
    );
  }

  /** Wets the parents of the fine level's wet nodes. */
  connect(): void {
    const fine = this.fine.wet,
      coarse = this.coarse.wet,
      { lattice } = coarse,
      parent = this.#parent;
    const up = [0, 0, 0];
    coarse.clear();
    for (let row = fine.from; row < fine.to; row++) {
      let node = 0, parity = 0;
      for (let axis = 0; axis < lattice.dimension; axis++) {
        const i = fine.lattice.indexOf(fine.node[row], axis),
          below = this.#halved[axis] ? i >> 1 : i;
        const odd = this.#halved[axis] ? i & 1 : 0;
        const share = lattice.shareOf(below, axis);
        node += share;
        parity |= odd << axis;
        up[axis] = odd && lattice.shareOf(below + 1, axis) - share;
      }
      for (let k = 0; k < 8; k++) {
        coarse
          .index[
            node + (k & 1) * up[0] + (k >> 1 & 1) * up[1] + (k >> 2) * up[2]
          ] = 0;
      }
      parent[row] = node;
      this.#parity[row] = parity;
    }
    coarse.number();
    this.coarse.connect();
    const { width, neighbours } = this.coarse, links = this.#links;
    for (let row = fine.from, k = 0; row < fine.to; row++) {
      const base = coarse.index[parent[row]] * width,
        slots = this.#parents[this.#parity[row]];
      for (let s = 0; s < slots.length; s++) {
        links[k++] = neighbours[base + slots[s]];
      }
      this.#linksEnd[row] = k;
    }
  }

  /** Declares coarse = Pᵀ fine P. */
  galerkin(coarse: Float64Array, fine: Float64Array): () => void {
    const { width, centre, slots, wet: { node, lattice } } = this.coarse,
      { rows, step, origin } = this.fine.padding,
      { order } = lattice,
      halved = this.#halved;
    const wide = new Float64Array(7 ** order.length);
    const wideOf = (slot: number): number =>
      order.reduce(
        (at, axis, rank) => at + WIDE[rank] * this.fine.offsetOf(slot, axis),
        0,
      );
    const places = Int32Array.from(
      { length: slots },
      (_, slot) => (wide.length >> 1) + wideOf(slot),
    );
    const children = [...places.keys()].flatMap((slot) => {
      const offsets = order.map((axis) => this.fine.offsetOf(slot, axis));
      if (offsets.some((o, rank) => Math.abs(o) > +halved[order[rank]])) {
        return [];
      }
      return {
        away: offsets.reduce((sum, o, rank) => sum + o * step[order[rank]], 0),
        shift: wideOf(slot),
        weight: 0.5 ** offsets.filter((o) => o !== 0).length,
      };
    });
    const lines = order.map((axis, rank) =>
      Int32Array.from(wide.keys()).filter((at) =>
        halved[axis] && Math.floor(at / WIDE[rank]) % 7 === 0
      )
    );
    const { slab } = this.fine.wet.lattice;
    return this.coarse.overStencils(
      (from, to) => {
        for (let row = from; row < to; row++) {
          let place = origin;
          for (const axis of order) {
            const i = (halved[axis] ? 2 : 1) * lattice.indexOf(node[row], axis);
            // The last coarse plane may lie past the wall.
            place += step[axis] *
              (axis !== lattice.slowest
                ? i
                : i < slab.planes
                ? slab.placeOf(i)
                : slab.held);
          }
          wide.fill(0);
          for (const { away, shift, weight } of children) {
            for (
              let s = 0, at = (rows[place + away] - 1) * width;
              at >= 0 && s < slots;
              s += 5, at += 5
            ) {
              const k = places[s] + shift;
              wide[k] += weight * fine[at];
              wide[k + 1] += weight * fine[at + 1];
              wide[k + 2] += weight * fine[at + 2];
              wide[k + 3] += weight * fine[at + 3];
              wide[k + 4] += weight * fine[at + 4];
            }
          }
          lines.forEach((starts, rank) =>
            timesInterpolation(wide, starts, WIDE[rank])
          );
          for (let s = 0; s < slots; s++) {
            coarse[row * width + s] = wide[places[s]];
          }
          coarse[row * width + slots] = 0;
          coarse[row * width + centre] *= 1 + DIAGONAL_SHIFT;
        }
      },
      [],
      100,
    );
  }

  /** coarse = Pᵀ fine */
  restrict(coarse: Float64Array, fine: Float64Array): void {
    const links = this.#links, ends = this.#linksEnd;
    coarse.fill(0, 0, this.coarse.wet.count);
    const { from, to } = this.fine.wet;
    for (let row = from, k = 0; row < to; row++) {
      const end = ends[row], share = fine[row] / (end - k);
      for (; k < end; k++) coarse[links[k]] += share;
    }
    this.coarse.wet.halo.sum(coarse);
  }

  /** fine += P coarse */
  prolong(fine: Float64Array, coarse: Float64Array): void {
    const links = this.#links, ends = this.#linksEnd;
    const { from, to, halo } = this.fine.wet;
    for (let row = from, k = 0; row < to; row++) {
      const end = ends[row], parents = end - k;
      let sum = 0;
      for (; k < end; k++) sum += coarse[links[k]];
      fine[row] += sum / parents;
    }
    halo.share(fine);
  }
}

/** Turns lines of seven fine nodes into five coarse ones, in their middle. */
function timesInterpolation(
  x: Float64Array,
  starts: Int32Array,
  step: number,
): void {
  for (let k = 0; k < starts.length; k++) {
    const at = starts[k];
    const a = x[at] / 2,
      c = x[at + 2 * step] / 2,
      e = x[at + 4 * step] / 2,
      g = x[at + 6 * step] / 2;
    x[at + 2 * step] = a + x[at + step] + c;
    x[at + 3 * step] += c + e;
    x[at + 4 * step] = e + x[at + 5 * step] + g;
    x[at + step] = a, x[at + 5 * step] = g;
  }
}
