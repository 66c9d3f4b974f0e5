/** How two revisions differ in what repeats exactly: verdicts, errors and counts. */

import { isRed } from "../harness/judge.ts";
import type { Results, Status } from "../harness/results.ts";
import {
  COUNTS,
  errorQuantity,
  isWorse,
  negligible,
  type Quantity,
} from "./quantity.ts";
import { digest, type Reading, type RunRecord } from "./record.ts";

/** One number on both sides; NaN where it was not finite. */
export interface Pair extends Quantity {
  a: number;
  b: number;
  /** Unset if it is the same to a thousandth. */
  moved?: "better" | "worse";
}

/** One run, or one check across runs, on both sides. */
export interface Difference {
  /** `benchmark/variant/scheme`, or for a check `benchmark/name`. */
  name: string;
  /** The statuses; unset where a side lacks it. */
  a?: Status;
  b?: Status;
  /** Why its numbers are not compared. */
  apart?:
    | "definition changed"
    | "only in A"
    | "only in B"
    | "broke"
    | "diverged";
  pairs: Pair[];
}

function pair(quantity: Quantity, a: number, b: number): Pair {
  const slack = quantity.kind === "count"
    ? 0
    : 1e-3 * Math.max(Math.abs(a), negligible(quantity));
  if (Object.is(a, b) || Math.abs(b - a) <= slack) return { ...quantity, a, b };
  const worse = Number.isNaN(b) || isWorse(quantity, a, b);
  return { ...quantity, a, b, moved: worse ? "worse" : "better" };
}

function errorPair(name: string, a: Reading, b: Reading): Pair {
  return pair(errorQuantity(name, b), a[0] ?? NaN, b[0] ?? NaN);
}

/** The items of two lists, matched by name, in B's order. */
function matched<T>(a: T[], b: T[], nameOf: (item: T) => string) {
  return [...new Set([...b, ...a].map(nameOf))].map((name) => ({
    name,
    a: a.find((item) => nameOf(item) === name),
    b: b.find((item) => nameOf(item) === name),
  }));
}

function ofRun(
  a?: RunRecord,
  b?: RunRecord,
): Pick<Difference, "apart" | "pairs"> {
  if (!a || !b) return { apart: a ? "only in A" : "only in B", pairs: [] };
  if (a.status === "error" || b.status === "error") {
    return { apart: "broke", pairs: [] };
  }
  if (a.caseHash !== b.caseHash) {
    return { apart: "definition changed", pairs: [] };
  }
  if (a.diverged || b.diverged) return { apart: "diverged", pairs: [] };
  const errors = Object.keys(b.metrics)
    .filter((name) => Object.hasOwn(a.metrics, name))
    .map((name) => errorPair(name, a.metrics[name], b.metrics[name]));
  const counts = COUNTS.map((name) =>
    pair({ name, kind: "count", unit: "1" }, a[name], b[name])
  );
  return { pairs: [...errors, ...counts] };
}

/** The runs and the checks of two sets of results, side by side. */
export function differences(
  resultsA: Results,
  resultsB: Results,
): { runs: Difference[]; checks: Difference[] } {
  const [first, second] = [digest(resultsA), digest(resultsB)];
  const runs = matched(first.runs, second.runs, (item) => item.run).map((
    { name, a, b },
  ) => ({ name, a: a?.status, b: b?.status, ...ofRun(a, b) }));
  const checks = matched(first.checks, second.checks, (item) => item.check).map(
    ({ name, a, b }): Difference => {
      const sides = { name, a: a?.status, b: b?.status, pairs: [] };
      if (!a || !b) return { ...sides, apart: a ? "only in A" : "only in B" };
      const benchmark = name.slice(0, name.indexOf("/") + 1);
      const redefined = runs.some((run) =>
        run.name.startsWith(benchmark) && run.apart === "definition changed"
      );
      return redefined
        ? { ...sides, apart: "definition changed" }
        : { ...sides, pairs: [errorPair("value", a.reading, b.reading)] };
    },
  );
  return { runs, checks };
}

/** Whether B fails where A did not. */
export function newlyFails({ a, b }: Difference): boolean {
  return b !== undefined && isRed(b) && !(a !== undefined && isRed(a));
}
