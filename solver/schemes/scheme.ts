/** What the rest of the solver asks of a scheme. */

import type { WetNodes } from "../mesh/wet_nodes.ts";
import type { Flow } from "../physics/flow.ts";
import type { Handling, Numerics, TransferName } from "../physics/settings.ts";

/** A way to advance velocity and pressure by one step. */
export interface Scheme {
  /** Declares its step, which sets the Flow's velocity, pressure and displacement for `flow.dt`. */
  step(flow: Flow): () => Solution;
  /** The defaults of a Case. */
  transfer: TransferName;
  numerics: Required<Pick<Numerics, "newtonTolerance" | "dragMapping">>;
  handling: Handling;
  limits: StepLimits;
  /** Whether it can keep interfaces sharp, and so take solids. */
  sharp?: boolean;
  /** The scheme that messages offer when this one fails, drifts or crawls. */
  sturdier?: string;
}

/** The most that an automatic step allows, as measured on still tanks, dam breaks and hanging columns. */
export interface StepLimits {
  /** Cells crossed in a step. */
  courant: number;
  /** Δt √(g/h), for surface waves. */
  wave: number;
  /** Δt √(|p|/ρ)/h, under pressure and under suction. */
  pressure: number;
  suction: number;
  /** Whether drag and viscosity are explicit, and so limit the step too. */
  explicit: boolean;
}

/** How a step's equations were solved. */
export interface Solution {
  /** Linear solves. */
  newton: number;
  /** Their iterations. */
  krylov: number;
  /** Those of the longest. */
  mostKrylov: number;
  /** The residual's norm before the first solve and after each. */
  residuals: number[];
  /** If it did not converge: the wet node with the largest residual, or −1 if it is not held. */
  stuckAt?: number;
  /** The speed of water that enters the box, which has no points yet. */
  entering?: number;
}

/** A step before its first solve. */
export function unsolved(...residuals: number[]): Solution {
  return { newton: 0, krylov: 0, mostKrylov: 0, residuals };
}

/** Adds a linear solve to a step's work. */
export function tally(solution: Solution, iterations: number): void {
  solution.newton++;
  solution.krylov += iterations;
  solution.mostKrylov = Math.max(solution.mostKrylov, iterations);
}

/** The wet node at which a weighted residual is largest, or first not a number. */
export function worstNode(
  residual: readonly Float64Array[],
  weight: readonly Float64Array[],
  wet: WetNodes,
): number {
  let worst = 0, largest = -1;
  for (let f = 0; f < residual.length; f++) {
    for (let i = wet.from; i < wet.to && !Number.isNaN(largest); i++) {
      const size = Math.abs(residual[f][i] * weight[f][i]);
      if (!(size <= largest)) worst = i, largest = size;
    }
  }
  return wet.greatest(largest, worst).node;
}
