/** Counts what a rank sends, and the processor's time that it spends outside its trades. */

import process from "node:process";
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

function processorSeconds(): number {
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1e6;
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
    totals.busy += processorSeconds() - this.#since;
    this.ranks.trade(sends, receives);
    this.#since = processorSeconds();
  }

  /** The totals since it was last called. */
  take(): Traffic {
    const totals = this.#totals, now = processorSeconds();
    if (totals) totals.busy += now - this.#since;
    this.#totals = { rounds: 0, letters: 0, bytes: 0, busy: 0 };
    this.#since = now;
    return totals;
  }
}
