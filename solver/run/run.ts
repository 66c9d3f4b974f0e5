/** One rank's run of a Problem. Where ranks share it, its part is laid out afresh whenever the slabs change. */

import type { Problem } from "../case/types.ts";
import { Observer } from "../observe/observer.ts";
import { reclaim } from "../parallel/arena.ts";
import { Memo } from "../parallel/memo.ts";
import { Whole } from "../parallel/whole.ts";
import type { Domain } from "../physics/domain.ts";
import type { Settings } from "../physics/settings.ts";
import {
  type Balance,
  type Progress,
  type SimulateOptions,
  type State,
  type StepReport,
  workOf,
} from "../state.ts";
import { Audit } from "../warnings/audit.ts";
import { warningsOf } from "../warnings/drifts.ts";
import { type Forecast, foresee } from "../warnings/foresee.ts";
import { regimeWarnings } from "../warnings/regime.ts";
import { restore, save, type Snapshot } from "./checkpoint.ts";
import type { Course } from "./course.ts";
import { type Part, Partition } from "./partition.ts";
import { type Pieces, readPieces } from "./pieces.ts";
import { slowCourse } from "./slow_stepper.ts";
import { dynamicCourse } from "./stepper.ts";
import { startWorkers } from "./workers.ts";

/** How one of several ranks runs a Problem. */
export interface PartOptions extends Omit<SimulateOptions, "resume"> {
  whole?: Whole;
  /** The checkpoint to go on from. */
  pieces?: Pieces;
  /** Told before each step of each rank's work, and whether the slabs were just laid out afresh. */
  onLoads?(loads: number[], isFresh: boolean): void;
}

/** Call `begin` first, and `end` last. */
export class Run {
  readonly #forecast: Forecast;
  readonly #partition?: Partition;
  readonly #memo = new Memo();
  /** Nothing else may keep these, or the memory of an old layout would stay. */
  #laid?: { course: Course; observer: Observer; audit: Audit };
  #stopWorkers?: () => void;

  /** `settings` are those of the whole. */
  constructor(
    readonly problem: Problem,
    readonly settings: Settings,
    readonly options: PartOptions,
  ) {
    const { whole } = options;
    this.#forecast = foresee(problem);
    if (whole?.isSplit) {
      this.#partition = new Partition(problem, settings, whole);
    }
  }

  get progress(): Progress {
    return this.#laid!.course.progress;
  }

  /** The points and nodes that it holds. */
  get size(): number {
    const { points, grid } = this.#laid!.course.flow.domain;
    return points.count + grid.count;
  }

  /** Starts or resumes, and gives the index of the first output. */
  async begin(): Promise<number> {
    const part = this.#firstPart();
    await this.#lay(part);
    return (part.snapshot?.index ?? -1) + 1;
  }

  /** Between two steps the points are all the state, so new slabs start as a resumed run does. */
  async rebalance(): Promise<void> {
    const isFresh = await this.#layAfresh();
    if (isFresh) await reclaim();
    this.options.onLoads?.(this.#partition!.loads(this.#domain), isFresh);
  }

  /** Takes one step towards a time. */
  step(target: number): StepReport {
    const { course, audit } = this.#laid!, report = course.step(target);
    this.options.onStep?.(report);
    if (audit.step(report)) {
      this.options.onSlow?.(warningsOf(this.#forecast, audit.drifts));
    }
    return report;
  }

  isSteady(): boolean {
    return this.#laid!.course.isSteady(this.progress.time === this.problem.end);
  }

  /** The State at the time that has been reached. */
  output(index: number, steady: boolean, lastStep?: StepReport): State {
    const { problem, progress } = this, { time } = progress;
    const { course, audit, observer } = this.#laid!,
      { points, stopwatch } = this.#domain;
    observer.look(course.look());
    audit.output();
    const { drifts } = audit, { slowError } = course;
    const balance = balanceOf(progress, points.totalMass(), problem.density);
    const unsteady = !!problem.until && !steady && time === problem.end;
    return {
      time,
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
        ...warningsOf(this.#forecast, drifts),
        ...regimeWarnings(problem, { time, slowError, balance }, unsteady),
      ],
      ...this.#readers(index, time),
    };
  }

  /** Sends the threads home. */
  end(): void {
    this.#stopWorkers?.();
    this.#stopWorkers = undefined;
  }

  get #domain(): Domain {
    return this.#laid!.course.flow.domain;
  }

  #readers(
    index: number,
    time: number,
  ): Pick<State, "points" | "nodes" | "section" | "checkpoint"> {
    const current = <T>(read: () => T) => (): T => {
      if (this.progress.time === time) return read();
      throw new Error(
        `The state at t = ${time} s is gone: read it before you ask for the next one`,
      );
    };
    return {
      points: current(() => this.#laid!.observer.points()),
      nodes: current(() => this.#laid!.observer.nodes()),
      section: current(() => this.#laid!.observer.section()),
      checkpoint: current(() => save(this.#snapshot(index))),
    };
  }

  /** Its points are views, which the next step changes. */
  #snapshot(index: number): Snapshot {
    const { course, audit } = this.#laid!,
      { points: { arrays, count }, settings: { cuts } } = this.#domain;
    return {
      points: arrays.map((array) => array.subarray(0, count)),
      progress: course.progress,
      index,
      audit: audit.save(),
      carried: course.carried(),
      ...cuts && { cutting: cuts, nodal: course.nodal?.() },
    };
  }

  #firstPart(): Part {
    const { problem, settings, options: { pieces, whole = new Whole() } } =
      this;
    if (!pieces) return this.#partition?.start() ?? { settings };
    const snapshot = readPieces(problem, pieces, whole);
    return this.#partition?.resume(snapshot) ?? { settings, snapshot };
  }

  #betterPart(): Part | undefined {
    const partition = this.#partition!,
      cutting = partition.revise(this.#domain);
    return cutting && partition.resume({ ...this.#snapshot(0), cutting });
  }

  async #layAfresh(): Promise<boolean> {
    const part = this.#betterPart();
    if (!part) return false;
    const { seconds } = this.#domain.stopwatch;
    this.end();
    this.#laid = undefined;
    await this.#lay(part);
    Object.assign(this.#domain.stopwatch.seconds, seconds);
    return true;
  }

  async #lay({ settings, snapshot }: Part): Promise<void> {
    const { problem } = this;
    const memo = settings.cuts && this.#memo;
    memo?.turn();
    if (settings.cuts) await reclaim();
    const { domain, begin } =
      (problem.regime === "slow" ? slowCourse : dynamicCourse)(
        problem,
        settings,
        { ...this.options, memo },
      );
    if (snapshot) restore(domain.points, snapshot);
    this.#stopWorkers = await startWorkers(domain, problem);
    try {
      const course = begin(snapshot), { flow, progress, solved } = course;
      const { start } = this.#forecast;
      this.#laid = {
        course,
        observer: new Observer(problem, flow, solved),
        audit: new Audit(problem, start, flow, progress, snapshot?.audit),
      };
    } catch (error) {
      this.end();
      throw error;
    }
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
