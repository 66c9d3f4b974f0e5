/** What the time loop asks of a scheme. */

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
  /** If it did not converge: the wet node with the largest residual. */
  stuckAt?: number;
}

/** Sets a Flow's velocity, pressure and displacement for the step `flow.dt`. */
export type Scheme = () => Solution;

/** The wet node at which a weighted residual is largest, or first not a number. */
export function worstNode(
  residual: readonly Float64Array[],
  weight: readonly Float64Array[],
  count: number,
): number {
  let worst = 0, largest = -1;
  for (let f = 0; f < residual.length; f++) {
    for (let i = 0; i < count; i++) {
      const size = Math.abs(residual[f][i] * weight[f][i]);
      if (Number.isNaN(size)) return i;
      if (size > largest) worst = i, largest = size;
    }
  }
  return worst;
}
