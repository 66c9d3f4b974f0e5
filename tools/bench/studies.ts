/** The studies of the solver alone. Each gives the rows of a table, headings first. */

import { PHASES } from "../../solver/state.ts";
import { median } from "../../base/statistics.ts";
import { measure, type Measurement } from "./measure.ts";
import { inTurns } from "./turns.ts";
import type { Workload } from "./workloads.ts";

/** A number to three digits. */
export function digits(value: number): string {
  return String(Number(value.toPrecision(3)));
}

/** A table of rounds, and of each column's median. */
export function withMedians(
  headings: string[],
  rounds: number[][],
): string[][] {
  return [
    ["round", ...headings],
    ...rounds.map((round, k) => [String(k + 1), ...round.map(digits)]),
    [
      "median",
      ...headings.map((_, k) =>
        digits(median(rounds.map((round) => round[k])))
      ),
    ],
  ];
}

const microsPerPoint = ({ seconds, steps, points }: Measurement): number =>
  1e6 * seconds / (steps * points);
const megabytes = ({ peakBytes }: Measurement): string =>
  (peakBytes / 1e6).toFixed(0);

/** Milliseconds per step by phase, for the opening steps of three benchmarks. */
export async function profile(threads?: number): Promise<string[][]> {
  const workloads: Workload[] = [{ id: "1.1", steps: [200, 1000] }, {
    id: "3",
    steps: [50, 250],
  }, { id: "4", steps: [6, 12] }];
  const rows = [[
    "benchmark",
    "points",
    "ms/step",
    ...PHASES,
    "µs/point",
    "solves/step",
    "iterations/step",
    "longest solve",
    "peak MB",
  ]];
  for (const workload of workloads) {
    const run = await measure({ ...workload, threads }),
      perStep = (value: number): string => digits(value / run.steps);
    rows.push([
      workload.id,
      String(run.points),
      ...[run.seconds, ...PHASES.map((phase) => run.phases[phase])].map((
        seconds,
      ) => perStep(1000 * seconds)),
      digits(microsPerPoint(run)),
      perStep(run.newton),
      perStep(run.krylov),
      String(run.mostKrylov),
      megabytes(run),
    ]);
  }
  return rows;
}

/** Iterations for a solve to 1e-10 as the grid of benchmark 3 is refined, over its first 0.05 s. */
export async function krylov(): Promise<string[][]> {
  const rows = [[
    "cell (m)",
    "points",
    "iterations/solve",
    "longest solve",
    "growth",
  ]];
  let coarsest: number | undefined;
  for (const cell of [0.02, 0.01, 0.005, 0.0025]) {
    const numerics = { linearTolerance: 1e-10, freshTangent: true },
      step = cell / 10;
    const run = await measure({
      id: "3",
      size: [0.9, 0.38],
      cell,
      step,
      numerics,
      steps: [1, Math.min(50, 0.05 / step)],
    });
    const mean = run.krylov / run.newton;
    rows.push([
      String(cell),
      String(run.points),
      digits(mean),
      String(run.mostKrylov),
      digits(mean / (coarsest ??= mean)),
    ]);
  }
  return rows;
}

/** Benchmark 4 with the paper's scheme, and with the default one, at the paper's points and step. */
const LARGE: Workload[] = [{ id: "4" }, {
  id: "4",
  scheme: "balanced",
  pointsPerCell: 4,
  step: 0.002,
}];

/** One table from a study of each of those. */
export async function byScheme(
  study: (workload: Workload) => Promise<string[][]>,
): Promise<string[][]> {
  const rows: string[][] = [];
  for (const workload of LARGE) {
    const [headings, ...rounds] = await study(workload);
    rows[0] = ["scheme", ...headings];
    rows.push(...rounds.map((row) => [workload.scheme ?? "mixed-vms", ...row]));
  }
  return rows;
}

/** Several threads against one. */
export function threading(threads = 2): Promise<string[][]> {
  return byScheme(async (workload) =>
    withMedians(
      ["1 thread (s)", `${threads} threads (s)`, "speed-up"],
      await inTurns({ ...workload, threads }),
    )
  );
}

/** Benchmark 4 on the paper's grid, and with ten times the points. */
export function size(threads?: number): Promise<string[][]> {
  return byScheme(async (workload) => {
    const rounds: number[][] = [];
    const opening = (
      cell: number,
      steps: [number, number],
    ): Promise<Measurement> =>
      measure({ ...workload, cell, step: 0.08 * cell, steps, threads });
    let counts: number[] = [];
    while (rounds.length < 3) {
      const runs = [
          await opening(0.025, [6, 12]),
          await opening(0.6 / 52, [2, 3]),
        ],
        [small, large] = runs.map(microsPerPoint);
      counts = runs.map(({ points }) => points);
      rounds.push([
        small,
        large,
        large / small,
        ...runs.map(({ peakBytes }) => peakBytes / 1e6),
      ]);
    }
    return withMedians([
      ...counts.map((n) => `µs/point of ${n}`),
      "ratio",
      ...counts.map((n) => `peak MB of ${n}`),
    ], rounds);
  });
}
