/** Connected sets of items, such as a body of water, that may run through several parts. */

import { Halo } from "./halo.ts";
import type { Fold, Whole } from "./whole.ts";

/** Each part finds the clusters among the items that it holds. This joins those that are one. */
export class Clusters {
  readonly #whole: Whole;
  /** This part's clusters that go on in another, and a name for each that all parts agree on. */
  readonly #joined: [cluster: number, name: number][] = [];

  /** `clusterOf` gives an item's cluster in this part, from 0, or −1 if it is in none. */
  constructor({ slab, items }: Halo, clusterOf: (item: number) => number) {
    const whole = this.#whole = slab.whole, { rank, size } = whole.ranks;
    if (!whole.isSplit) return;
    const names = new Float64Array(items.count);
    for (let item = 0; item < names.length; item++) {
      names[item] = clusterOf(item) * size + rank;
    }
    const theirs = names.slice(), pairs = new Map<string, number[]>();
    new Halo(slab, { ...items, capacity: items.count }, 1).share(theirs);
    for (let item = 0, a = -1, b = -1; item < names.length; item++) {
      if (names[item] === a && theirs[item] === b) continue;
      a = names[item], b = theirs[item];
      if (a !== b && a >= 0 && b >= 0) pairs.set(`${a} ${b}`, [a, b]);
    }
    const all = whole.join([...pairs.values()].flat()),
      next = new Map<number, number>();
    const find = (name: number): number => {
      while (next.has(name)) name = next.get(name)!;
      return name;
    };
    for (let k = 0; k < all.length; k += 2) {
      const a = find(all[k]), b = find(all[k + 1]);
      if (a !== b) next.set(Math.max(a, b), Math.min(a, b));
    }
    for (const name of new Set(all)) {
      if (name % size === rank) {
        this.#joined.push([(name - rank) / size, find(name)]);
      }
    }
  }

  /** Replaces each cluster's values, taken over this part's own items, by those over all of its items. */
  fold(fold: Fold, ...arrays: (number[] | Float64Array)[]): void {
    if (!this.#whole.isSplit) return;
    const all = this.#whole.join(
      this.#joined.flatMap((
        [cluster, name],
      ) => [name, ...arrays.map((values) => values[cluster])]),
    );
    arrays.forEach((values, k) => {
      const folded = new Map<number, number>();
      for (let at = 0; at < all.length; at += arrays.length + 1) {
        const before = folded.get(all[at]), own = all[at + 1 + k];
        folded.set(all[at], before === undefined ? own : fold(before, own));
      }
      for (const [cluster, name] of this.#joined) {
        values[cluster] = folded.get(name)!;
      }
    });
  }
}
