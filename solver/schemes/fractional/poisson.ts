/** The pressure equation of the fractional-step scheme, solved as the mixed scheme's Schur complement is. */

import type { Flow } from "../../physics/flow.ts";
import { Fgmres } from "../../compute/linear/fgmres.ts";
import { Multigrid } from "../../compute/linear/multigrid.ts";
import { type Solution, tally, worstNode } from "../scheme.ts";

/** A way to impose p = 0 on the free surface. */
export interface Surface {
  /** Sets `inside` from where the points are. */
  find(): void;
  /** ∫_Γ θ S_I v·n for a row, where `v` is on the wet nodes. */
  outflow(row: number, v: readonly Float64Array[]): number;
  /** What it adds to the diagonal of a row that is inside, given the row with all its entries. */
  diagonal(matrix: Float64Array, row: number): number;
  /** Gives the nodes in the air their pressure, after a solve. */
  extend(): void;
}

/** Σ θV ∇S_I·∇p = −(ρ/Δt) divergence_I */
export class Poisson {
  /** Σ V S_I ∇·(θ v*) */
  readonly divergence: Float64Array;
  /** 0 where p = 0 is imposed, 1 elsewhere. */
  readonly inside: Float64Array;
  readonly surface: Surface;
  readonly #assemble: () => void;
  readonly #constrain: () => void;
  readonly #multigrid: Multigrid;
  readonly #krylov: Fgmres;

  constructor(
    readonly flow: Flow,
    newSurface: (flow: Flow, inside: Float64Array) => Surface,
  ) {
    const { grid, points, stencil, kernels, settings, stopwatch } = flow.domain;
    const { width, centre, neighbours } = stencil,
      inside = this.inside = stencil.vector();
    const residual = stencil.vector(), correction = stencil.vector();
    const multigrid = this.#multigrid = new Multigrid(
        stencil,
        residual,
        correction,
        kernels,
      ),
      { matrix } = multigrid;
    const full = grid.cellVolume / (grid.cell * grid.cell);
    this.divergence = stencil.vector();
    const surface = this.surface = newSurface(flow, inside);
    this.#assemble = kernels.compileBlocks([{
      matrix,
      factor: 1 / settings.density,
      rowWeight: inside,
      terms: grid.axes.map((a) => ({
        coefficient: points.mass,
        test: a,
        trial: a,
      })),
    }], stencil.matrix());
    this.#constrain = stencil.overStencils((from, to) => {
      for (let row = from; row < to; row++) {
        const added = inside[row] === 0 ? full : surface.diagonal(matrix, row);
        for (let at = row * width; at < (row + 1) * width; at++) {
          matrix[at] *= inside[neighbours[at]];
        }
        matrix[row * width + centre] += added;
      }
    });
    const { doubles } = stencil.padding;
    const subtract = kernels.compileProducts(stencil, [[
      residual,
      matrix,
      doubles,
    ]]);
    const product = stencil.overStencils((from, to) => {
      kernels.clear(residual, from, to);
      subtract(from, to);
      for (let row = from; row < to; row++) residual[row] = -residual[row];
    }, [residual]);
    const multiply = (): void => {
      kernels.pad(doubles, stencil, correction, 0, stencil.wet.count);
      product();
    };
    const precondition = (): void => {
      stopwatch.enter("preconditioner");
      multigrid.cycle();
      for (let i = 0, n = stencil.wet.count; i < n; i++) {
        correction[i] *= inside[i];
      }
      stopwatch.enter("krylov");
    };
    const weight = [stencil.vector()];
    this.#krylov = new Fgmres(
      {
        residual: [residual],
        correction: [correction],
        weight,
        precondition,
        multiply,
      },
      stencil,
      kernels,
    );
  }

  /** Sets `inside` from where the points are. */
  findSurface(): void {
    this.surface.find();
    if (this.flow.domain.settings.sealed) {
      this.inside[this.flow.highestNode()] = 0;
    }
  }

  /** Sets the Flow's pressure, and adds the work to a step's. */
  solve(solution: Solution): void {
    const { flow } = this,
      { stencil, kernels, settings, stopwatch } = flow.domain,
      n = stencil.wet.count;
    const { residual, correction, weight, multiply } = this.#krylov.system;
    const scale = settings.density / flow.dt;
    this.#assemble();
    this.#constrain();
    stopwatch.enter("preconditioner");
    this.#multigrid.factor();
    stopwatch.enter("krylov");
    const addSource = (): number => {
      for (let i = 0; i < n; i++) {
        residual[0][i] += this.inside[i] * scale * this.divergence[i];
      }
      return this.#krylov.norm();
    };
    weight[0].fill(1, 0, n);
    kernels.clear(flow.pressure, 0, n);
    kernels.clear(residual[0], 0, n);
    const before = addSource(),
      target = settings.numerics.newtonTolerance * before;
    const iterations = this.#krylov.solve([flow.pressure], target);
    correction[0].set(flow.pressure.subarray(0, n));
    multiply();
    const after = addSource();
    this.surface.extend();
    tally(solution, iterations);
    solution.residuals.push(
      ...solution.newton === 1 ? [before, after] : [after],
    );
    // The recurrence and the true residual part by round-off, which grows with the grid.
    if (!(after <= 1000 * target)) {
      solution.stuckAt = worstNode(residual, weight, stencil.wet);
    }
  }
}
