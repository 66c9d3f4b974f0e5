/** What a bless changes, in words for the person who must review it. */

import type { Golden } from "./golden.ts";
import { judgeAgainstGolden } from "./golden_judge.ts";
import { heldMetrics, type Sample } from "./golden_make.ts";
import { quantity } from "./judge.ts";
import type { Verdict } from "./results.ts";

function move(name: string, from: number, to: number, unit = "1"): string {
  const percent = 100 * (to - from) / Math.abs(from);
  const share = from
    ? ` (${to > from ? "+" : ""}${quantity(percent, "1", 2)}%)`
    : "";
  return `${name}: ${quantity(from, "1", 6)} → ${
    quantity(to, unit, 6)
  }${share}`;
}

/** How far a value is from the best that its limit allows: the middle of a range, or its open end. */
function badness(value: number, { min, max }: Verdict): number {
  if (min === undefined) return value;
  return max === undefined ? -value : Math.abs(value - (min + max) / 2);
}

/** One line for each metric, count and column that moves from `old` to `golden`. */
export function describeMoves(
  run: Sample,
  old: Golden,
  golden: Golden,
): string[] {
  const lines = old.caseHash === golden.caseHash ? [] : ["The Case changed."];
  for (const verdict of heldMetrics(run.result)) {
    const { name, unit, status } = verdict;
    const [from, to] = [old, golden].map(({ metrics }) => metrics[name]?.value);
    if (status === "skipped") {
      lines.push(`${name}: left as it was, for want of the lab data`);
    } else if (from === undefined) {
      lines.push(`${name}: new, at ${quantity(to, unit, 6)}`);
    } else if (from !== to) {
      const better = badness(to, verdict) < badness(from, verdict);
      lines.push(
        `${move(name, from, to, unit)}, ${better ? "better" : "worse"}`,
      );
    }
  }
  for (const name of ["steps", "newton", "krylov"] as const) {
    const [from, to] = [old, golden].map(({ work }) => work[name]?.value);
    if (from === undefined || to === undefined || from === to) continue;
    const cost = to < from ? "cheaper" : "costlier";
    lines.push(`${move(`total ${name}`, from, to)}, ${cost}`);
  }
  for (const verdict of judgeAgainstGolden(run, old).verdicts) {
    const told = verdict.kind === "work" || verdict.name in golden.metrics;
    if (verdict.status !== "fail" || told) continue;
    lines.push(`${verdict.name}: ${verdict.message}`);
  }
  return lines.length
    ? lines
    : ["Only tolerances, or values within them, move."];
}
