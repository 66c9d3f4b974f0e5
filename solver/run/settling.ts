/**
 * Tells when moving points have settled. Their noise hides any rate over a few steps, so it compares
 * spans of time that grow with the run, and follows only the broad shape of the water.
 */

import type { Problem } from "../case/types.ts";
import type { Points } from "../mesh/points.ts";
import { lastRow } from "../model/supplies.ts";
import { ADD } from "../parallel/whole.ts";
import type { Progress } from "../state.ts";

/** A span lasts this share of the time since the last row of any table, and this many steps at least. */
const SPAN = 0.2, LEAST_STEPS = 10;
/** Hat functions along each axis, among which the mass is shared. */
const KNOTS = 4;
/** Spans in a row that must pass. */
const PASSES = 2;
/** A share of the water that round-off alone moves. */
const ROUND_OFF = 1e-11;

/** How much n points that pass through seem to move by chance, over √n of them, and how many tolerances that may hide. */
const NOISE = 0.25, HIDDEN = 5;

/** The watch over one run. */
export class Settling {
  /** At the start of the span: time, steps, the mass gained, spans passed, the last span's rate and length, and the shape. */
  carried: number[];
  readonly #from: number;

  constructor(
    readonly problem: Problem,
    readonly tolerance: number,
    readonly points: Points,
    carried: readonly number[] = [],
  ) {
    this.carried = [...carried];
    this.#from = lastRow(problem);
  }

  /** `isAtRest` must hold too where no water passes through, since a creep looks like rest. */
  check(progress: Progress, last: boolean, isAtRest: () => boolean): boolean {
    const { time, steps, gainedMass, startMass } = progress;
    const [begun, stepsThen, gainedThen, passed, before, lasted, ...shapeThen] =
      this.carried;
    if (time < this.#from) return false;
    const span = time - begun;
    if (span < SPAN * (begun - this.#from) || steps < stepsThen + LEAST_STEPS) {
      return last && passed > 0;
    }
    const shape = this.#shape(), mass = this.points.totalMass();
    const moved = shapeThen.reduce(
        (sum, was, k) => sum + Math.abs(shape[k] - was),
        0,
      ) / this.problem.dimension,
      rate = moved / span || 0,
      passing = gainedMass - gainedThen,
      scale = Math.max(mass, startMass);
    // What is left, if the rate goes on falling as it has.
    const left = rate < before
      ? rate * (span + lasted) / 2 / Math.log(before / rate)
      : Infinity;
    const near = this.tolerance * scale,
      hasCeased = Math.max(moved, left) <= near || moved <= ROUND_OFF * scale;
    // Points that pass through never come to rest. Their noise must be small beside what passes.
    const noise = NOISE * mass / Math.sqrt(this.points.totalCount()),
      isNoise = moved <= Math.min(noise, HIDDEN * this.tolerance * passing);
    const passes = span > 0 &&
      (isNoise ||
        hasCeased && (moved <= this.tolerance * passing || isAtRest()));
    const count = passes ? passed + 1 : 0;
    this.carried = [time, steps, gainedMass, count, rate, span || 0, ...shape];
    return count >= (last ? 1 : PASSES);
  }

  #shape(): number[] {
    const { count, position, mass } = this.points, { size } = this.problem;
    return position.flatMap((x, a) => {
      const sums = new Array<number>(KNOTS).fill(0);
      for (let p = 0; p < count; p++) {
        const at = x[p] / size[a] * (KNOTS - 1),
          k = Math.min(KNOTS - 2, Math.floor(at));
        sums[k] += mass[p] * (k + 1 - at), sums[k + 1] += mass[p] * (at - k);
      }
      return this.points.grid.whole.fold(sums, ADD);
    });
  }
}
