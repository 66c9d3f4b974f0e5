/**
 * The blocks of a velocity–pressure system, and its preconditioner. With D for the velocity block and
 * S = Kpp − Kpv D⁻¹ Kvp for the Schur complement, that solves
 *
 *     S p = r_p − Kpv D⁻¹ r_v,      v = D⁻¹ (r_v − Kvp p)
 *
 * Kvp and Kpv are in single precision, which halves the bytes that an iteration reads. Kpp is not:
 * its rows must sum to zero in sand that only clay connects to the surface.
 */

import type {
  LinearKernels,
  SaddleBlocks,
  Subtraction,
} from "../kernels/kernels.ts";
import type { Fields } from "./fgmres.ts";
import { Multigrid } from "./multigrid.ts";
import type { Stencil } from "../../mesh/stencil.ts";

/** Fill the blocks and call `factor`; then `apply` as often as needed. */
export class SchurPreconditioner {
  readonly blocks: SaddleBlocks;
  /** A matrix that is free for other work until `factor`. */
  readonly spare: Float64Array;
  readonly #multigrid: Multigrid;
  readonly #form: () => void;
  /** In the order of `apply`, and then of `addCouplings`. */
  readonly #loops: Record<
    "divide" | "eliminate" | "padPressure" | "substitute" | "couple",
    () => void
  >;

  /** The fields of `residual` and `correction` are the velocity's components, then the pressure. */
  constructor(
    stencil: Stencil,
    residual: Fields,
    correction: Fields,
    kernels: LinearKernels,
  ) {
    const d = residual.length - 1,
      velocity = residual.slice(0, d),
      { singles, doubles } = stencil.padding,
      pressure = singles[d];
    const { inverse, gradient, divergence, laplacian } = this.blocks = {
      inverse: velocity.map(() => stencil.vector()),
      gradient: velocity.map(() => stencil.singleMatrix()),
      divergence: velocity.map(() => stencil.singleMatrix()),
      laplacian: stencil.matrix(),
      interior: stencil.vector(),
    };
    const multigrid = this.#multigrid = new Multigrid(
      stencil,
      residual[d],
      correction[d],
      kernels,
    );
    this.spare = multigrid.matrix;
    const { wet } = stencil,
      form = stencil.overStencils((from, to) =>
        kernels.formSchur(multigrid.matrix, stencil, this.blocks, from, to)
      );
    this.#form = () => {
      wet.halo.share(...gradient);
      form();
    };
    // −Kvp p
    const force = velocity.map(() => stencil.vector());
    const findForce = kernels.compileProducts(
      stencil,
      force.map((f, a) => [f, gradient[a], pressure]),
    );
    const flux = divergence.map((
        matrix,
        a,
      ): Subtraction => [residual[d], matrix, singles[a]]
      ),
      subtractMass = kernels.compileProducts(stencil, [...flux, [
        residual[d],
        laplacian,
        doubles,
      ]]);
    const divide = (from: number, to: number, withForce: boolean): void => {
      for (const f of force) kernels.clear(f, from, to);
      if (withForce) findForce(from, to);
      for (let a = 0; a < d; a++) {
        const out = correction[a],
          r = residual[a],
          by = inverse[a],
          f = force[a];
        for (let i = from; i < to; i++) out[i] = (r[i] + f[i]) * by[i];
        kernels.pad(singles[a], stencil, out, from, to);
      }
    };
    const substitute = stencil.overStencils(
      (from, to) => divide(from, to, true),
      correction.slice(0, d),
    );
    this.#loops = {
      divide: stencil.overRows((from, to) => divide(from, to, false)),
      eliminate: stencil.overStencils(kernels.compileProducts(stencil, flux), [
        residual[d],
      ]),
      padPressure: stencil.overRows((from, to) => {
        kernels.pad(pressure, stencil, correction[d], from, to);
        kernels.pad(doubles, stencil, correction[d], from, to);
      }),
      substitute() {
        substitute();
        for (let a = 0; a < d; a++) {
          kernels.pad(singles[a], stencil, correction[a], 0, wet.from);
          kernels.pad(singles[a], stencil, correction[a], wet.to, wet.count);
        }
      },
      couple: stencil.overStencils((from, to) => {
        const out = residual[d];
        for (let i = from; i < to; i++) out[i] = -out[i];
        subtractMass(from, to);
        for (let i = from; i < to; i++) out[i] = -out[i];
        for (let a = 0; a < d; a++) {
          const out = residual[a], f = force[a];
          for (let i = from; i < to; i++) out[i] -= f[i];
        }
      }, residual),
    };
  }

  /** Forms the Schur complement and its multigrid levels. */
  factor(): void {
    this.#form();
    this.#multigrid.factor();
  }

  /** correction ≈ K⁻¹ residual, overwriting `residual`. */
  apply(): void {
    const loops = this.#loops;
    loops.divide();
    loops.eliminate();
    this.#multigrid.cycle();
    loops.padPressure();
    loops.substitute();
  }

  /** Adds Kvp p and Kpv v + Kpp p to `residual`, for the correction that `apply` last gave. */
  addCouplings(): void {
    this.#loops.couple();
  }
}
