/** The time loop: it chooses each step, takes it, and tries again or gives up when one fails. */

import type { Problem } from "../case/types.ts";
import { type Engine, leadEngine } from "./engine.ts";
import { flooded } from "../model/supplies.ts";
import type { Settings } from "../physics/settings.ts";
import type { Sampler } from "../observe/probe.ts";
import type { Leader } from "../physics/domain.ts";
import type { Flow } from "../physics/flow.ts";
import type { Saved } from "./checkpoint.ts";
import {
  type Course,
  GROWTH,
  MOST_RETRIES,
  type Regime,
  stepsOver,
  unstarted,
} from "./course.ts";
import { Settling } from "./settling.ts";
import { stability } from "../schemes/stability.ts";
import { examineFill, examineSolution, type Symptom } from "./health.ts";
import type { Solution } from "../schemes/scheme.ts";
import {
  DivergenceError,
  type Progress,
  type SimulateOptions,
  type StepReport,
  workOf,
} from "../state.ts";
import { fastest } from "../schemes/step_size.ts";
import { schemeOf } from "../schemes/mod.ts";

/** The slope of the head, over the tolerance, that the noise of points leaves in ground at rest. */
const CREEP = 10;

/** The regime in which points carry the water, with its inertia. */
export function dynamicCourse(
  problem: Problem,
  settings: Settings,
  { perturb, ...leader }: Leader & SimulateOptions,
): Regime {
  const engine = leadEngine(problem, settings, leader);
  return {
    domain: engine.domain,
    begin(resumed) {
      if (!resumed) engine.seed(problem, perturb);
      return new Stepper(problem, engine, resumed);
    },
  };
}

/** Advances a simulation whose points are seeded or restored. */
export class Stepper implements Course {
  readonly flow: Flow;
  readonly #settling: Settling;
  /** After a step that reached its target: v by axis, then p, on all nodes. */
  readonly solved: Float64Array[];
  readonly #backup: Float64Array[];
  readonly progress: Progress;

  constructor(
    readonly problem: Problem,
    readonly engine: Engine,
    resumed?: Saved,
  ) {
    const { flow, domain: { grid, points } } = engine;
    this.#backup = problem.step === "auto"
      ? points.arrays.map(() => new Float64Array(points.capacity))
      : [];
    this.solved = [...grid.axes, 0].map(() => new Float64Array(grid.count));
    this.#settle();
    this.flow = flow;
    this.progress = resumed?.progress ?? {
      ...unstarted(points.totalMass()),
      nextId: points.totalCount(),
      speed: Math.max(fastest(flow, flow.previous).speed, flow.walls.speed),
      ceiling: Math.min(
        stability(flooded(problem)).stableStep / 2,
        problem.end,
      ),
    };
    this.#settling = new Settling(
      problem,
      flow.domain.settings.numerics.steadyTolerance,
      points,
      resumed?.carried,
    );
    if (!resumed) this.#showStart();
  }

  /** The start's velocity is the points' own. Its pressure is that of a first step, which is not taken. */
  #showStart(): void {
    const { flow, domain: { bins: { wet } } } = this.engine;
    const { residuals } = this.#solve(
      Math.min(this.#longest(), this.problem.every),
    );
    const known = residuals.every(Number.isFinite) ? [flow.pressure] : [];
    [...flow.previous, ...known].forEach((field, k) =>
      wet.spread(this.solved[k], field)
    );
    this.engine.domain.stopwatch.enter();
  }

  #longest(): number {
    const { problem: { step }, progress, engine } = this;
    return step === "auto"
      ? Math.min(progress.ceiling, engine.longestStep(progress.speed))
      : step;
  }

  #solve(dt: number): Solution {
    const { flow, domain: { stopwatch } } = this.engine;
    flow.dt = dt, flow.time = this.progress.time;
    stopwatch.enter("assembly");
    return this.engine.solve();
  }

  isSteady(last: boolean): boolean {
    const { tolerance } = this.#settling;
    return this.#settling.check(
      this.progress,
      last,
      () => this.engine.steepest!() < CREEP * tolerance,
    );
  }

  look(): Sampler {
    return this.engine.sampler(this.solved, this.progress.steps === 0);
  }

  carried(): number[] {
    return this.#settling.carried;
  }

  step(target: number): StepReport {
    const { problem, progress, engine } = this,
      { points, stopwatch } = engine.domain;
    const automatic = problem.step === "auto",
      count = points.count,
      left = target - progress.time;
    stopwatch.enter("transfer");
    let longest = this.#longest();
    this.#backup.forEach((copy, k) =>
      copy.set(points.arrays[k].subarray(0, count))
    );
    for (let retries = 0;; retries++) {
      const steps = stepsOver(left, longest), dt = left / steps;
      const { solution, symptom, lostMass, speed } = this.#attempt(
        dt,
        steps === 1,
      );
      progress.newton += solution.newton;
      progress.krylov += solution.krylov;
      if (!symptom) {
        stopwatch.enter();
        progress.steps++;
        progress.time = steps === 1 ? target : progress.time + dt;
        progress.lostMass += lostMass;
        progress.speed = speed;
        progress.ceiling = Math.min(GROWTH * longest, problem.end);
        const { newton, krylov, mostKrylov, residuals } = solution;
        return {
          step: progress.steps,
          time: progress.time,
          dt,
          newton,
          krylov,
          mostKrylov,
          residuals,
        };
      }
      if (!automatic || retries === MOST_RETRIES) {
        throw this.#failure(symptom, dt);
      }
      progress.retries++;
      longest = dt / 2;
      points.count = count;
      this.#backup.forEach((copy, k) =>
        points.arrays[k].set(copy.subarray(0, count))
      );
      this.#settle();
    }
  }

  #attempt(
    dt: number,
    keep: boolean,
  ): {
    solution: Solution;
    symptom?: Symptom;
    lostMass: number;
    speed: number;
  } {
    const { engine } = this,
      { flow, domain: { grid, bins, settings, stopwatch } } = engine;
    const solution = this.#solve(dt);

    stopwatch.enter("transfer");
    const { speed: own, node } = fastest(flow, flow.velocity),
      speed = Math.max(own, solution.entering ?? 0);
    let symptom = examineSolution(flow, solution);
    if (
      this.problem.step === "auto" &&
      speed * dt > 2 * schemeOf(settings).limits.courant * grid.cell
    ) {
      symptom ??= {
        fault: "runaway",
        node,
        seen: `the water reaches ${speed.toPrecision(3)} m/s`,
      };
    }
    if (symptom) return { solution, symptom, lostMass: 0, speed };
    if (keep) {
      [...flow.velocity, flow.pressure].forEach((field, k) =>
        bins.wet.spread(this.solved[k], field)
      );
    }
    engine.toPoints();
    engine.deliver?.(this.progress);

    let lostMass = bins.sort();
    stopwatch.enter("shifting");
    if (settings.numerics.deltaCorrection && engine.shift()) {
      lostMass += bins.sort();
    }
    stopwatch.enter("transfer");
    engine.toGrid();
    // With sharp interfaces a stable step can still crowd a crevice, which no shorter one mends. The audit tells of that.
    const isSafe = this.problem.step === "auto" &&
      settings.numerics.interface === "sharp";
    return {
      solution,
      symptom: isSafe ? undefined : examineFill(flow),
      lostMass,
      speed,
    };
  }

  #settle(): void {
    this.engine.domain.bins.sort();
    this.engine.toGrid();
  }

  #failure({ fault, node, seen }: Symptom, dt: number): DivergenceError {
    const { grid, bins } = this.engine.domain, { steps, time } = this.progress;
    const place = grid.firstPosition(bins.wet.node[node]),
      round = (x: number): number => Number(x.toPrecision(6));
    return new DivergenceError(
      fault,
      { step: steps + 1, time, place, work: workOf(this.progress) },
      `Step ${steps + 1} (from t = ${round(time)} s) failed near (${
        place.map(round).join(", ")
      }) m: ${seen}. ` +
        this.#cure(fault, dt),
    );
  }

  #cure(fault: Symptom["fault"], dt: number): string {
    const { problem } = this,
      { stableStep, stepLimit } = stability(flooded(problem));
    const { sturdier } = schemeOf(problem);
    const other = sturdier ? `, or use "scheme": "${sturdier}"` : "";
    const limit = fault === "unconverged"
      ? " If the flow is smooth there, loosen numerics.newtonTolerance or raise numerics.newtonLimit."
      : "";
    if (problem.step === "auto") {
      return `A step as short as ${
        dt.toPrecision(2)
      } s did not help: set a shorter time.step from the start${other}.${limit}`;
    }
    const advice = dt > stableStep
      ? `below ${stableStep.toPrecision(2)} s, the limit from ${stepLimit},`
      : `below ${(dt / 2).toPrecision(2)} s`;
    return `Lower time.step ${advice} or set it to "auto"${other}.${limit}`;
  }
}
