/**
 * Keeps the copies at a Slab's sides true. It serves any items that are numbered plane by plane, such as
 * nodes, wet nodes, pieces or links. On a whole lattice there are no copies, and it does nothing.
 */

import type { Letter } from "./ranks.ts";
import type { Run, Slab } from "./slab.ts";
import { ADD, type Fold } from "./whole.ts";

/** An array with the same number of entries for each item. */
export type Values = Float64Array | Float32Array | Int32Array | Uint8Array;

/** Items, in the order of their planes. */
export interface Items {
  /** How many there are now, and how many an array has room for. */
  count: number;
  capacity?: number;
  /** The place of an item's plane. */
  placeOf(item: number): number;
}

let stage = new ArrayBuffer(0);

/** Ranks that hold the same plane must have the same items in it. */
export class Halo {
  constructor(
    readonly slab: Slab,
    readonly items: Items,
    /** Planes on each side whose copies are kept. */
    readonly depth: number = slab.cuts?.halo ?? 0,
  ) {}

  /** The first item that is this rank's own, and the one after its last. */
  get own(): Run {
    const { slab, items } = this;
    return slab.cuts
      ? [this.#start(slab.from), this.#start(slab.to)]
      : [0, items.count];
  }

  /** The sum, over the whole simulation, of a term for each item. */
  total(term: (item: number) => number): number {
    const [from, to] = this.own;
    let sum = 0;
    for (let item = from; item < to; item++) sum += term(item);
    return this.slab.whole.sum(sum);
  }

  /** Gives the copies their owners' values. */
  share(...arrays: Values[]): void {
    this.#pass(arrays, this.depth);
  }

  /** Zeroes the copies. */
  clear(...arrays: Values[]): void {
    if (!this.slab.cuts) return;
    const [from, to] = this.own;
    for (const array of arrays) {
      const width = this.#widthOf(array);
      array.fill(0, 0, from * width);
      array.fill(0, to * width, this.items.count * width);
    }
  }

  /** Folds the copies, up to a depth, into their owners' values. Points reach one plane. */
  collect(arrays: Values[], fold: Fold = ADD, depth = 1): void {
    this.#pass(arrays, depth, fold);
  }

  /** Completes sums to which each rank has added its own points. */
  sum(...arrays: Values[]): void {
    this.collect(arrays);
    this.share(...arrays);
  }

  #widthOf({ length }: Values): number {
    return length / (this.items.capacity ?? this.items.count) || 0;
  }

  #start(place: number): number {
    let low = 0, high = this.items.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.items.placeOf(middle) < place) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** From owners to copies or, with a Fold, the other way. */
  #pass(arrays: Values[], depth: number, fold?: Fold): void {
    if (!this.slab.cuts || arrays.length === 0) return;
    const routes = this.slab.routes(depth);
    let bytes = 0;
    const lay = (way: "give" | "take") =>
      routes.filter((route) => route[way].length > 0).map((route) => {
        const start = bytes,
          runs = route[way].map((run) => run.map((end) => this.#start(end)));
        const parts = arrays.flatMap((array) => {
          const width = this.#widthOf(array);
          bytes = 8 * Math.ceil(bytes / 8);
          return runs.map(([from, to]) => {
            const values = array.subarray(from * width, to * width), at = bytes;
            bytes += values.byteLength;
            return { values, at };
          });
        });
        bytes = 8 * Math.ceil(bytes / 8);
        return { rank: route.rank, start, length: bytes - start, parts };
      });
    const sent = lay(fold ? "take" : "give"), got = lay(fold ? "give" : "take");
    if (stage.byteLength < bytes) stage = new ArrayBuffer(2 * bytes);
    const staged = ({ values, at }: { values: Values; at: number }): Values =>
      new (values.constructor as Float64ArrayConstructor)(
        stage,
        at,
        values.length,
      );
    const letters = (packs: typeof sent): Letter[] =>
      packs.map((
        { rank, start, length },
      ) => [rank, new Uint8Array(stage, start, length)]);
    for (const { parts } of sent) {
      for (const part of parts) staged(part).set(part.values);
    }
    this.slab.whole.ranks.trade(letters(sent), letters(got));
    for (const { parts } of got) {
      for (const part of parts) {
        const { values } = part, theirs = staged(part);
        if (!fold) values.set(theirs);
        else if (fold !== ADD) {
          for (let k = 0; k < values.length; k++) {
            values[k] = fold(values[k], theirs[k]);
          }
        } else for (let k = 0; k < values.length; k++) values[k] += theirs[k];
      }
    }
  }
}
