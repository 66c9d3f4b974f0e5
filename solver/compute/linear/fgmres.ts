/** Restarted flexible GMRES (Saad 1993) in a weighted norm, on vectors of several fields. */

import type { LinearKernels } from "../kernels/kernels.ts";
import type { Stencil } from "../../mesh/stencil.ts";

/** One array for each field, on the wet nodes. */
export type Fields = readonly Float64Array[];

/** A linear system, working in arrays that all threads know. */
export interface LinearSystem {
  /** What `precondition` reads and `multiply` writes. */
  residual: Fields;
  /** What `precondition` writes and `multiply` reads. */
  correction: Fields;
  /** Scales each residual entry in the norm. */
  weight: Fields;
  /** correction ≈ K⁻¹ residual. It may overwrite `residual`. */
  precondition(): void;
  /** residual = K correction */
  multiply(): void;
}

const RESTART = 40;
const MOST_ITERATIONS = 5 * RESTART;

/** The solver's work space. */
export class Fgmres {
  readonly #basis: Fields[];
  readonly #directions: Fields[];
  readonly #hessenberg = Array.from(
    { length: RESTART },
    () => new Float64Array(RESTART + 1),
  );
  readonly #cosine = new Float64Array(RESTART);
  readonly #sine = new Float64Array(RESTART);
  readonly #projected = new Float64Array(RESTART + 1);

  constructor(
    readonly system: LinearSystem,
    readonly stencil: Stencil,
    readonly kernels: LinearKernels,
  ) {
    const vectors = (count: number): Fields[] =>
      Array.from(
        { length: count },
        () => system.residual.map(() => stencil.vector()),
      );
    this.#basis = vectors(RESTART + 1);
    this.#directions = vectors(RESTART);
  }

  /** The weighted norm of the system's residual. */
  norm(): number {
    return this.#weigh(this.#basis[0]);
  }

  /**
   * Subtracts K⁻¹ residual from `x`, to within a weighted residual of `target`, or as near as
   * the iteration limit allows.
   *
   * @returns The number of iterations.
   */
  solve(x: Fields, target: number): number {
    const basis = this.#basis, g = this.#projected;
    let iterations = 0;
    for (let norm = this.norm();;) {
      g.fill(0);
      g[0] = norm;
      let j = 0;
      while (j < RESTART && Math.abs(g[j]) > target) {
        norm = this.#extend(j, norm);
        this.#rotate(j++);
      }
      iterations += j;
      const left = g[j];
      for (let i = j - 1; i >= 0; i--) {
        g[i] /= this.#hessenberg[i][i];
        for (let k = 0; k < i; k++) g[k] -= this.#hessenberg[i][k] * g[i];
        this.#add(x, -g[i], this.#directions[i]);
      }
      if (!(Math.abs(left) > target) || iterations >= MOST_ITERATIONS) {
        return iterations;
      }
      // The residual that is left, from the rotations alone.
      for (let i = 0; i < j; i++) {
        this.#scale(basis[i + 1], this.#cosine[i] / (i === j - 1 ? norm : 1));
        this.#add(basis[i + 1], -this.#sine[i], basis[i]);
      }
      [basis[0], basis[j]] = [basis[j], basis[0]];
      this.#scale(basis[0], left);
      norm = Math.abs(left);
    }
  }

  /** One Arnoldi step from basis vector j, whose length is `norm`. Returns the next one's. */
  #extend(j: number, norm: number): number {
    const { system } = this, n = this.stencil.wet.count;
    const basis = this.#basis,
      next = basis[j + 1],
      column = this.#hessenberg[j];
    for (let f = 0; f < next.length; f++) {
      const vector = basis[j][f],
        residual = system.residual[f],
        weight = system.weight[f],
        inverse = 1 / norm;
      for (let i = 0; i < n; i++) {
        residual[i] = (vector[i] *= inverse) / weight[i];
      }
    }
    system.precondition();
    for (let f = 0; f < next.length; f++) {
      this.#directions[j][f].set(system.correction[f].subarray(0, n));
    }
    system.multiply();
    this.#weigh(next);
    for (let i = 0; i <= j; i++) {
      column[i] = this.#dot(next, basis[i]);
      this.#add(next, -column[i], basis[i]);
    }
    return column[j + 1] = Math.sqrt(this.#dot(next, next));
  }

  #rotate(j: number): void {
    const column = this.#hessenberg[j],
      cosine = this.#cosine,
      sine = this.#sine,
      g = this.#projected;
    for (let i = 0; i < j; i++) {
      const top = cosine[i] * column[i] + sine[i] * column[i + 1];
      column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
      column[i] = top;
    }
    const length = Math.sqrt(
      column[j] * column[j] + column[j + 1] * column[j + 1],
    );
    cosine[j] = column[j] / length;
    sine[j] = column[j + 1] / length;
    column[j] = length;
    g[j + 1] = -sine[j] * g[j];
    g[j] *= cosine[j];
  }

  #weigh(into: Fields): number {
    const n = this.stencil.wet.count;
    for (let f = 0; f < into.length; f++) {
      const out = into[f],
        residual = this.system.residual[f],
        weight = this.system.weight[f];
      for (let i = 0; i < n; i++) out[i] = residual[i] * weight[i];
    }
    return Math.sqrt(this.#dot(into, into));
  }

  #dot(x: Fields, y: Fields): number {
    const { from, to, lattice } = this.stencil.wet;
    let sum = 0;
    for (let f = 0; f < x.length; f++) {
      sum += from === 0
        ? this.kernels.dot(x[f], y[f], to)
        : this.kernels.dot(x[f].subarray(from), y[f].subarray(from), to - from);
    }
    return lattice.whole.sum(sum);
  }

  #add(y: Fields, factor: number, x: Fields): void {
    for (let f = 0; f < x.length; f++) {
      this.kernels.addScaled(y[f], factor, x[f], this.stencil.wet.count);
    }
  }

  #scale(x: Fields, factor: number): void {
    for (const field of x) {
      for (let i = 0, n = this.stencil.wet.count; i < n; i++) {
        field[i] *= factor;
      }
    }
  }
}
