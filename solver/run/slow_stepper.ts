/** The time loop of the slow regime. A step is as long as the levels' rates of change allow. */

import { InputError } from "../../base/input_error.ts";
import { nextRow } from "../boundary/schedule.ts";
import type { Problem } from "../case/types.ts";
import { lastRow, suppliesOf } from "../model/supplies.ts";
import type { Settings } from "../physics/settings.ts";
import type { Sampler } from "../observe/probe.ts";
import type { Table } from "../mesh/migration.ts";
import { type Leader, newArena, newDomain } from "../physics/domain.ts";
import { Flow } from "../physics/flow.ts";
import type { Solution } from "../schemes/scheme.ts";
import { Ease } from "../slow/ease.ts";
import { rangeOfHeads, slowError } from "../slow/error.ts";
import { Seepage } from "../slow/seepage.ts";
import { Sides } from "../slow/sides.ts";
import { pour } from "../slow/start.ts";
import { columnOf, fromRows, homesOf, toRows } from "../slow/stored.ts";
import { Stores } from "../slow/stores.ts";
import { View } from "../slow/view.ts";
import {
  DivergenceError,
  type Progress,
  type SimulateOptions,
  type StepReport,
  workOf,
} from "../state.ts";
import { Network } from "../terrain/network.ts";
import { misfit, type Saved } from "./checkpoint.ts";
import {
  type Course,
  GROWTH,
  MOST_RETRIES,
  type Regime,
  stepsOver,
  unstarted,
} from "./course.ts";

/** A step's error in the levels may be these shares of their move and of the range of heads, and this many cells. */
const OF_MOVE = 0.005, OF_RANGE = 5e-5, LEAST_ERROR = 1e-6;
/** A step with this many times that error is taken again. */
const REJECTED = 8;
/** No step need be shorter than this share of the time in which the loosest ground drains a cell. */
const BRIEFEST = 1e-3;
/** Newton iterations in a step, beside one for each cell that a film may have to cross. */
const ITERATIONS = 40;
/** How many times the slowest time in the Case a step lasts that looks for the steady state. */
const FOREVER = 1e4;

/** The regime in which finite volumes hold the water, which has no inertia. */
export function slowCourse(
  problem: Problem,
  settings: Settings,
  { perturb, ...leader }: Leader & SimulateOptions,
): Regime {
  const flow = new Flow(newDomain(settings, newArena(settings), leader));
  return {
    domain: flow.domain,
    begin: (resumed) => new SlowStepper(problem, flow, resumed, perturb),
  };
}

/** The rows of the arrays that a run on one rank carries after its two numbers, given the whole Network. */
export function nodalOf(network: Network, carried: readonly number[]): Table {
  let at = 2;
  const arrays = homesOf(network).map(({ length }) =>
    carried.slice(at, at += length)
  );
  if (at !== carried.length) throw misfit();
  return toRows(network, arrays);
}

class SlowStepper implements Course {
  readonly progress: Progress;
  readonly solved: Float64Array[];
  slowError = 0;
  readonly #water: Seepage;
  readonly #sides: Sides;
  readonly #view: View;
  readonly #briefest: number;
  /** The mass of a cell of water. */
  readonly #unit: number;
  /** Each piece's column of nodes, and how fast each column's level moved in the last step, in cells a second. */
  readonly #column: Int32Array;
  readonly #rates: Float64Array;
  /** The widest range of heads so far. */
  #range = 0;
  /** In a second of the last step: how much stored water moved, and how much entered. */
  #moved = 0;
  #passing = 0;

  constructor(
    readonly problem: Problem,
    readonly flow: Flow,
    resumed?: Saved,
    perturb?: number,
  ) {
    const { grid, stopwatch, settings } = flow.domain,
      network = new Network(problem, grid),
      stores = new Stores(network),
      ease = new Ease(stores, problem.every);
    const water = this.#water = new Seepage(stores, ease, stopwatch);
    this.#sides = new Sides(water);
    this.#view = new View(water, this.#sides, flow);
    this.solved = [...grid.axes, 0].map(() => new Float64Array(grid.count));
    this.#unit = settings.density * grid.cellVolume;
    this.#briefest = BRIEFEST *
      Math.min(problem.every, grid.cell / ease.loosest);
    this.#column = network.nodeOf.map((node) => columnOf(grid, node));
    this.#rates = new Float64Array(grid.held[0] * grid.held[2]);
    if (resumed) {
      const { carried, nodal = nodalOf(network, carried) } = resumed;
      if (!fromRows(network, this.#arrays(), nodal)) throw misfit();
      [this.slowError, this.#range] = carried;
      network.byPiece.share(water.head, water.held);
      network.byLink.share(ease.ofLink);
      this.progress = resumed.progress;
      return;
    }
    pour(water);
    if (perturb !== undefined) {
      water.held.forEach((held, piece) =>
        water.held[piece] = held *
          (1 - 1e-13 * Math.abs(Math.sin(perturb + piece)))
      );
    }
    this.progress = {
      ...unstarted(
        this.#unit * network.byPiece.total((piece) => water.held[piece]),
      ),
      ceiling: this.#briefest,
    };
    // The start's heads are those of a step too short to move any water.
    const poured = water.head.slice();
    if (this.#solve(1e-6 * grid.cell * ease.floor).stuckAt !== undefined) {
      water.head.set(poured), water.flow.fill(0);
    }
    for (const link of stores.links) {
      const ends = [...network.ends.subarray(2 * link, 2 * link + 2)];
      if (ends.every((piece) => poured[piece] <= stores.bottom[piece])) {
        water.flow[link] = 0;
      }
    }
    stopwatch.enter();
  }

  step(target: number): StepReport {
    const { problem, progress } = this, { head, held } = this.#water;
    const automatic = problem.step === "auto",
      stop = suppliesOf(problem).reduce((stop, { schedule }) => {
        const row = nextRow(schedule, progress.time * (1 + 1e-12));
        return automatic && row < stop * (1 - 1e-12) ? row : stop;
      }, target),
      left = stop - progress.time;
    const before = [head.slice(), held.slice()];
    let longest = problem.step === "auto" ? progress.ceiling : problem.step;
    for (let failures = 0;; progress.retries++) {
      const steps = stepsOver(left, longest),
        dt = left / steps,
        solution = this.#solve(dt),
        { newton, krylov, mostKrylov, residuals, stuckAt } = solution;
      progress.newton += newton, progress.krylov += krylov;
      if (stuckAt !== undefined && (!automatic || ++failures > MOST_RETRIES)) {
        throw this.#failure(stuckAt, dt);
      }
      const { gained, lost } = this.#sides.close(dt),
        { rates, error, moved } = this.#judge(before[1], dt);
      if (
        stuckAt !== undefined ||
        automatic && error > REJECTED && dt > this.#briefest * GROWTH
      ) {
        longest = dt / 4;
        head.set(before[0]), held.set(before[1]);
        continue;
      }
      this.#rates.set(rates);
      this.#moved = moved / dt, this.#passing = gained / dt;
      progress.steps++;
      progress.time = steps === 1 ? stop : progress.time + dt;
      progress.gainedMass += this.#unit * gained;
      progress.lostMass += this.#unit * lost;
      progress.ceiling = Math.max(
        this.#briefest,
        Math.min(GROWTH * longest, dt * Math.max(0.5, error ** -0.5)),
      );
      this.flow.domain.stopwatch.enter();
      const { steps: step, time } = progress;
      return { step, time, dt, newton, krylov, mostKrylov, residuals };
    }
  }

  /** Once the water seems to have settled, a step of endless length shows how far it really has to go. */
  isSteady(last: boolean): boolean {
    const { problem, progress } = this,
      { head, held, flow, stores, ease } = this.#water,
      tolerance = this.flow.domain.settings.numerics.steadyTolerance;
    const since = progress.time - lastRow(problem),
      { byPiece, grid } = stores.network,
      sum = (values: Float64Array): number =>
        byPiece.total((piece) => Math.abs(values[piece])),
      scale = Math.max(sum(held), progress.startMass / this.#unit);
    const seems = this.#moved * since <= 10 * tolerance * scale &&
      (this.#moved <= 10 * tolerance * this.#passing ||
        progress.steps % 4 === 0);
    if (since < 0 || !(seems || last)) return false;
    const arrays = [head, held, flow, this.#sides.entering, ease.ofLink],
      now = arrays.map((array) => array.slice()),
      dt = FOREVER * Math.max(...problem.cells) ** 2 / ease.least;
    let steady = false;
    try {
      const { stuckAt, newton, krylov } = this.#solve(dt, ITERATIONS / 2);
      progress.newton += newton, progress.krylov += krylov;
      const { gained } = this.#sides.close(dt), passes = gained > scale;
      const change = (k: number): number =>
        sum(arrays[k].map((x, i) => x - now[k][i]));
      const worstFlow = grid.whole.max(stores.ownLinks.reduce(
        (worst, link) => Math.max(worst, Math.abs(flow[link] - now[2][link])),
        0,
      ));
      steady = stuckAt === undefined && change(1) <= tolerance * scale &&
        (!passes || Math.max(worstFlow, change(3)) <= tolerance * gained / dt);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    arrays.forEach((array, k) => array.set(now[k]));
    this.flow.domain.stopwatch.enter();
    return steady;
  }

  look(): Sampler {
    const { flow } = this, sampler = this.#view.look();
    [...flow.velocity, flow.pressure].forEach((field, k) =>
      flow.domain.bins.wet.spread(this.solved[k], field)
    );
    if (this.progress.steps > 0) {
      this.slowError = Math.max(this.slowError, slowError(this.#water));
    }
    return sampler;
  }

  carried(): number[] {
    const arrays = this.flow.domain.settings.cuts ? [] : this.#arrays();
    return [this.slowError, this.#range].concat(
      ...arrays.map((array) => Array.from(array)),
    );
  }

  nodal(): Table {
    return toRows(this.#water.stores.network, this.#arrays());
  }

  #arrays(): Float64Array[] {
    const { head, held, ease } = this.#water;
    return [head, held, this.#rates, ease.ofLink];
  }

  #solve(
    dt: number,
    limit = ITERATIONS + Math.max(...this.problem.cells),
  ): Solution {
    this.#sides.impose(this.progress.time, dt);
    return this.#water.solve(this.progress.time, dt, limit);
  }

  /** The columns' rates over a step, its error over what is allowed, and the water that it moved. */
  #judge(
    before: Float64Array,
    dt: number,
  ): { rates: Float64Array; error: number; moved: number } {
    const { held, free, stores: { network } } = this.#water,
      rates = new Float64Array(this.#rates.length);
    let moved = 0;
    const { whole, shape } = network.grid;
    for (const piece of free) {
      if (!network.owns(piece)) continue;
      const change = held[piece] - before[piece];
      moved += Math.abs(change);
      rates[this.#column[piece]] += change /
        (dt * network.pieces[piece].soil.porosity);
    }
    const norm = (of: (k: number) => number): number =>
      Math.sqrt(
        whole.sum(rates.reduce((sum, _, k) => sum + of(k) ** 2, 0)) /
          (shape[0] * shape[2]),
      );
    const range = this.#range = Math.max(
      this.#range,
      rangeOfHeads(this.#water),
    );
    const error = norm((k) => rates[k] - this.#rates[k]) * dt / 2 /
      (OF_MOVE * dt * norm((k) => rates[k]) + OF_RANGE * range + LEAST_ERROR);
    return { rates, error, moved: whole.sum(moved) };
  }

  #failure(piece: number, dt: number): DivergenceError {
    const { grid, nodeOf } = this.#water.stores.network,
      { steps, time } = this.progress,
      place = grid.firstPosition(nodeOf[piece]),
      round = (x: number): number => Number(x.toPrecision(6));
    return new DivergenceError(
      "unconverged",
      { step: steps + 1, time, place, work: workOf(this.progress) },
      `Step ${steps + 1} (from t = ${round(time)} s) failed near (${
        place.map(round).join(", ")
      }) m: the heads did not converge in a step of ${round(dt)} s. ` +
        (this.problem.step === "auto"
          ? "Change grid.cell a little, or remove time.regime."
          : 'Shorten time.step, or set it to "auto".'),
    );
  }
}
