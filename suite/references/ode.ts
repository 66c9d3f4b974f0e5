/** Stiff ODEs, by extrapolating an implicit Euler step to zero length, with control of the error. */

import { bisect } from "./bisect.ts";

/** An autonomous system, from t = 0. */
export interface Ode {
  start: number[];
  /** One step of a first-order method that is stable at any length. */
  euler(y: number[], dt: number): number[];
  /** The error allowed in one step, for each unknown. */
  tolerance: number[];
}

/** The solution, worked out as far as it is asked for. */
export interface Trajectory {
  at(t: number): number[];
  /** The first time at which a quantity that starts positive reaches 0. */
  zeroOf(quantity: (y: number[]) => number): number;
}

const ORDER = 5;
const MOST_STEPS = 100_000;

/** Solves an ODE. A time between two steps is reached by a shorter step of the same order. */
export function integrate(ode: Ode): Trajectory {
  const times = [0], states = [ode.start];
  let dt = 1e-9;

  function extend() {
    for (let tries = 0; tries < 100 && times.length < MOST_STEPS; tries++) {
      const { y, error } = extrapolate(ode, states.at(-1)!, dt);
      if (error <= 1) {
        times.push(times.at(-1)! + dt);
        states.push(y);
      }
      dt *= Math.min(3, Math.max(0.2, 0.8 * error ** (-1 / ORDER) || 0));
      if (error <= 1) return;
    }
    throw new RangeError(`The reference ODE stalls at t = ${times.at(-1)} s.`);
  }

  function at(t: number) {
    while (times.at(-1)! < t) extend();
    const last = times.findLastIndex((time) => time <= t);
    if (last < 0) return ode.start.map((y) => t < 0 ? y : NaN);
    if (t === times[last]) return states[last];
    return extrapolate(ode, states[last], t - times[last]).y;
  }

  return {
    at,
    zeroOf(quantity) {
      let step = 0;
      while (quantity(states[step]) > 0) if (++step === states.length) extend();
      return bisect((t) => quantity(at(t)), times[step - 1] ?? 0, times[step]);
    },
  };
}

/** Aitken and Neville's table over 1, 2, … substeps. The error is a share of the tolerance. */
function extrapolate(ode: Ode, from: number[], dt: number) {
  let row: number[][] = [];
  for (let n = 1; n <= ORDER; n++) {
    let y = from;
    for (let substep = 0; substep < n; substep++) y = ode.euler(y, dt / n);
    const next = [y];
    for (let k = 1; k < n; k++) {
      next.push(
        next[k - 1].map((x, i) => x + (x - row[k - 1][i]) * (n - k) / k),
      );
    }
    row = next;
  }
  const [rough, y] = row.slice(-2);
  const errors = y.map((x, i) => Math.abs(x - rough[i]) / ode.tolerance[i]);
  return { y, error: Math.max(...errors) };
}
