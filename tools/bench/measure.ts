/** Times one workload in processes of its own, so that its peak memory and its compiled code are its own. */

import process from "node:process";
import { InputError } from "../../base/input_error.ts";
import { execute } from "../../base/process.ts";
import { note, print } from "../../cli/output.ts";
import { joinRanks } from "../../cli/run/ranks.ts";
import { parseCase } from "../../solver/case/parse.ts";
import { estimate } from "../../solver/run/estimate.ts";
import { ALONE } from "../../solver/parallel/ranks.ts";
import { Whole } from "../../solver/parallel/whole.ts";
import { simulatePart } from "../../solver/run/simulate.ts";
import { type Phase, PHASES, type State } from "../../solver/state.ts";
import { collectProbes } from "../../suite/backends/series.ts";
import type { Series } from "../../suite/benchmark.ts";
import { MPIEXEC } from "./mpiexec.ts";
import { Counted, type Traffic } from "./traffic.ts";
import { prepare, type Workload } from "./workloads.ts";

/** What the timed steps took. */
export interface Measurement {
  points: number;
  steps: number;
  newton: number;
  krylov: number;
  /** Iterations of the longest solve. */
  mostKrylov: number;
  /** For a whole run: set-up and outputs included. */
  seconds: number;
  phases: Record<Phase, number>;
  peakBytes: number;
  /** For a whole run: what its benchmark records. */
  series: Record<string, Series>;
  /** Of each rank: its peak of memory, and its Traffic from each output to the next. */
  ranks: { peakBytes: number; spans: Traffic[] }[];
  /** The most work on a rank over the mean, as the solver counts it, at the worst step; and how often it cut afresh. */
  uneven: number;
  cuts: number;
}

async function time(
  workload: Workload,
  counted: Counted,
): Promise<Measurement> {
  const { input, benchmark, run } = prepare(workload),
    isWhole = !workload.steps;
  const problem = parseCase(input, undefined, counted.size),
    whole = new Whole(counted),
    spans: Traffic[] = [];
  const probes = collectProbes(),
    recorder = isWhole && !workload.ranks ? benchmark.record?.(run) : undefined;
  let start = performance.now(),
    first: State | undefined,
    last: State | undefined,
    mostKrylov = 0,
    uneven = 1,
    cuts = 0;
  const states = simulatePart(problem, {
    whole,
    onLoads(loads, isFresh) {
      const mean = loads.reduce((a, b) => a + b) / loads.length;
      uneven = Math.max(uneven, Math.max(...loads) / mean), cuts += +isFresh;
    },
    threads: workload.threads,
    clock: () => performance.now(),
    onStep: (step) => mostKrylov = Math.max(mostKrylov, step.mostKrylov),
  });
  for await (last of states) {
    probes.observe(last);
    recorder?.observe(last);

    if (last.index === (isWhole ? 0 : 1)) first = last;
    if (last.index === 1 && !isWhole) start = performance.now();
    const span = counted.take();
    if (first && first !== last) spans.push(span);
  }
  const seconds = (performance.now() - start) / 1000,
    peakBytes = 1024 * process.resourceUsage().maxRSS;
  const since = (read: (state: State) => number): number =>
    read(last!) - read(first!);
  return {
    points: estimate(problem).points,
    steps: since(({ work }) => work.steps),
    newton: since(({ work }) => work.newton),
    krylov: since(({ work }) => work.krylov),
    mostKrylov,
    seconds,
    phases: Object.fromEntries(
      PHASES.map((phase) => [phase, since(({ phases }) => phases[phase])]),
    ) as Record<Phase, number>,
    peakBytes,
    ranks: whole.collect({ peakBytes, spans }),
    uneven,
    cuts,
    series: { probes: probes.series(), ...recorder?.series() },
  };
}

/** Runs a workload in new processes. */
export function measure(workload: Workload): Promise<Measurement> {
  return ask(import.meta.filename!, workload);
}

/** What a program prints of a workload, as JSON, on the workload's ranks. */
export async function ask<T>(file: string, workload: Workload): Promise<T> {
  if (workload.ranks && !MPIEXEC) {
    throw new InputError("This study needs MPICH's mpiexec on the PATH.");
  }
  const { code, stdout } = await execute([
    ...workload.ranks ? [MPIEXEC!, "-n", `${workload.ranks}`] : [],
    ...[Deno.execPath(), "run", "-A", file, JSON.stringify(workload)],
  ], { onStderr: note });
  if (code !== 0) {
    throw new Error(`The workload ${JSON.stringify(workload)} failed`);
  }
  return JSON.parse(stdout);
}

if (import.meta.main) {
  const workload: Workload = JSON.parse(Deno.args[0]),
    mpi = workload.ranks ? await joinRanks() : undefined,
    measured = await time(workload, new Counted(mpi ?? ALONE));
  if (!mpi?.rank) print(JSON.stringify(measured));
  mpi?.finish();
}
