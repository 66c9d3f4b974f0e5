/**
 * The exact solve of a narrow Graph that ranks share. At each seam the vertices of the higher rank are
 * kept, and each rank eliminates the rest of its own. What is left joins the kept vertices alone, and
 * every rank solves that for itself.
 */

import { Elimination } from "./elimination.ts";
import { atLeast, Graph } from "./graph.ts";
import type { Seam } from "./seam.ts";

/** The effort is reckoned as that of one rank, and may be this much more, so that what one solves exactly several do too. */
const LEEWAY = 1.25;

/** Factors of one Graph at a time. */
export class Substructure {
  readonly #inner = new Elimination();
  readonly #outer = new Elimination();
  /** This rank's vertices in the order of elimination, the kept ones last; and the Graph of all that are kept. */
  readonly #local: Graph;
  readonly #kept: Graph;
  #seam!: Seam;
  #order: number[] = [];
  #pivots = 0;
  /** The places in that Graph of each rank's kept vertices, end to end; how many each has; and this rank's. */
  #all: Float64Array = new Float64Array(0);
  #lengths: number[] = [];
  #places: number[] = [];
  #x: Float64Array = new Float64Array(0);

  constructor(directed: boolean) {
    this.#local = new Graph(directed), this.#kept = new Graph(directed);
  }

  /** Factors a Graph, unless that takes more multiplications than `effort`. */
  factor(graph: Graph, seam: Seam, effort: number): boolean {
    const { whole, own, routes } = this.#seam = seam;
    if (whole.sum(effortOf(graph, own)) > LEEWAY * effort) return false;
    const { rank } = whole.ranks, { edges, low, high, weight, back } = graph;
    const lower = routes.filter((route) => route.rank < rank),
      kept = new Set(lower.flatMap(({ give }) => give)),
      copies = routes.flatMap((route) => route.rank > rank ? route.take : []);
    const inner = towards(routes.flatMap(({ give }) => give), own)
      .filter((i) => !kept.has(i));
    const order = this.#order = [...inner, ...kept, ...copies],
      pivots = this.#pivots = inner.length,
      place = new Int32Array(graph.vertices).fill(-1),
      local = this.#local;
    local.clear(order.length, edges);
    order.forEach((i, k) => (place[i] = k, local.ground[k] = graph.ground[i]));
    for (let e = 0; e < edges; e++) {
      if (place[high[e]] < 0) continue;
      local.join(place[low[e]], place[high[e]], weight[e], back[e]);
    }
    this.#inner.factor(local, Infinity, pivots);

    const counts = whole.lengths(kept.size),
      names = new Float64Array(graph.vertices);
    let next = counts.slice(0, rank).reduce((a, b) => a + b, 0);
    for (const i of kept) names[i] = next++;
    seam.share(names);
    const places = this.#places = order.slice(pivots).map((i) => names[i]);
    this.#lengths = whole.lengths(places.length);
    this.#all = whole.join(places, this.#lengths);
    const joins: number[] = [];
    this.#inner.remainder((i, j, onI, onJ) =>
      joins.push(places[i - pivots], j < 0 ? j : places[j - pivots], onI, onJ)
    );
    const all = whole.join(joins), outer = this.#kept;
    outer.clear(counts.reduce((a, b) => a + b), all.length / 4);
    for (let k = 0; k < all.length; k += 4) {
      outer.join(all[k], all[k + 1], all[k + 2], all[k + 3]);
    }
    return this.#outer.factor(outer, Infinity);
  }

  /** Replaces a right-hand side by the solution, at this rank's own vertices. */
  solve(x: Float64Array): void {
    const { whole, own } = this.#seam, order = this.#order;
    const pivots = this.#pivots, y = this.#x = atLeast(this.#x, order.length);
    for (let k = 0; k < order.length; k++) {
      y[k] = order[k] < own ? x[order[k]] : 0;
    }
    this.#inner.forward(y);
    const kept = new Float64Array(this.#kept.vertices);
    whole.join(y.subarray(pivots, order.length), this.#lengths)
      .forEach((value, k) => kept[this.#all[k]] += value);
    this.#outer.solve(kept);
    this.#places.forEach((place, k) => y[pivots + k] = kept[place]);
    this.#inner.backward(y);
    for (let k = 0; k < order.length; k++) x[order[k]] = y[k];
  }
}

/** About the multiplications that these vertices would cost in an elimination of the whole. */
function effortOf({ vertices, edges, low, high }: Graph, own: number): number {
  const reach = new Int32Array(own);
  for (let e = 0; e < edges; e++) {
    if (high[e] < own) reach[low[e]] = Math.max(reach[low[e]], high[e]);
  }
  let effort = (vertices - own) ** 3 / 24;
  for (let i = 0, last = 0; i < own; i++) {
    last = Math.max(last, i, reach[i]);
    effort += (last - i) ** 2 / 2;
  }
  return effort;
}

/** The vertices in an order that ends at the seams: from the far end, or from the middle both ways. */
function towards(seams: readonly number[], count: number): number[] {
  const isLow = seams.some((i) => 2 * i < count),
    isHigh = seams.some((i) => 2 * i >= count);
  const order: number[] = [];
  let up = !isLow ? 0 : isHigh ? count >> 1 : count;
  for (let down = up - 1; order.length < count;) {
    if (up < count) order.push(up++);
    if (down >= 0) order.push(down--);
  }
  return order;
}
