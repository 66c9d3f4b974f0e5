/**
 * Incomplete LU without fill, in blocks of rows that threads take apart. Point smoothers stall on
 * B-splines, whose finest modes have small eigenvalues, and on nodes that share a few points.
 */

import type { Incomplete, LinearKernels } from "../kernels/kernels.ts";
import { MOST_PARTS, partsOf, startOf } from "../../parallel/team.ts";
import type { Stencil } from "../../mesh/stencil.ts";

/** A block has at least this many rows, and this many planes of nodes. */
const BLOCK_ROWS = 2000, BLOCK_PLANES = 4;
/** Shares by which the diagonal is strengthened, each tried until the factors are stable. */
const SHIFTS = [0.01, 0.03, 0.1, 0.3, 1, 10];
/** Stable factors magnify a rough vector by no more than this, in the scale of the diagonal. */
const MOST_GROWTH = 300;

/** Smooths the error of `matrix · x = b`. */
export interface Smoother {
  factors: Incomplete;
  /** Factors the current matrix. It overwrites `residual`. */
  factor(): void;
  /** Replaces `residual` by an approximate correction. */
  apply(): void;
}

/**
 * A smoother for one level. The seams between blocks stay rough, so a cycle uses two, and the blocks
 * of the `staggered` one straddle the seams of the other.
 */
export function newSmoother(
  stencil: Stencil,
  matrix: Float64Array,
  residual: Float64Array,
  kernels: LinearKernels,
  staggered: boolean,
): Smoother {
  const { width, centre, arena, wet: { capacity } } = stencil;
  const factors = {
    lower: arena.singles(capacity * centre),
    upper: arena.singles(capacity * centre),
    scale: stencil.vector(),
  };
  const scaleOf = (row: number): number =>
    Math.sqrt(Math.abs(matrix[row * width + centre]));

  function isStable(from: number, to: number): boolean {
    for (let row = from; row < to; row++) {
      residual[row] = Math.imul(row * row, 0x9e3779b1) < 0
        ? scaleOf(row)
        : -scaleOf(row);
    }
    kernels.solveIncomplete(factors, stencil, residual, from, to);
    for (let row = from; row < to; row++) {
      if (!(Math.abs(residual[row]) * scaleOf(row) <= MOST_GROWTH)) {
        return false;
      }
    }
    return true;
  }

  function overBlocks(body: (from: number, to: number) => void): () => void {
    const run = stencil.team.loop((part) => {
      const rows = stencil.wet.count,
        halves = 2 * blocksOf(stencil),
        first = 2 * part - (staggered ? 1 : 0);
      body(
        startOf(Math.max(0, first), halves, rows),
        startOf(Math.min(halves, first + 2), halves, rows),
      );
    });
    return () => run(blocksOf(stencil) + (staggered ? 1 : 0));
  }

  return {
    factors,
    factor: overBlocks((from, to) => {
      for (const shift of SHIFTS) {
        kernels.factorIncomplete(factors, stencil, matrix, 1 + shift, from, to);
        if (isStable(from, to)) return;
      }
    }),
    apply: overBlocks((from, to) =>
      kernels.solveIncomplete(factors, stencil, residual, from, to)
    ),
  };
}

/** How many blocks the rows are cut into: 1, or an even number. */
export function blocksOf({ wet: { count, lattice } }: Stencil): number {
  const plane = lattice.stride[lattice.slowest];
  const blocks = Math.min(
    partsOf(count, Math.max(BLOCK_ROWS, BLOCK_PLANES * plane)),
    MOST_PARTS - 1,
  );
  return Math.max(1, blocks - blocks % 2);
}
