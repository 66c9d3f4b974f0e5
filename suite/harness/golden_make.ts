/** A golden from a run, with tolerances measured from reruns or derived from a like run's golden. */

import type { Series, Tier } from "../benchmark.ts";
import { isOwn } from "./conclude.ts";
import {
  type Blessed,
  type Golden,
  type GoldenSeries,
  MOST_SAMPLES,
  sampledRows,
} from "./golden.ts";
import type { RunResult, Verdict } from "./results.ts";
import {
  columnTolerances,
  largest,
  metricTolerance,
  roundUp,
  widened,
  workTolerance,
} from "./tolerance.ts";

/** What a golden is made from. */
export interface Sample {
  result: RunResult;
  series: Record<string, Series>;
}

/** A way to find tolerances. */
export interface Tolerances {
  metric(verdict: Verdict, scale: number): Omit<Blessed, "value">;
  count(value: number, of: (run: Sample) => number): Omit<Blessed, "value">;
  column(
    place: { series: string; column: string; times?: number[] },
    values: number[],
    scale: number,
  ): { rows: number[]; origin: string };
  /** By how many rows a series' length may differ. */
  rows(series: string, length: number): number;
}

/** The mean of some numbers. */
export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** How many rows a series has. */
export function lengthOf(series: Series | undefined): number {
  return Object.values(series ?? {})[0]?.length ?? 0;
}

/** The metrics of a run that a golden holds. */
export function heldMetrics(run: RunResult): Verdict[] {
  return run.diverged ? [] : run.metrics.filter(isOwn);
}

function valueOf(run: Sample, name: string): number {
  return Number(heldMetrics(run.result).find((v) => v.name === name)?.value);
}

/** The components of one vector share a scale, so that one which should be 0 is not held to its noise. */
function scaleOf(series: Series, column: string): number {
  const stem = (name: string) => name.replace(/_[xyz](min|max)?$/, "_");
  return largest(
    Object.entries(series).filter(([name]) => stem(name) === stem(column))
      .map(([, values]) => largest(values)),
  );
}

/** Tolerances from the spread between a run and its perturbed reruns. */
export function measured(reruns: readonly Sample[]): Tolerances {
  return {
    metric: ({ name, value }, scale) =>
      metricTolerance(+value, reruns.map((run) => valueOf(run, name)), scale),
    count: (value, of) => workTolerance(value, reruns.map(of)),
    column: ({ series, column }, values, scale) =>
      columnTolerances(
        values,
        reruns.flatMap((run) => {
          const twin = run.series[series]?.[column];
          return twin ? [twin] : [];
        }),
        scale,
      ),
    rows: (name, length) =>
      10 * largest(reruns.map((run) => lengthOf(run.series[name]) - length)),
  };
}

/** Whether a golden's tolerances come from reruns. */
export function wasMeasured({ work }: Golden): boolean {
  return /\brerun/.test(work.steps?.origin ?? "");
}

/** A golden's sampled rows, by column. */
export function columnsOf({ columns, samples }: GoldenSeries): Series {
  return Object.fromEntries(
    columns.map((name, i) => [name, samples.map((row) => row[i])]),
  );
}

/** A golden of another run, whose tolerances were measured. */
export interface Kin {
  golden: Golden;
  tier: Tier;
  label: string;
}

/** Tolerances widened from those of a like run. */
export function derived(kin?: Kin): Tolerances {
  const derive = (scale: number, from?: Parameters<typeof widened>[0]) => {
    const guess = { tolerance: 1e-4, scale: 1 };
    const { tolerance, factor } = widened(from ?? guess, scale);
    const origin = from
      ? `${factor} × the relative tolerance of ${kin!.tier} ${kin!.label}`
      : "1% of its scale, as the quick tier has nothing like it";
    return { tolerance, origin };
  };
  const widestWork = largest(
    Object.values(kin?.golden.work ?? {}).map((count) =>
      count.value < 20 ? 0 : count.tolerance / count.value
    ),
  );
  return {
    metric({ name }, scale) {
      const twin = kin?.golden.metrics[name];
      const { tolerance, value } = twin ?? {} as Blessed;
      const own = Math.max(Math.abs(value), scale);
      return derive(scale, twin && { tolerance, scale: own });
    },
    count(value) {
      const { tolerance } = workTolerance(value, []);
      return {
        tolerance: Math.max(tolerance, roundUp(widestWork * value)),
        origin: "10% of the count, or the quick tier's share if that is more",
      };
    },
    column({ series, column, times }, values, scale) {
      const twin = kin?.golden.series[series];
      const i = twin?.columns.indexOf(column) ?? -1;
      const { tolerance, origin } = derive(
        scale,
        twin && i >= 0
          ? {
            tolerance: largest(twin.tolerances.map((row) => row[i])),
            scale: scaleOf(columnsOf(twin), column),
          }
          : undefined,
      );
      // On the same grid round-off grows alike, so each row can go by the other run's at that time.
      const clock = kin?.tier === "paper" && i >= 0 && columnsOf(twin!).t;
      const atTime = (time: number): number => {
        const next = clock ? clock.findIndex((t) => t > time) : -1;
        return next < 0 ? tolerance : Math.min(
          tolerance,
          derive(scale, {
            tolerance: twin!.tolerances[next][i],
            scale: scaleOf(columnsOf(twin!), column),
          }).tolerance,
        );
      };
      // The other run says nothing of how round-off grows after its end.
      const seen = i >= 0 && columnsOf(twin!).t;
      const end = seen ? largest(seen) * (1 + 1e-4) : Infinity;
      const late = widened({ tolerance, scale }, scale);
      const rows = values.map((_, row) =>
        !times
          ? tolerance
          : times[row] > end
          ? late.tolerance
          : atTime(times[row])
      );
      const again = `, and ${late.factor} × that after its end`;
      return {
        rows,
        origin: largest(rows) > tolerance ? origin + again : origin,
      };
    },
    rows(name, length) {
      const rows = kin?.golden.series[name]?.rows;
      return rows ? Math.ceil(length * rows.tolerance / rows.value) : 0;
    },
  };
}

/**
 * Tolerances for a paper-tier run that is known to go wrong. Round-off steers such a run, and no run of
 * the quick tier shows by how much, so it is held only to its order of magnitude.
 */
export function astray(): Tolerances {
  const origin = "twice its scale, as the run is known to go wrong";
  const wide = (scale: number): number => roundUp(Math.max(2 * scale, 1e-9));
  return {
    metric: (_, scale) => ({ tolerance: wide(scale), origin }),
    count: (value) => ({
      tolerance: roundUp(Math.max(2, value / 2)),
      origin: "half the count, as the run is known to go wrong",
    }),
    column: (_, values, scale) => ({
      rows: values.map(() => wide(scale)),
      origin,
    }),
    rows: () => 0,
  };
}

/** Rounded to a hundredth of the tolerance or finer, so that noise stays out of a diff. */
function trim(value: number, tolerance: number): number {
  const decimals = 2 - Math.floor(Math.log10(tolerance));
  return Number(value.toFixed(Math.min(Math.max(decimals, 0), 20))) || 0;
}

function bless(value: number, how: Omit<Blessed, "value">): Blessed {
  return { value: trim(value, how.tolerance), ...how };
}

function blessSeries(name: string, series: Series, how: Tolerances) {
  const length = lengthOf(series);
  const picked = sampledRows(length, Math.min(length, MOST_SAMPLES));
  const columns = Object.entries(series).map(([column, values]) => ({
    column,
    values,
    ...how.column(
      { series: name, column, times: series.t },
      values,
      scaleOf(series, column),
    ),
  }));
  const tolerance = how.rows(name, length);
  const origin = tolerance ? "10 × the spread in reruns" : "exact";
  return {
    rows: { value: length, tolerance, origin },
    means: Object.fromEntries(columns.map((
      { column, values, rows, origin },
    ) => [
      column,
      bless(mean(values), { tolerance: roundUp(mean(rows)), origin }),
    ])),
    columns: Object.keys(series),
    samples: picked.map((i) =>
      columns.map((c) => trim(c.values[i], c.rows[i]))
    ),
    tolerances: picked.map((i) => columns.map(({ rows }) => rows[i])),
  };
}

/** Makes a golden. A metric that was skipped for want of lab data keeps what `old` holds. */
export function makeGolden(
  { result, series }: Sample,
  how: Tolerances,
  { reason, old }: { reason: string; old?: Golden },
): Golden {
  const { caseHash, diverged } = result;
  const golden: Golden = {
    format: 1,
    reason,
    caseHash,
    metrics: {},
    work: {},
    series: {},
  };
  for (const verdict of heldMetrics(result)) {
    const { name, kind, min = 0, max = 0 } = verdict;
    const value = Number(verdict.value);
    if (verdict.status === "skipped") {
      if (old?.metrics[name]) golden.metrics[name] = old.metrics[name];
      continue;
    }
    golden.metrics[name] = bless(
      value,
      kind === "work"
        ? how.count(value, (run) => valueOf(run, name))
        : how.metric(verdict, largest([value, min, max])),
    );
  }
  for (const name of ["steps", "newton", "krylov"] as const) {
    if (diverged && name !== "steps") continue;
    const value = result[name];
    golden.work[name] = bless(value, how.count(value, (r) => r.result[name]));
  }
  for (const [name, each] of Object.entries(diverged ? {} : series)) {
    if (name !== "work") golden.series[name] = blessSeries(name, each, how);
  }
  return golden;
}
