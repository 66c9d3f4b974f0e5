/** The one figure that stands for a run, and the one variant that stands for a benchmark. */

import type { Results, RunResult, Verdict } from "../suite/harness/results.ts";
import { number } from "./format.ts";

/** A run's first reference metric that was not skipped; none if it diverged. */
export function headline(run: RunResult): Verdict | undefined {
  if (run.diverged) return undefined;
  return run.metrics.find((v) =>
    v.kind === "reference" && v.status !== "skipped"
  );
}

/** The benchmarks' IDs, in the suite's order. */
export function benchmarkIds(results: Results): string[] {
  const all = [...results.pages ?? [], ...results.runs, ...results.checks];
  return [...new Set(all.map((item) => item.benchmark))];
}

/** The runs of the first variant among those that ran with the most schemes. */
export function leadingRuns<T extends { variant: string }>(
  runs: readonly T[],
): T[] {
  return [...Map.groupBy(runs, (run) => run.variant).values()]
    .reduce((best, next) => next.length > best.length ? next : best, []);
}

/** How `balanced` compares with `mixed-vms` in one quantity. */
export interface Gain {
  text: string;
  better: boolean | null;
}

/** Errors below this are round-off, and their ratio means nothing. */
const ROUND_OFF = 1e-9;

function gain(
  before: number,
  after: number,
  words: [string, string, string],
): Gain[] {
  const ratio = before / after;
  if (!(ratio > 0 && ratio < Infinity)) return [];
  const factor = Math.max(ratio, 1 / ratio);
  if (factor < 1.05) return [{ text: words[2], better: null }];
  const better = ratio > 1;
  const times = factor > 100 ? "over 100" : number(factor, 2);
  return [{ text: `${times}× ${words[better ? 0 : 1]}`, better }];
}

/** The gain of `balanced` in error, steps and time, where both runs reached their end. */
export function gains(runs: readonly RunResult[]): Gain[] {
  const [before, after] = ["mixed-vms", "balanced"]
    .map((scheme) => runs.find((run) => run.scheme === scheme));
  if (!before || !after) return [];
  if ([before, after].some((run) => run.status === "error" || run.diverged)) {
    return [];
  }
  const [a, b] = [before, after].map(headline);
  const comparable = a && b && a.name === b.name && a.min === undefined &&
    b.min === undefined;
  const errors = [a, b].map((v) => Math.max(Number(v?.value), ROUND_OFF));
  return [
    ...comparable && Number(a.value) >= 0 && Number(b.value) >= 0
      ? gain(errors[0], errors[1], [
        "smaller error",
        "larger error",
        "same error",
      ])
      : [],
    ...gain(before.steps, after.steps, [
      "fewer steps",
      "more steps",
      "same steps",
    ]),
    ...gain(before.seconds, after.seconds, ["faster", "slower", "same time"]),
  ];
}
