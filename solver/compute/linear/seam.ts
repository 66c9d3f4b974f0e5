/**
 * Where one rank's part of a Graph meets the others. Its own vertices come first, and then copies of
 * their neighbours. An edge between two ranks is in the parts of both.
 */

import type { Halo } from "../../parallel/halo.ts";
import type { Whole } from "../../parallel/whole.ts";
import type { Graph } from "./graph.ts";

/** The vertices whose values go to another rank, and the copies of its own. */
interface Route {
  rank: number;
  give: number[];
  take: number[];
  sent: Float64Array;
  got: Float64Array;
}

/** The seam of one Graph. */
export class Seam {
  readonly routes: Route[];

  /** A copy's name is its index in the rank that owns it, times the number of ranks, plus that rank. */
  constructor(
    readonly whole: Whole,
    { edges, low, high }: Graph,
    readonly own: number,
    readonly names: readonly number[],
  ) {
    const crossing: number[] = [];
    for (let e = 0; e < edges; e++) if (high[e] >= own) crossing.push(e);
    const floats = ({ length }: number[]): Float64Array =>
      new Float64Array(new ArrayBuffer(8 * length));
    this.routes = [...Map.groupBy(crossing, (e) => this.ownerOf(high[e]))].map(
      ([rank, edges]) => {
        const give = [...new Set(edges.map((e) => low[e]))]
            .sort((a, b) => a - b),
          take = [...new Set(edges.map((e) => high[e]))]
            .sort((a, b) => names[a - own] - names[b - own]);
        return { rank, give, take, sent: floats(give), got: floats(take) };
      },
    );
  }

  /** The rank that owns a copy. */
  ownerOf(vertex: number): number {
    return this.names[vertex - this.own] % this.whole.ranks.size;
  }

  /** Gives the copies that have an edge their owners' values. */
  share(x: Float64Array): void {
    const { routes } = this;
    for (const { give, sent } of routes) {
      for (let k = 0; k < give.length; k++) sent[k] = x[give[k]];
    }
    this.whole.ranks.trade(
      routes.map(({ rank, sent }) => [rank, sent]),
      routes.map(({ rank, got }) => [rank, got]),
    );
    for (const { take, got } of routes) {
      for (let k = 0; k < take.length; k++) x[take[k]] = got[k];
    }
  }
}

/** Fills `part` from a Graph on all the vertices that a Halo holds, whose edges span a plane at most. */
export function partOf(held: Graph, vertices: Halo, part: Graph): Seam {
  const { whole } = vertices.slab, { rank, size } = whole.ranks;
  const [from, to] = vertices.own, own = to - from;
  const all = new Float64Array(held.vertices), names: number[] = [];
  for (let i = from; i < to; i++) all[i] = (i - from) * size + rank;
  vertices.share(all);
  const copies = new Map<number, number>();
  const isOwn = (i: number): boolean => i >= from && i < to;
  const place = (i: number): number => {
    if (isOwn(i)) return i - from;
    if (!copies.has(i)) copies.set(i, own + names.push(all[i]) - 1);
    return copies.get(i)!;
  };
  const { edges, low, high, weight, back } = held;
  part.clear(held.vertices, edges);
  part.ground.set(held.ground.subarray(from, to));
  for (let e = 0; e < edges; e++) {
    if (!isOwn(low[e]) && !isOwn(high[e])) continue;
    part.join(place(low[e]), place(high[e]), weight[e], back[e]);
  }
  part.vertices = own + names.length;
  return new Seam(whole, part, own, names);
}
