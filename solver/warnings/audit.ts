/**
 * A run's check of itself. At each output it measures four things that should be nil, and keeps the
 * worst of each. It reads the water and changes nothing.
 *
 * **Volume.** Mass cannot change, but the space that the points take can. Under the surface the fill
 * should be 1, and nowhere more, so the space gained is Σ θ_I V_I (1 − fill_I) over such nodes.
 *
 * **Energy.** With φ gravity's potential and W a bound on the work of whatever else drives the water,
 *
 *     E = Σ m (v²/2 + φ) + m_lost φ_outlet − W
 *
 * cannot rise. A rise is taken from E's least value so far, as a share of the energy that the water
 * then had above its own lowest point, so that it shows in a film as it does in a deep tank.
 *
 * **Stirring.** Eddies that ruin a still tank hold too little energy to show in E. But water that
 * starts level, or nearly, has nothing to gain speed from.
 *
 * **Film.** The share of the water that lies in sheets or drops less than a cell thick.
 */

import type { Problem } from "../case/types.ts";
import { ADD } from "../parallel/whole.ts";
import type { Flow } from "../physics/flow.ts";
import type { Drifts, Progress, StepReport } from "../state.ts";

import { TOLERATED } from "./drifts.ts";
import { halfSpacing } from "./faces.ts";
import { endlessGravity, outlet, potential, type Start } from "./start.ts";
import { isEndless, MOST_STEPS } from "./steps.ts";

/** The fill at the surface. */
const SURFACE = 0.5;
/** Near a sharp surface uneven points fill a node by up to this, and the next ones less, with no change of level. */
const UNEVEN = 1.2;
/** Steps over which the pace is averaged, so that a splash's few short ones do not count. */
const STRETCH = 1000;
/** Water that meets water encloses a gap, which is no drift if it closes in this many times √(h/g). */
const CLOSING = 2;
const MEASURES = ["volume", "energy", "stirring", "film", "steps"] as const;

/** The checks of one simulation. */
export class Audit {
  /** Each drift's worst value, and when it first passed its limit, or −1. */
  readonly #drifts = MEASURES.map(() => [0, -1]);
  /** The least E so far and its scale, which is −1 until there is one. */
  #least = 0;
  #scale = -1;
  /** How far the fastest water may have gone. */
  #travel = 0;
  /** When the current stretch of steps began, or −1 if that is not known. */
  #mark = -1;
  /** When the volume was last within its limit. */
  #sound = 0;
  /** The greatest force per unit mass that has no potential. */
  readonly #drive: number;

  constructor(
    readonly problem: Problem,
    readonly start: Start,
    readonly flow: Flow,
    readonly progress: Progress,
    saved: readonly number[] = [],
  ) {
    const { grid } = flow.domain;
    let most = 0;
    for (let node = 0; problem.bodyForce && node < grid.count; node++) {
      const force = problem.bodyForce([...grid.positionOf(node)]);
      most = Math.max(most, Math.hypot(...force));
    }
    this.#drive = grid.whole.max(most) + endlessGravity(problem);
    if (progress.steps === 0) this.#mark = 0;
    if (saved.length === 0) return;
    [this.#least, this.#scale, this.#travel, this.#mark, this.#sound] = saved;
    this.#drifts = MEASURES.map((_, k) => saved.slice(5 + 2 * k, 7 + 2 * k));
  }

  /** What a checkpoint must keep. */
  save(): number[] {
    const carried = [
      this.#least,
      this.#scale,
      this.#travel,
      this.#mark,
      this.#sound,
    ];
    return carried.concat(...this.#drifts);
  }

  /** The worst so far. */
  get drifts(): Drifts {
    return Object.fromEntries(
      this.#drifts.map(([worst, since], k) => [
        MEASURES[k],
        since < 0 ? { worst } : { worst, since },
      ]),
    ) as unknown as Drifts;
  }

  /** Follows a step. Tells whether it has just found that the run will not end. */
  step({ step, time, dt }: StepReport): boolean {
    this.#travel += this.progress.speed * dt;
    // A run that ends when it is steady is seldom meant to reach its end.
    if (step % STRETCH !== 0 || this.problem.until && step < MOST_STEPS) {
      return false;
    }
    const from = this.#mark, { points } = this.flow.domain;
    this.#mark = time;
    if (from < 0) return false;
    const steps = Math.min(
      Number.MAX_VALUE,
      step + Math.round(STRETCH * (this.problem.end - time) / (time - from)),
    );
    return this.#note("steps", steps, isEndless(steps, points.totalCount()));
  }

  /** Measures the water at an output. */
  output(): void {
    const measured = { ...this.#space(), ...this.#motion() };
    // The seeds' fill says how they were laid, and not yet how the solver keeps them.
    if (this.progress.steps === 0 || this.problem.regime === "slow") return;
    const { time } = this.progress, { cell, gravity } = this.problem;
    if (Math.abs(measured.volume) <= TOLERATED.volume) this.#sound = time;
    const g = Math.hypot(...gravity),
      lasts = g === 0 || time - this.#sound > CLOSING * Math.sqrt(cell / g);
    for (const name of ["volume", "energy", "stirring", "film"] as const) {
      const value = measured[name], tooMuch = Math.abs(value) > TOLERATED[name];
      this.#note(name, value, tooMuch && (lasts || name !== "volume"));
    }
  }

  #note(name: keyof Drifts, value: number, tooMuch: boolean): boolean {
    const drift = this.#drifts[MEASURES.indexOf(name)];
    if (!Number.isFinite(value)) return false;
    if (Math.abs(value) > Math.abs(drift[0])) drift[0] = value;
    const first = tooMuch && drift[1] < 0;
    if (first) drift[1] = this.progress.time;
    return first;
  }

  #space(): { volume: number; film: number } {
    const { fill, ground, domain: { grid, bins: { wet } } } = this.flow;
    const around = grid.axes.map((axis) => grid.around(axis));
    /** The wet number of the node before (0) or after (2) another; at a wall, its own. */
    const beside = (i: number, axis: number, k: number): number => {
      const node = wet.node[i], at = 3 * grid.indexOf(node, axis);
      return wet.index[node - around[axis][at + 1] + around[axis][at + k]];
    };
    /** Along one axis after another, whether all or any of the three nodes around each are marked. */
    const spread = (marks: Uint8Array, all: boolean): Uint8Array =>
      grid.axes.reduce((from, axis) =>
        from.map((mark, i) => {
          const before = from[beside(i, axis, 0)] ?? 0,
            after = from[beside(i, axis, 2)] ?? 0;
          return all ? mark & before & after : mark | before | after;
        }), marks);
    /** Water may part from a wall, so a node there lacks only what the next one lacks too. */
    const lack = (i: number): number => {
      let most = fill[i];
      for (const axis of grid.axes) {
        const before = beside(i, axis, 0), after = beside(i, axis, 2);
        if (before === i || after === i) {
          most = Math.max(most, fill[before], fill[after]);
        }
      }
      return Math.max(0, 1 - most);
    };
    const under = spread(
      new Uint8Array(wet.count).map((_, i) => +(fill[i] >= SURFACE - 1e-9)),
      true,
    );
    const body = spread(under, false);
    const { lostMass, gainedMass } = this.progress;
    let water = 0;
    const sharp = this.flow.domain.settings.numerics.interface === "sharp";
    let gained = 0, thin = 0;
    for (let i = wet.from; i < wet.to; i++) {
      const node = wet.node[i],
        pores = ground.room[node] * (1 - ground.blurred.solid[node]);
      water += pores * fill[i];
      const most = sharp && !under[i] ? UNEVEN : 1;
      if (fill[i] > 1) gained -= pores * Math.max(0, fill[i] - most);
      else if (under[i]) gained += pores * lack(i);
      if (!body[i]) thin += pores * fill[i];
    }
    [water, gained, thin] = grid.whole.fold([water, gained, thin], ADD);
    water += Math.max(0, lostMass - gainedMass) / this.problem.density;
    return { volume: gained / water, film: thin / water };
  }

  #motion(): { energy: number; stirring: number } {
    const { problem, start, progress: { lostMass } } = this,
      { count, mass, position, velocity } = this.flow.domain.points;
    const g = Math.hypot(...problem.gravity), zero = problem.size.map(() => 0);
    const base = potential(problem, zero);
    const slope = zero.map((_, a) =>
      potential(problem, zero.with(a, 1)) - base
    );
    let total = 0, energy = 0, lowest = Infinity, fastest = 0;
    for (let p = 0; p < count; p++) {
      let height = base, square = 0;
      for (let a = 0; a < slope.length; a++) {
        height += slope[a] * position[a][p];
        square += velocity[a][p] * velocity[a][p];
      }
      total += mass[p];
      energy += mass[p] * (height + square / 2);
      lowest = Math.min(lowest, height);
      fastest = Math.max(fastest, square);
    }
    const { whole } = this.flow.domain.grid;
    [total, energy] = whole.fold([total, energy], ADD);
    lowest = whole.min(lowest), fastest = whole.max(fastest);
    const all = total + lostMass;
    // A sliding wall can bring all the water to its speed, and goes on working through viscosity.
    const wall = start.wallSpeed, { cell, viscosity, density } = problem;
    const supplied = all * this.#travel *
      (this.#drive + wall * viscosity / (density * cell * cell));
    const level = energy - supplied +
      (lostMass > 0 ? lostMass * outlet(problem) : 0);
    const rise = level - this.#least - all * wall * wall,
      share = this.#scale > 0 ? Math.max(0, rise) / this.#scale : 0;
    if (this.#scale < 0 || level < this.#least) {
      this.#least = level;
      this.#scale = (total > 0 ? energy - total * lowest : 0) +
        all * g * halfSpacing(problem);
    }
    const still = !start.driven && g > 0 &&
      start.fall + start.speed ** 2 / 2 < g * cell / 2;
    const allowed = Math.sqrt(2 * Math.max(0, start.fall) + start.speed ** 2);
    return {
      // Water that enters brings energy that is not counted.
      energy: this.progress.gainedMass > 0 ? 0 : share,
      stirring: still
        ? Math.max(0, Math.sqrt(fastest) - allowed) / Math.sqrt(g * cell)
        : 0,
    };
  }
}
