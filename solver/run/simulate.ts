/** A Case in, a stream of states out. */

import { InputError } from "../../base/input_error.ts";
import { parseCase } from "../case/parse.ts";
import { settingsOf } from "../case/settings.ts";
import type { Case, Problem } from "../case/types.ts";
import { Whole } from "../parallel/whole.ts";
import {
  type Balance,
  type Progress,
  type SimulateOptions,
  type State,
  type StepReport,
  workOf,
} from "../state.ts";
import { warningsOf } from "../warnings/drifts.ts";
import { foresee } from "../warnings/foresee.ts";
import { regimeWarnings } from "../warnings/regime.ts";
import { save } from "./checkpoint.ts";
import { type Part, Partition } from "./partition.ts";
import { type Pieces, readPieces } from "./pieces.ts";
import { sit } from "./sitting.ts";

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

/** How one of several ranks runs a Problem. */
export interface PartOptions extends Omit<SimulateOptions, "resume"> {
  whole?: Whole;
  /** The checkpoint to go on from. */
  pieces?: Pieces;
  /** Told before each step of each rank's work, and whether the slabs were just laid out afresh. */
  onLoads?(loads: number[], isFresh: boolean): void;
}

/**
 * The same for one rank of a Whole. A State's points, nodes and checkpoint are then that rank's, and all
 * ranks must ask for its section, or none.
 */
export async function* simulatePart(
  problem: Problem,
  options: PartOptions,
): AsyncGenerator<State> {
  const { threads = 1, whole = new Whole(), pieces } = options;
  if (!Number.isInteger(threads) || threads < 1 || threads > MOST_THREADS) {
    throw new InputError(
      `threads is ${threads}: give a whole number from 1 to ${MOST_THREADS}`,
    );
  }
  const settings = settingsOf(problem, threads, options.simd),
    forecast = foresee(problem),
    partition = whole.isSplit
      ? new Partition(problem, settings, whole)
      : undefined;
  let index = 0;
  const first = (): Part => {
    if (!pieces) return partition?.start() ?? { settings };
    const snapshot = readPieces(problem, pieces, whole);
    index = snapshot.index + 1;
    return partition?.resume(snapshot) ?? { settings, snapshot };
  };
  let sitting = await sit(problem, forecast.start, first(), options);
  const { progress } = sitting.course;

  /** Between two steps the points are all the state, so new slabs start as a resumed run does. */
  async function rebalance(partition: Partition): Promise<void> {
    const starts = partition.revise(sitting.domain);
    if (starts) {
      const part = partition.resume({ ...sitting.snapshot(index), starts }),
        { seconds } = sitting.domain.stopwatch;
      sitting.end();
      sitting = await sit(problem, forecast.start, part, options);
      Object.assign(sitting.domain.stopwatch.seconds, seconds);
    }
    options.onLoads?.(partition.loads(sitting.domain), !!starts);
  }

  try {
    let effort = 0, steady = false, lastStep: StepReport | undefined;
    for (; progress.time < problem.end && !steady; index++) {
      let target = index && nextOutput(problem, progress.time);
      while (progress.time < target) {
        if (partition) await rebalance(partition);
        const { course, audit, domain: { points, grid } } = sitting;
        lastStep = course.step(target);
        options.onStep?.(lastStep);
        if (audit.step(lastStep)) {
          options.onSlow?.(warningsOf(forecast, audit.drifts));
        }
        if (
          problem.until && !steady &&
          course.isSteady(progress.time === problem.end)
        ) {
          // One more step ends on a round time, and keeps its fields for the output.
          steady = true;
          target = Math.min(target, roundUp(progress.time, lastStep.dt));
        }
        if ((effort += points.count + grid.count) < BREATH) {
          continue;
        }
        effort = 0;
        await new Promise((resolve) => setTimeout(resolve));
      }
      const current = <T>(read: () => T) => (): T => {
        if (progress.time === target) return read();
        throw new Error(
          `The state at t = ${target} s is gone: read it before you ask for the next one`,
        );
      };
      const { course, audit, observer, domain: { points, stopwatch } } =
          sitting,
        output = index;
      observer.look(course.look());
      audit.output();
      const { drifts } = audit, { slowError } = course;
      const balance = balanceOf(progress, points.totalMass(), problem.density);
      const unsteady = !!problem.until && !steady && target === problem.end;
      yield {
        time: target,
        index,
        probes: observer.probes(problem.probes),
        work: workOf(progress),
        lastStep,
        phases: { ...stopwatch.seconds },
        lostVolume: progress.lostMass / problem.density,
        balance,
        steady,
        slowError,
        drifts,
        warnings: [
          ...warningsOf(forecast, drifts),
          ...regimeWarnings(
            problem,
            { time: target, slowError, balance },
            unsteady,
          ),
        ],
        points: current(() => observer.points()),
        nodes: current(() => observer.nodes()),
        section: current(() => observer.section()),
        checkpoint: current(() => save(sitting.snapshot(output))),
      };
    }
  } finally {
    sitting.end();
  }
}

function balanceOf(
  { startMass, gainedMass, lostMass }: Progress,
  mass: number,
  density: number,
): Balance {
  const [start, entered, out, stored] = [
    startMass,
    gainedMass,
    lostMass,
    mass - startMass,
  ].map((kg) => kg / density);
  return {
    start,
    in: entered,
    out,
    stored,
    unexplained: entered - out - stored,
  };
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
