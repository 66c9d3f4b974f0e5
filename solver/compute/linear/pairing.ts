/** One level of the aggregation, whose vertices pair along their strongest edges. No pair spans two ranks. */

import { atLeast, Graph } from "./graph.ts";
import { Seam } from "./seam.ts";

/** A vertex pairs only along an edge with this share of its strongest. */
const STRONG = 0.25;
/** A vertex whose ground is this many times its edges needs no coarse correction. */
const HELD = 4;

const floats = (): Float64Array => new Float64Array(0);

/** A Graph with the edges of each vertex, and its link to a Graph of pairs. */
export class Level {
  readonly graph: Graph;
  /** Where ranks share the Graph. */
  seam?: Seam;
  start: Int32Array = new Int32Array(0);
  other: Int32Array = new Int32Array(0);
  /** Each edge's weight on the other vertex, and on this one. */
  weight: Float64Array = floats();
  own: Float64Array = floats();
  diagonal: Float64Array = floats();
  /** Each vertex's pair in the next Level, or −1. */
  parent: Int32Array = new Int32Array(0);
  rhs: Float64Array = floats();
  x: Float64Array = floats();
  product: Float64Array = floats();
  #next?: Level;
  #members: Int32Array = new Int32Array(0);
  #edgeTo: Int32Array = new Int32Array(0);

  constructor(directed: boolean) {
    this.graph = new Graph(directed);
  }

  /** Its vertices, less any copies. */
  get count(): number {
    return this.seam?.own ?? this.graph.vertices;
  }

  get next(): Level {
    return this.#next ??= new Level(this.graph.directed);
  }

  /** Lists the edges of each vertex. */
  index(): void {
    const { vertices, edges, low, high, weight, back, ground, directed } =
      this.graph;
    const start = this.start = atLeast(this.start, vertices + 2).fill(
      0,
      0,
      vertices + 2,
    );
    this.other = atLeast(this.other, 2 * edges);
    this.weight = atLeast(this.weight, 2 * edges);
    this.own = directed ? atLeast(this.own, 2 * edges) : this.weight;
    for (const name of ["diagonal", "rhs", "x", "product"] as const) {
      this[name] = atLeast(this[name], vertices);
    }
    this.diagonal.set(ground.subarray(0, vertices));
    for (let e = 0; e < edges; e++) start[low[e] + 2]++, start[high[e] + 2]++;
    for (let i = 0; i < vertices; i++) start[i + 2] += start[i + 1];
    for (let k = 0; k < 2 * edges; k++) {
      const e = k >> 1, i = k & 1 ? high[e] : low[e], at = start[i + 1]++;
      this.other[at] = low[e] + high[e] - i;
      this.weight[at] = k & 1 ? weight[e] : back[e];
      this.diagonal[i] += this.own[at] = k & 1 ? back[e] : weight[e];
    }
  }

  /** Builds the next Level. */
  pair(): Level {
    const {
      start,
      other,
      weight,
      own,
      diagonal,
      graph: { vertices, edges, ground, directed },
      next,
      count: inner,
    } = this;
    const parent = this.parent = atLeast(this.parent, vertices),
      members = this.#members = atLeast(this.#members, 2 * vertices);
    const UNPAIRED = -2;
    parent.fill(UNPAIRED, 0, vertices);
    for (let i = inner - 1; i >= 0; i--) {
      // Nor does a vertex that only gives, such as dry ground, need a coarse correction.
      let isFed = !directed;
      for (let k = start[i]; !isFed && k < start[i + 1]; k++) {
        isFed = weight[k] > 0 && parent[other[k]] === UNPAIRED;
      }
      if (!isFed || ground[i] > HELD * (diagonal[i] - ground[i])) {
        parent[i] = -1;
      }
    }
    parent.fill(-1, inner, vertices);
    let count = 0;
    for (let i = 0; i < inner; i++) {
      if (parent[i] !== UNPAIRED) continue;
      let strongest = 0, best = 0, mate = i;
      for (let k = start[i]; k < start[i + 1]; k++) {
        const strength = Math.min(weight[k], own[k]);
        strongest = Math.max(strongest, strength);
        // The margin keeps round-off from choosing among equal edges.
        if (parent[other[k]] === UNPAIRED && strength > 1.01 * best) {
          best = strength, mate = other[k];
        }
      }
      if (best < STRONG * strongest) mate = i;
      members[2 * count] = i, members[2 * count + 1] = mate;
      parent[i] = parent[mate] = count++;
    }
    const names = this.#pairCopies(count), all = count + names.length;
    const coarse = next.graph,
      edgeTo = this.#edgeTo = atLeast(this.#edgeTo, all).fill(-1, 0, all);
    coarse.clear(all, edges);
    for (let m = 0, first = 0; m < 2 * count; m++) {
      const i = members[m], c = m >> 1;
      if (m % 2 === 0) first = coarse.edges;
      else if (i === members[m - 1]) continue;
      coarse.ground[c] += ground[i];
      for (let k = start[i]; k < start[i + 1]; k++) {
        const to = parent[other[k]];
        if (to >= 0 && to <= c) continue;
        if (to >= 0 && edgeTo[to] >= first) {
          coarse.weight[edgeTo[to]] += own[k];
          if (directed) coarse.back[edgeTo[to]] += weight[k];
        } else {
          if (to >= 0) edgeTo[to] = coarse.edges;
          coarse.join(c, to, own[k], weight[k]);
        }
      }
    }
    next.seam = this.seam && new Seam(this.seam.whole, coarse, count, names);
    next.index();
    return next;
  }

  /** Learns the pairs of the copies, which follow this rank's own `count`, and gives their names. */
  #pairCopies(count: number): number[] {
    const { seam, parent, graph: { vertices } } = this;
    if (!seam) return [];
    const { rank, size } = seam.whole.ranks, names = new Float64Array(vertices);
    for (let i = 0; i < vertices; i++) names[i] = parent[i] * size + rank;
    seam.share(names);
    const pairs = new Map<number, number>();
    for (let i = seam.own; i < vertices; i++) {
      if (names[i] < 0) continue;
      if (!pairs.has(names[i])) pairs.set(names[i], count + pairs.size);
      parent[i] = pairs.get(names[i])!;
    }
    return [...pairs.keys()];
  }

  /** One Gauss–Seidel sweep on `x`, forwards (1) or backwards (−1). */
  smooth(way: number): void {
    const { start, other, weight, diagonal, rhs, x, count } = this;
    for (let i = way > 0 ? 0 : count - 1; i >= 0 && i < count; i += way) {
      let sum = rhs[i];
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        sum += weight[k] * x[other[k]];
      }
      x[i] = sum / diagonal[i];
    }
  }
}
