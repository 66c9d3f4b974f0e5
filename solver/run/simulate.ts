/** A Case in, a stream of states out. */

import { InputError } from "../../base/input_error.ts";
import { parseCase } from "../case/parse.ts";
import { settingsOf } from "../case/settings.ts";
import type { Case, Problem } from "../case/types.ts";
import type { SimulateOptions, State, StepReport } from "../state.ts";
import { type PartOptions, Run } from "./run.ts";

const MOST_THREADS = 256;
/** Points and nodes, times steps, between two turns of the event loop, in which signals and timers are served. */
const BREATH = 3e5;

/**
 * Runs a Case, and yields its state at t = 0, at each `output.every` and at the end.
 *
 * @example
 * ```ts
 * const tank = {
 *   format: 1,
 *   grid: { size: [0.1, 0.1], cell: 0.02 },
 *   fluid: { regions: [{ box: [[0, 0], [0.1, 0.06]] }] },
 *   time: { end: 0.1 },
 *   probes: [{ name: "floor", kind: "pressure", at: [0.05, 0] }],
 * } as const;
 * for await (const { time, probes } of simulate(tank)) console.log(time, probes.get("floor"));
 * ```
 *
 * @throws {InputError} If the Case is not valid.
 * @throws {DivergenceError} If the run goes wrong.
 */
export async function* simulate(
  input: Case,
  options: SimulateOptions = {},
): AsyncGenerator<State> {
  const { resume } = options;
  yield* simulatePart(parseCase(input), {
    ...options,
    pieces: resume && [() => resume],
  });
}

/**
 * The same for one rank of a Whole. A State's points, nodes and checkpoint are then that rank's, and all
 * ranks must ask for its section, or none.
 */
export async function* simulatePart(
  problem: Problem,
  options: PartOptions,
): AsyncGenerator<State> {
  const { threads = 1 } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    throw new InputError(
      `threads is ${threads}: give a whole number from 1 to ${MOST_THREADS}`,
    );
  }
  const run = new Run(
    problem,
    settingsOf(problem, threads, options.simd),
    options,
  );
  let index = await run.begin();
  try {
    const { progress } = run;
    let effort = 0, steady = false, lastStep: StepReport | undefined;
    for (; progress.time < problem.end && !steady; index++) {
      let target = index && nextOutput(problem, progress.time);
      while (progress.time < target) {
        if (options.whole?.isSplit) await run.rebalance();
        lastStep = run.step(target);
        if (problem.until && !steady && run.isSteady()) {
          // One more step ends on a round time, and keeps its fields for the output.
          steady = true;
          target = Math.min(target, roundUp(progress.time, lastStep.dt));
        }
        if ((effort += run.size) < BREATH) continue;
        effort = 0;
        await new Promise((resolve) => setTimeout(resolve));
      }
      yield run.output(index, steady, lastStep);
    }
  } finally {
    run.end();
  }
}

/** The first time after this one that has no more digits than a step needs. */
function roundUp(time: number, dt: number): number {
  const unit = 10 ** Math.floor(Math.log10(dt));
  return Number((Math.ceil(time / unit + 0.5) * unit).toPrecision(14));
}

/** The output that follows a time, rounded so that 3 × 0.1 reads 0.3. */
function nextOutput({ every, end }: Problem, after: number): number {
  const time = Number(
    ((Math.floor(after / every + 1e-7) + 1) * every).toPrecision(14),
  );
  return time > end * (1 - 1e-9) ? end : time;
}
