/** The studies of the solver alone. Each gives the rows of a table, headings first. */

import { PHASES } from "../solver/state.ts";
import { median } from "../suite/tracking/statistics.ts";
import { measure, type Measurement } from "./measure.ts";
import type { Workload } from "./workloads.ts";

/** A number to three digits. */
export function digits(value: number): string {
  return String(Number(value.toPrecision(3)));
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
  }, { id: "4", steps: [2, 8] }];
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

/** Several threads against one on benchmark 4, in alternating runs. */
export async function threading(threads = 2): Promise<string[][]> {
  const rows = [[
      "round",
      "1 thread (s)",
      `${threads} threads (s)`,
      "speed-up",
    ]],
    ratios: number[] = [];
  for (const round of [1, 2, 3]) {
    const one = await measure({ id: "4", steps: [3, 6] }),
      many = await measure({ id: "4", steps: [3, 6], threads });
    ratios.push(one.seconds / many.seconds);
    rows.push([
      String(round),
      digits(one.seconds),
      digits(many.seconds),
      digits(one.seconds / many.seconds),
    ]);
  }
  return [...rows, ["median", "", "", digits(median(ratios))]];
}

/** Benchmark 4 on the paper's grid, and with ten times the points. */
export async function size(threads?: number): Promise<string[][]> {
  const rows = [["points", "µs/point", "iterations/step", "peak MB", "ratio"]];
  let small: number | undefined;
  for (const [cell, warm, timed] of [[0.025, 2, 6], [0.6 / 52, 1, 2]]) {
    const run = await measure({
        id: "4",
        cell,
        step: 0.08 * cell,
        steps: [warm, timed],
        threads,
      }),
      cost = microsPerPoint(run);
    rows.push([
      String(run.points),
      digits(cost),
      digits(run.krylov / run.steps),
      megabytes(run),
      digits(cost / (small ??= cost)),
    ]);
  }
  return rows;
}
