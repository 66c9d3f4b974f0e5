/**
 * The nodal equations of one step of the mixed formulation. The unknown is the new velocity:
 *
 *     Rv_I = m_I ((v_I − vⁿ_I)/Δt − b) + (Σ_p S_I m c) v_I + the momentum sums
 *     Rp_I = the mass sums + ℓ_I p_I
 *
 * ℓ is not in the paper. It gives a pressure to nodes that too few points touch, as around a lone drop.
 */

import type { Flow } from "../../physics/flow.ts";

import type { Fields, LinearSystem } from "../../compute/linear/fgmres.ts";
import { SchurPreconditioner } from "../../compute/linear/schur.ts";
import { submergence } from "./submerged.ts";
import { Coefficients } from "./coefficients.ts";
import { residualSums, tangentSums } from "./point_sums.ts";
import type { Variant } from "./variant.ts";
import { pressureBlocks } from "./weak_form.ts";

/** ℓ as a share of Kpp's diagonal: under water, at the nearly empty nodes of its surface, and in spray. */
const LEAK = 1e-11, SURFACE_LEAK = 3e-3, SPRAY_LEAK = 0.3;
/** In the norm, a node counts as at least this full, so that its round-off is not magnified. */
const LEAST_FILL = 1e-3;

/** The viscous force on the roughest field, in μ/h². */
const ROUGHEST = 3;

/** The residual, its tangent and their preconditioner. Fields are v by axis, then p. */
export class MixedEquations implements LinearSystem {
  readonly unknowns: Fields;
  readonly residual: Fields;
  readonly correction: Fields;
  readonly weight: Fields;
  /** The part of the displacement that does not depend on the new velocity. */
  readonly carry: Float64Array[];
  /** After `evaluate`: the force that a wall must supply where it holds the velocity. */
  readonly reaction: Float64Array[];
  /** 1 well under water, falling to 0 at the surface. */
  readonly depth: Float64Array;
  readonly #drive: Float64Array[];
  readonly #drag: Float64Array;
  readonly #dragChange: Float64Array;
  readonly #stiffness: Float64Array;
  readonly #leak: Float64Array;
  readonly #rebalance: Float64Array[];
  readonly #shares?: { weak: Float64Array[]; submerged: Float64Array[] };

  readonly #spray: Float64Array;
  readonly #preconditioner: SchurPreconditioner;
  readonly #passes: Record<"hold" | "depth" | "residual", () => void>;
  /** The tangent without and with viscosity, and the one in use. */
  readonly #tangents: Record<"assemble" | "sum", () => void>[];
  #tangent = 0;

  constructor(readonly flow: Flow, readonly variant: Variant) {
    const { grid, bins, stencil, kernels } = flow.domain;
    const vector = (): Float64Array[] => grid.axes.map(() => stencil.vector());
    this.unknowns = [...flow.velocity, flow.pressure];
    this.residual = [...vector(), stencil.vector()];
    this.correction = [...vector(), stencil.vector()];
    const momentumWeight = stencil.vector();
    this.weight = [...grid.axes.map(() => momentumWeight), stencil.vector()];
    this.carry = vector();
    this.reaction = vector();
    this.#drive = vector();
    this.#drag = stencil.vector();
    this.#dragChange = stencil.vector();
    this.#stiffness = stencil.vector();
    this.#leak = stencil.vector();
    this.#spray = stencil.vector();

    this.#rebalance = variant.gradientForm ? vector() : [];
    if (variant.gradientForm) {
      this.#shares = { weak: vector(), submerged: vector() };
    }
    this.#preconditioner = new SchurPreconditioner(
      stencil,
      this.residual,
      this.correction,
      kernels,
    );

    this.depth = this.#preconditioner.blocks.interior;

    const k = new Coefficients(flow, variant),
      hold = k.holding(this.#drive, this.carry),
      targets = [...this.residual, ...this.#rebalance];
    this.#passes = {
      hold: bins.scatter((batch) => {
        hold(batch);
        kernels.projectValue(batch, k.stiffness, this.#stiffness);
      }, [this.#stiffness]),
      depth: submergence(flow, this.depth, this.#spray),
      residual: residualSums(k, {
        sources: this.unknowns,
        targets,
        drag: this.#drag,
      }),
    };
    const { blocks, spare } = this.#preconditioner;
    this.#tangents = [false, true].map((viscous) => ({
      assemble: kernels.compileBlocks(
        pressureBlocks(k, blocks, viscous, this.#shares),
        spare,
      ),
      sum: tangentSums(k, viscous, {
        sources: this.correction,
        targets: this.residual,
        drag: this.#dragChange,
      }),
    }));
  }

  /** Sets up a step, from the velocity and pressure in `unknowns`, and evaluates the residual. */
  begin(): void {
    const { flow } = this,
      { bins, kernels } = flow.domain,
      { dt, walls } = flow,
      n = bins.wet.count;
    const explicit = (1 - this.variant.implicitness) * dt;
    for (let a = 0; a < this.carry.length; a++) {
      const carry = this.carry[a],
        drive = this.#drive[a],
        previous = flow.previous[a],
        force = flow.force[a];
      const free = walls.free[a], held = walls.velocity[a];
      for (let i = 0; i < n; i++) {
        drive[i] = previous[i] / dt + force[i];
        carry[i] = explicit * (free[i] === 0 ? held[i] : previous[i]);
      }
    }
    kernels.clear(this.#stiffness, 0, n);
    this.#passes.hold();
    this.#passes.depth();
    if (this.#shares) this.#shareOutPressureForce(this.#shares);
    this.#sumResidual();
    this.#scaleRows();
    this.#finishResidual();
  }

  /** residual = R(unknowns), about which the tangent is then taken. */
  evaluate(): void {
    this.#sumResidual();
    this.#finishResidual();
  }

  /** The weighted norm of the forces that drive the step, which sets the residual's round-off. */
  forceScale(): number {
    const { flow } = this,
      weight = this.weight[0],
      wall = flow.walls.speed / flow.dt;
    const { grid, bins: { wet: { from, to } } } = flow.domain;
    let sum = 0;
    for (const drive of this.#drive) {
      for (let i = from; i < to; i++) {
        const force = weight[i] * flow.mass[i] * (Math.abs(drive[i]) + wall);
        sum += force * force;
      }
    }
    return Math.sqrt(grid.whole.sum(sum));
  }

  /** Assembles the current tangent, and builds its preconditioner. */
  prepare(): void {
    const { stencil, stopwatch } = this.flow.domain,
      { laplacian } = this.#preconditioner.blocks;
    stopwatch.enter("assembly");
    this.#tangent = +this.flow.domain.grid.whole.any(this.#isViscous());
    this.#tangents[this.#tangent].assemble();
    for (let i = 0, n = stencil.wet.count; i < n; i++) {
      laplacian[i * stencil.width + stencil.centre] += this.#leak[i];
    }
    this.followWalls();
  }

  /** Rebuilds the part of the preconditioner that depends on what the walls hold. */
  followWalls(): void {
    const { flow } = this, { inverse } = this.#preconditioner.blocks;
    flow.domain.stopwatch.enter("preconditioner");
    for (let a = 0; a < inverse.length; a++) {
      const out = inverse[a], free = flow.walls.free[a];
      for (let i = 0, n = flow.domain.bins.wet.count; i < n; i++) {
        out[i] = free[i] / this.#diagonal(i);
      }
    }
    this.#preconditioner.factor();
  }

  precondition(): void {
    this.flow.domain.stopwatch.enter("preconditioner");
    this.#preconditioner.apply();
    this.flow.domain.stopwatch.enter("krylov");
  }

  /** The correction must be the one that `precondition` last gave. */
  multiply(): void {
    const { flow } = this,
      { mass } = flow,
      rate = 1 / flow.dt,
      drag = this.#drag,
      change = this.#dragChange;
    this.#tangents[this.#tangent].sum();
    this.#preconditioner.addCouplings();
    for (let a = 0; a < flow.velocity.length; a++) {
      const out = this.residual[a],
        x = this.correction[a],
        v = flow.velocity[a],
        free = flow.walls.free[a];
      for (let i = 0, n = flow.domain.bins.wet.count; i < n; i++) {
        out[i] = free[i] *
          (out[i] + v[i] * change[i] + (mass[i] * rate + drag[i]) * x[i]);
      }
    }
  }

  /** Whether viscosity is anywhere a larger share of the tangent than the error that a solve may leave. */
  #isViscous(): boolean {
    const { mass, ground: { wet }, domain: { bins, grid, settings } } =
      this.flow;
    const { linearTolerance, newtonTolerance, freshTangent } =
      settings.numerics;
    const most = Math.max(linearTolerance, freshTangent ? 0 : newtonTolerance) *
      settings.density *
      grid.cell ** 2 / ROUGHEST;
    for (let i = 0; i < bins.wet.count; i++) {
      const viscosity = settings.viscosity + wet.extraViscosity[i];
      if (viscosity * mass[i] > most * (1 - wet.solid[i]) * this.#diagonal(i)) {
        return true;
      }
    }
    return false;
  }

  #diagonal(i: number): number {
    return this.flow.mass[i] / this.flow.dt + Math.abs(this.#drag[i]) +
      Math.abs(this.#stiffness[i]);
  }

  #sumResidual(): void {
    this.flow.domain.stopwatch.enter("assembly");

    this.#passes.residual();
  }

  #finishResidual(): void {
    const { flow } = this, { mass } = flow, n = flow.domain.bins.wet.count;
    this.#addNodalTerms();
    for (let a = 0; a < flow.velocity.length; a++) {
      const out = this.residual[a],
        reaction = this.reaction[a],
        drive = this.#drive[a],
        free = flow.walls.free[a];
      for (let i = 0; i < n; i++) {
        out[i] = free[i] * (reaction[i] = out[i] - mass[i] * drive[i]);
      }
    }
  }

  /** The terms that are linear in the unknowns and lumped at the nodes. */
  #addNodalTerms(): void {
    const x = this.unknowns,
      { mass, dt, domain: { bins, grid: { dimension } } } = this.flow,
      n = bins.wet.count;
    const drag = this.#drag, leak = this.#leak, rate = 1 / dt;
    for (let a = 0; a < dimension; a++) {
      const out = this.residual[a], v = x[a];
      for (let i = 0; i < n; i++) out[i] += (mass[i] * rate + drag[i]) * v[i];
      if (!this.#shares) continue;
      const share = this.#shares.submerged[a], rebalance = this.#rebalance[a];
      for (let i = 0; i < n; i++) out[i] += share[i] * rebalance[i];
    }
    const out = this.residual[dimension], p = x[dimension];
    for (let i = 0; i < n; i++) out[i] += leak[i] * p[i];
  }

  /** Sets ℓ, and weights that make the norm one of energy, in which forces and fluxes can be added. */
  #scaleRows(): void {
    const { flow } = this,
      { grid, bins, settings } = flow.domain,
      { solid } = flow.ground.wet;
    const momentum = this.weight[0], flux = this.weight[grid.dimension];
    const pinned = settings.sealed ? flow.highestNode() : -1;
    for (let i = 0, n = bins.wet.count; i < n; i++) {
      const pores = (1 - solid[i]) * grid.cellVolume,
        resistance = settings.density * this.#diagonal(i) / flow.mass[i];
      const laplacian = pores / (grid.cell * grid.cell * resistance),
        fill = flow.fill[i];
      momentum[i] = 1 / Math.sqrt((fill + LEAST_FILL) * pores * resistance);
      flux[i] = 1 / Math.sqrt((fill + LEAST_FILL) * laplacian);
      const share = SURFACE_LEAK * Math.max(0, 1 - 4 * fill) +
        SPRAY_LEAK * this.#spray[i] * Math.max(0, 1 - 2 * fill);
      this.#leak[i] = laplacian *
        (i === pinned ? 1 : LEAK + share * (fill + LEAST_FILL));
    }
  }

  /** Across a separating wall the weak form stays: it gives the reaction, and p = 0 once water has left. */
  #shareOutPressureForce(
    { weak, submerged }: { weak: Float64Array[]; submerged: Float64Array[] },
  ): void {
    const { walls, domain } = this.flow;

    for (let a = 0; a < weak.length; a++) {
      for (let i = 0, n = domain.bins.wet.count; i < n; i++) {
        submerged[a][i] = walls.inward[a][i] === 0 ? this.depth[i] : 0;
        weak[a][i] = 1 - submerged[a][i];
      }
    }
  }
}
