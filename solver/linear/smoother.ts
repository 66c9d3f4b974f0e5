/**
 * Incomplete LU without fill, in blocks of rows that threads take apart. Point smoothers stall on
 * B-splines, whose finest modes have small eigenvalues, and on nodes that share a few points.
 */

import type { LinearKernels } from "../kernels/kernels.ts";
import type { Stencil } from "./stencil.ts";

const BLOCK_ROWS = 2000;

/** Smooths the error of `matrix · x = b`. */
export interface Smoother {
  /** Factors the current matrix. */
  factor(): void;
  /** Replaces `residual` by an approximate correction. */
  apply(): void;
}

/** A smoother for one level. */
export function newSmoother(
  stencil: Stencil,
  matrix: Float64Array,
  residual: Float64Array,
  kernels: LinearKernels,
): Smoother {
  const factors = stencil.matrix(),
    { width, centre, slots, neighbours } = stencil;
  return {
    factor: stencil.overRows((from, to) => {
      // Couplings to other blocks, and across a periodic seam, are left to the coarser levels.
      for (let row = from; row < to; row++) {
        const at = row * width;
        for (let k = at; k < at + centre; k++) {
          factors[k] = neighbours[k] >= from && neighbours[k] < row
            ? matrix[k]
            : 0;
        }
        factors[at + centre] = matrix[at + centre];
        for (let k = at + centre + 1; k < at + slots; k++) {
          factors[k] = neighbours[k] > row && neighbours[k] < to
            ? matrix[k]
            : 0;
        }
      }
      kernels.factorIncomplete(factors, stencil, from, to);
    }, BLOCK_ROWS),
    apply: stencil.overRows(
      (from, to) =>
        kernels.solveIncomplete(factors, stencil, residual, from, to),
      BLOCK_ROWS,
    ),
  };
}
