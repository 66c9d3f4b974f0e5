/** Counts what a rank sends, and the processor's time that it spends outside its trades. */

import type { Letter, Ranks } from "../../solver/parallel/ranks.ts";

/** One rank's totals. */
export interface Traffic {
  /** Trades, each of which waits for its letters, and the letters and bytes sent. */
  rounds: number;
  letters: number;
  bytes: number;
  /** Seconds of the processor, which a rank that shares its core still gets right. */
  busy: number;
}

/** Linux's clock of one thread. The runtime's own counts only in ticks, which most trades fall between. */
const THREAD_CLOCK = 3, stamp = new BigInt64Array(new ArrayBuffer(16));
const libc = Deno.build.os === "linux" && Deno.dlopen("libc.so.6", {
  "clock_gettime": { parameters: ["i32", "buffer"], result: "i32" },
});

/** That clock is slow to read, so it is left to ranks that outnumber the cores. */
function processorSeconds(ranks: number): number {
  if (!libc || ranks <= navigator.hardwareConcurrency) {
    return performance.now() / 1000;
  }
  libc.symbols.clock_gettime(THREAD_CLOCK, stamp);
  return Number(stamp[0]) + Number(stamp[1]) / 1e9;
}

/** Ranks that keep those totals. */
export class Counted implements Ranks {
  readonly rank: number;
  readonly size: number;
  #totals!: Traffic;
  #since = 0;

  constructor(readonly ranks: Ranks) {
    this.rank = ranks.rank, this.size = ranks.size;
    this.take();
  }

  trade(sends: readonly Letter[], receives: readonly Letter[]): void {
    const totals = this.#totals;
    totals.rounds++, totals.letters += sends.length;
    for (const [, { byteLength }] of sends) totals.bytes += byteLength;
    totals.busy += processorSeconds(this.size) - this.#since;
    this.ranks.trade(sends, receives);
    this.#since = processorSeconds(this.size);
  }

  /** The totals since it was last called. */
  take(): Traffic {
    const totals = this.#totals, now = processorSeconds(this.size);
    if (totals) totals.busy += now - this.#since;
    this.#totals = { rounds: 0, letters: 0, bytes: 0, busy: 0 };
    this.#since = now;
    return totals;
  }
}
