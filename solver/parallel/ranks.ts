/** The processes that share one simulation. All that they say to each other goes through `trade`. */

/** Some bytes, and the rank that they go to or come from. */
export type Letter = readonly [rank: number, bytes: ArrayBufferView];

/** One process's end. Every rank must make the matching calls in the same order. */
export interface Ranks {
  readonly rank: number;
  readonly size: number;
  /** Sends some letters and fills others, whose lengths both sides know. */
  trade(sends: readonly Letter[], receives: readonly Letter[]): void;
}

/** A process with no others. */
export const ALONE: Ranks = { rank: 0, size: 1, trade() {} };
