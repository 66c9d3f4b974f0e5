/**
 * Figures of a whole simulation, from those of each part. Every part gets all the terms and folds them
 * in the same order, so all agree to the bit, on any network. With one part, each is its argument.
 */

import { ALONE, type Letter, type Ranks } from "./ranks.ts";

/** How two terms combine. */
export type Fold = (a: number, b: number) => number;

/** The sum, as a Fold. */
export const ADD = (a: number, b: number): number => a + b;

/** Every part must make the same calls in the same order. */
export class Whole {
  constructor(readonly ranks: Ranks = ALONE) {}

  /** Whether there is more than one part. */
  get isSplit(): boolean {
    return this.ranks.size > 1;
  }

  sum(x: number): number {
    return this.isSplit ? this.fold([x], ADD)[0] : x;
  }

  max(x: number): number {
    return this.isSplit ? this.fold([x], Math.max)[0] : x;
  }

  min(x: number): number {
    return -this.max(-x);
  }

  any(holds: boolean): boolean {
    return this.max(+holds) > 0;
  }

  /** Folds lists of one length, entry by entry. */
  fold(values: ArrayLike<number>, fold: Fold): number[] {
    const { length } = values, all = this.join(values, length);
    return Array.from({ length }, (_, k) => {
      let value = all[k];
      while ((k += length) < all.length) value = fold(value, all[k]);
      return value;
    });
  }

  /** The greatest of a number, NaN above all, and whether this part is the first that has it. */
  greatest(x: number): { value: number; isHere: boolean } {
    const all = this.join([x], 1), value = Math.max(...all);
    const first = all.findIndex((other) => other === value || other !== other);
    return { value, isHere: first === this.ranks.rank };
  }

  /** The values of the first part that has some; empty if none has. */
  first(values: ArrayLike<number>): number[] {
    const lengths = this.lengths(values.length);
    return [
      ...this.join(values, lengths).subarray(0, lengths.find(Boolean) ?? 0),
    ];
  }

  /** A count of each part, in their order. */
  lengths(count: number): number[] {
    return [...this.join([count], 1)];
  }

  /** The sum of a count over the parts before this one. */
  before(count: number): number {
    return this.lengths(count).slice(0, this.ranks.rank).reduce(ADD, 0);
  }

  /** The lists of all parts, end to end, in log₂ N rounds (Bruck et al. 1997). Known `lengths` save as many. */
  join(
    values: ArrayLike<number>,
    lengths: number | readonly number[] = this.lengths(values.length),
  ): Float64Array {
    const { rank, size } = this.ranks, ends = [0];
    // Here the lists are in turn from this part's own.
    for (let k = 0; k < size; k++) {
      ends.push(
        ends[k] +
          (typeof lengths === "number" ? lengths : lengths[(rank + k) % size]),
      );
    }
    const turned = new Float64Array(new ArrayBuffer(8 * ends[size]));
    turned.set(values);
    for (let have = 1; have < size; have *= 2) {
      const more = Math.min(have, size - have);
      this.ranks.trade(
        [[(rank + size - have) % size, turned.subarray(0, ends[more])]],
        [[
          (rank + have) % size,
          turned.subarray(ends[have], ends[have + more]),
        ]],
      );
    }
    if (rank === 0) return turned;
    const all = new Float64Array(turned.length), seam = ends[size - rank];
    all.set(turned.subarray(seam));
    all.set(turned.subarray(0, seam), all.length - seam);
    return all;
  }

  /** A value of each part that JSON can hold. */
  collect<T>(value: T): T[] {
    const bytes = new TextEncoder().encode(JSON.stringify([value])),
      lengths = this.lengths(bytes.length),
      all = Uint8Array.from(this.join(bytes, lengths));
    let at = 0;
    return lengths.map((length) =>
      JSON.parse(new TextDecoder().decode(all.subarray(at, at += length)))[0]
    );
  }

  /** Sends each part a list, and gives the one that each has sent here. */
  deal(lists: readonly Float64Array[]): Float64Array[] {
    const { rank, size } = this.ranks,
      lengths = this.join(lists.map(({ length }) => length), size);
    const dealt = lists.map((own, from) =>
      from === rank
        ? own
        : new Float64Array(new ArrayBuffer(8 * lengths[from * size + rank]))
    );
    const letters = (lists: readonly Float64Array[]): Letter[] =>
      [...lists.entries()].filter(([k, { length }]) =>
        k !== rank && length > 0
      );
    this.ranks.trade(letters(lists), letters(dealt));
    return dealt;
  }
}
