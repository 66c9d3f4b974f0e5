/** Turns a sequence of records into one series for each number of each run. */

import type { Status } from "../harness/results.ts";
import { COUNTS, errorQuantity, type Quantity } from "./quantity.ts";
import type { HistoryRecord, Reading } from "./record.ts";

/** One number through the records; NaN where a record lacks it. Its limits are the latest. */
export interface Trend extends Quantity {
  values: Float64Array;
}

/** One run through the records, or one check across runs. */
export interface Thread {
  /** `benchmark/variant/scheme`, or for a check `benchmark/name`. */
  name: string;
  benchmark: string;
  isCheck: boolean;
  /** For each record; unset where it lacks the run. */
  statuses: (Status | undefined)[];
  /** The hash of its Case. A check has none. */
  definitions: (string | undefined)[];
  errors: Map<string, Trend>;
  /** The counts, then the time. A check has none. */
  costs: Trend[];
}

const COSTS = [...COUNTS, "seconds"] as const;

/** The runs and checks of some records, in the order of the latest. */
export function threadsOf(records: HistoryRecord[]): Thread[] {
  const blank = () => new Float64Array(records.length).fill(NaN);
  const threads = new Map<string, Thread>();
  const threadOf = (name: string, isCheck: boolean) => {
    let thread = threads.get(name);
    if (thread) return thread;
    thread = {
      name,
      benchmark: name.split("/")[0],
      isCheck,
      statuses: new Array(records.length).fill(undefined),
      definitions: new Array(records.length).fill(undefined),
      errors: new Map(),
      costs: isCheck
        ? []
        : COSTS.map((name) =>
          name === "seconds"
            ? { name: "time", kind: "time", unit: "s", values: blank() }
            : { name, kind: "count", unit: "1", values: blank() }
        ),
    };
    threads.set(name, thread);
    return thread;
  };
  const errorOf = ({ errors }: Thread, name: string, reading: Reading) =>
    errors.get(name) ??
      errors.set(name, { ...errorQuantity(name, reading), values: blank() })
        .get(name)!;

  for (let i = records.length - 1; i >= 0; i--) {
    for (const run of records[i].runs) {
      const thread = threadOf(run.run, false);
      thread.statuses[i] = run.status;
      // A run that broke stopped anywhere, so its numbers mean nothing.
      if (run.status === "error") continue;
      thread.definitions[i] = run.caseHash;
      COSTS.forEach((name, k) => thread.costs[k].values[i] = run[name]);
      for (const name in run.metrics) {
        const reading = run.metrics[name];
        errorOf(thread, name, reading).values[i] = reading[0] ?? NaN;
      }
    }
    for (const { check, status, reading } of records[i].checks) {
      const thread = threadOf(check, true);
      thread.statuses[i] = status;
      errorOf(thread, "value", reading).values[i] = reading[0] ?? NaN;
    }
  }
  return [...threads.values()];
}
