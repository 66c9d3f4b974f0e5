/**
 * The hot loops, which know no physics. Each has a WebAssembly SIMD version and a plain TypeScript
 * twin. All arrays must come from the arena.
 */

import type { Matrix, Stencil } from "../../mesh/stencil.ts";
import type { Arena } from "../../parallel/arena.ts";
import { BATCH, type Batch } from "../../mesh/bins.ts";

/** The length of a row of scratch. The slack takes what SIMD loops write past a batch's end. */
export const ROW = BATCH + 8;

/** A field's value and gradient at the points of one batch, in consecutive rows of scratch. */
export interface Jet {
  value: Float64Array;
  gradient: Float64Array[];
}

/** A new jet for this thread. */
export function newJet(arena: Arena, dimension: number): Jet {
  const value = arena.localFloats(ROW);
  return {
    value,
    gradient: Array.from({ length: dimension }, () => arena.localFloats(ROW)),
  };
}

/** A row as a jet without a gradient. */
export function alone(value: Float64Array): Jet {
  return { value, gradient: [] };
}

/** `factor × a × b` at each point. Each row is either scratch or has a value for every point. */
export type Product = readonly [
  a: Float64Array,
  b: Float64Array,
  factor?: number,
];

/** Sets a row of scratch to a sum of products. */
export interface Sum {
  into: Float64Array;
  products: readonly Product[];
}

/** In place of an axis: the basis function itself, not a derivative. */
export const VALUE = -1;

/** Work on the points of a batch, in this order. A row that it sets may not be read before then. */
export interface Pass {
  interpolate?: readonly (readonly [field: Float64Array, jet: Jet])[];
  /** Sets a row to the divergence of a vector field, at about the cost of one value. */
  divergence?: readonly [fields: readonly Float64Array[], row: Float64Array];
  sums?: readonly Sum[];
  /** field_I += Σ_p S_I value + ∇S_I · gradient: the transpose of interpolation. */
  project?: readonly (readonly [jet: Jet, field: Float64Array])[];
  /** fields_I += Σ_p ∇S_I row: the transpose of `divergence`. */
  gradient?: readonly [row: Float64Array, fields: readonly Float64Array[]];
  /** The rows of scratch that are wanted afterwards. Others that the pass sets may never be stored. */
  keep?: readonly Float64Array[];
  /** As in `interpolateValue`, for the fields that it interpolates and projects. */
  lever?: number;
}

/** Σ_p coefficient_p · ∂_test S_I · ∂_trial S_J */
export interface Term {
  coefficient: Float64Array;
  test: number;
  trial: number;
  /** Whether the coefficient is set in porous batches alone, and is zero elsewhere. */
  porousOnly?: boolean;
}

/** Adds `factor` times some terms to a matrix, each row weighted by `rowWeight` if there is one. */
export interface Block {
  matrix: Matrix;
  factor: number;
  rowWeight?: Float64Array;
  terms: readonly Term[];
}

/** Between the points of a batch and the wet nodes. */
export interface PointKernels {
  /** value = Σ S_I field_I and gradient = Σ ∇S_I field_I */
  interpolate(batch: Batch, field: Float64Array, jet: Jet): void;
  /**
   * row = Σ S_I field_I. With a `lever` axis, each node counts −1, 0 or 1 times, by its side of the
   * point's nearest node.
   */
  interpolateValue(
    batch: Batch,
    field: Float64Array,
    row: Float64Array,
    lever?: number,
  ): void;
  /** field_I += Σ_p S_I row. `row` may also have a value for every point. */
  projectValue(batch: Batch, row: Float64Array, field: Float64Array): void;
  /** Prepares a pass, which is faster than its parts one by one. */
  compilePass(pass: Pass): (batch: Batch) => void;
}

/** From the points to stencil matrices. */
export interface AssemblyKernels {
  /** Declares the assembly of blocks, whose matrices it first clears. Rows that are copies are left incomplete. It may overwrite the matrix `spare`. */
  compileBlocks(blocks: readonly Block[], spare: Float64Array): () => void;
}

/** The blocks of a saddle-point matrix, with the velocity block reduced to a diagonal. */
export interface SaddleBlocks {
  /** 1/diag(Kvv) by axis; 0 for a velocity that a wall holds. */
  inverse: readonly Float64Array[];
  /** Kvp by axis. */
  gradient: readonly Float32Array[];
  /** Kpv by axis. */
  divergence: readonly Float32Array[];
  /** Kpp */
  laplacian: Float64Array;
  /** Above 0 in the rows that lie well inside the water. */
  interior: Float64Array;
}

/**
 * A matrix whose row i and column i start at the same index, i − (start[i+1] − start[i]). `lower`
 * holds the rows left of the diagonal and `upper` the columns above it, each from `start[i]`. Rows come
 * in pairs, of which both start at one even index.
 */
export interface Skyline {
  start: Int32Array;
  lower: Float64Array;
  upper: Float64Array;
  diagonal: Float64Array;
}

/** y −= matrix · x, where x is padded and has the matrix's precision. */
export type Subtraction = readonly [y: Float64Array, matrix: Matrix, x: Matrix];

/**
 * Incomplete factors L D U, with ones on the diagonals of L and U, such that the solution is
 * U⁻¹ (D⁻¹ L D)⁻¹ D⁻¹ b. So their entries have no unit, and singles hold them in any soil.
 */
export interface Incomplete {
  /** For each row, the slots of D⁻¹ L D before the centre. */
  lower: Float32Array;
  /** The slots of U after it, from the last row that there is room for to the first, as a solve reads them. */
  upper: Float32Array;
  /** D⁻¹ */
  scale: Float64Array;
}

/** A solve with incomplete factors that passes this has broken down. It gives no more, so as to stay finite. */
export const HUGE = 1e30;

/** An elimination through node J is skipped in row I if A_IJ² / (A_JJ A_II) is below this. */
export const NEGLIGIBLE = 1e-6;
/** No pivot may be smaller than this share of the diagonal that it came from. */
export const LEAST_PIVOT = 1e-10;

/** Below this share an incomplete factorisation has broken down, and the diagonal itself is the pivot. */
export const LEAST_INCOMPLETE_PIVOT = 5e-3;

/** On vectors and matrices. */
export interface LinearKernels {
  /** Zeroes the entries `from … to − 1`. */
  clear(x: Float64Array, from: number, to: number): void;
  /** Σ x_i y_i over the first n. */
  dot(x: Float64Array, y: Float64Array, n: number): number;
  /** y += factor · x over the first n. */
  addScaled(y: Float64Array, factor: number, x: Float64Array, n: number): void;
  /** Copies the rows `from … to − 1` of x to a field of the stencil's padding. */
  pad(
    padded: Matrix,
    stencil: Stencil,
    x: Float64Array,
    from: number,
    to: number,
  ): void;
  /** Declares y −= matrix · x for each of some products, on a range of rows. Together they read memory faster. */
  compileProducts(
    stencil: Stencil,
    products: readonly Subtraction[],
  ): (from: number, to: number) => void;
  /**
   * schur = Kpp − Kpv D⁻¹ Kvp in those rows. In an interior row, what falls outside the stencil moves
   * two nodes inwards, which changes nothing for the smoothest mode and the roughest. Elsewhere it is
   * dropped, so that nearly empty nodes are not swamped.
   */
  formSchur(
    schur: Float64Array,
    stencil: Stencil,
    blocks: SaddleBlocks,
    from: number,
    to: number,
  ): void;
  /**
   * Sets those rows to the incomplete LU factors of the matrix's own block there, whose diagonal is
   * first multiplied by `boost`. A coupling across a periodic seam
   * is left out if it then lies on the wrong side of the diagonal.
   */
  factorIncomplete(
    factors: Incomplete,
    stencil: Stencil,
    matrix: Float64Array,
    boost: number,
    from: number,
    to: number,
  ): void;
  /** Replaces x by (LU)⁻¹ x in those rows. It overwrites them in the padding's first singles. */
  solveIncomplete(
    factors: Incomplete,
    stencil: Stencil,
    x: Float64Array,
    from: number,
    to: number,
  ): void;
  /** Replaces the first n rows, an even number, by their LU factors, without pivoting; `diagonal` gets 1/U_ii. */
  factorSkyline(matrix: Skyline, n: number): void;
  /** Replaces x by the solution, from those factors. */
  solveSkyline(matrix: Skyline, x: Float64Array, n: number): void;
}

/** All of them. */
export type Kernels = PointKernels & AssemblyKernels & LinearKernels;
