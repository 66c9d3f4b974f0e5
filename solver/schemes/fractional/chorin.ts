/**
 * Chorin's projection, after the paper's appendix. Drag and viscosity are explicit:
 *
 *     predict:  m_I (v* − vⁿ)/Δt = −Σ V s·∇S_I + m_I b − (Σ S_I m c) vⁿ_I
 *     project:  Σ θV ∇S_I·∇p = −(ρ/Δt) Σ V S_I ∇·(θ v*),    p = 0 on the free surface Γ
 *     correct:  m_I (v − v*)/Δt = −Σ θV S_I ∇p
 *
 * As printed, v* is held at the walls, and its divergence makes water there in every step. So unless
 * `numerics.projection` is "paper", the part w = Δt (b − c vⁿ) of v* is not held but taken by parts,
 *
 *     ∫ S_I ∇·(θw) − ∫_walls θ S_I w·n = −Σ θV ∇S_I·w + ∫_Γ θ S_I w·n
 *
 * which gives ∂p/∂n = ρ b·n at a wall and balances gravity however the points lie; and Γ lies between
 * the nodes, where the paper puts it on them.
 */

import type { Flow } from "../../physics/flow.ts";

import {
  alone,
  type Jet,
  newJet,
  type Pass,
  type Product,
  ROW,
  type Sum,
} from "../../compute/kernels/kernels.ts";
import type { Batch } from "../../mesh/bins.ts";
import { airCells } from "./air_cells.ts";
import { ghostSurface } from "./ghost_surface.ts";
import { Poisson } from "./poisson.ts";
import { type Solution, unsolved } from "../scheme.ts";
import { viscousStress } from "../viscous.ts";

/** Solves after which separating walls stop letting go. */
const RELEASING_SOLVES = 4;

/** Declares the step. */
export function chorinStep(flow: Flow): () => Solution {
  const { arena, grid, points, bins, stencil, kernels, settings, stopwatch } =
    flow.domain;
  const { ground, walls, velocity, previous, mass } = flow,
    { axes, dimension } = grid;
  const jet = (): Jet => newJet(arena, dimension),
    scratch = (): Float64Array => arena.localFloats(ROW);
  const v = axes.map(jet),
    stress = axes.map(jet),
    volume = scratch(),
    row = scratch(),
    viscosity = scratch(),
    shear = scratch(),
    divergence = scratch();
  const force = axes.map(() => stencil.vector()),
    drag = stencil.vector(),
    predicted = axes.map(() => stencil.vector());
  const asPrinted = settings.numerics.projection === "paper";
  // w at the nodes, and at the points.
  const driven = asPrinted ? [] : axes.map(() => stencil.vector()),
    w = driven.map(scratch);
  const source = asPrinted ? alone(row) : jet();
  const poisson = new Poisson(flow, asPrinted ? airCells : ghostSurface),
    perDensity = 1 / settings.density;

  const jetsOf = (fields: Float64Array[]): NonNullable<Pass["interpolate"]> =>
    fields.map((field, a) => [field, v[a]]);

  function findVolumes({ start, count }: Batch): void {
    for (let q = 0, p = start; q < count; q++, p++) {
      volume[q] = points.mass[p] * perDensity / ground.porosity[p];
    }
  }

  const sumStress = kernels.compilePass({
    interpolate: jetsOf(previous),
    sums: [
      { into: shear, products: [[volume, viscosity]] },
      ...axes.flatMap((a) => [
        { into: stress[a].value, products: [] },
        ...axes.map((b) => ({
          into: stress[a].gradient[b],
          products: viscousStress(shear, v, a, b),
        })),
      ]),
      { into: row, products: v.map(({ value }) => [value, value]) },
    ],
    project: stress.map((jet, a) => [jet, force[a]]),
    keep: [row],
  });
  const sumForces = bins.scatter((batch) => {
    findVolumes(batch);
    for (let q = 0; q < batch.count; q++) {
      viscosity[q] = batch.porous
        ? ground.viscosity[batch.start + q]
        : settings.viscosity;
    }
    sumStress(batch);
    if (!batch.porous) return;
    for (let q = 0, p = batch.start; q < batch.count; q++, p++) {
      row[q] = points.mass[p] *
        (ground.linear[p] + ground.quadratic[p] * Math.sqrt(row[q]));
    }
    kernels.projectValue(batch, row, drag);
  }, [...force, drag]);

  const [openDivergence, porousDivergence] = [false, true].map((porous) =>
    kernels.compilePass({
      interpolate: [
        ...jetsOf(velocity),
        ...driven.map((field, a) => [field, alone(w[a])] as const),
      ],
      sums: [
        {
          into: divergence,
          products: axes.flatMap((a): Product[] => [
            [ground.porosity, v[a].gradient[a]],
            ...porous ? [[ground.slope[a], v[a].value] as const] : [],
          ]),
        },
        { into: source.value, products: [[volume, divergence]] },
        ...w.map((row, a): Sum => ({
          into: source.gradient[a],
          products: [[points.mass, row, -perDensity]],
        })),
      ],
      project: [[source, poisson.divergence]],
    })
  );
  const sumDivergence = bins.scatter((batch) => {
    findVolumes(batch);
    (batch.porous ? porousDivergence : openDivergence)(batch);
  }, [poisson.divergence]);

  const sumGradient = bins.scatter(
    kernels.compilePass({
      interpolate: [[flow.pressure, v[0]]],
      sums: axes.map((a) => ({
        into: stress[a].value,
        products: [[points.mass, v[0].gradient[a], perDensity]],
      })),
      project: axes.map((a) => [alone(stress[a].value), force[a]]),
    }),
    force,
  );

  function predict(n: number): void {
    stopwatch.enter("assembly");
    for (const field of [...force, drag]) kernels.clear(field, 0, n);
    sumForces();
    for (const a of axes) {
      const out = predicted[a],
        old = previous[a],
        b = flow.force[a],
        viscous = force[a],
        dt = flow.dt;
      for (let i = 0; i < n; i++) {
        out[i] = old[i] +
          dt * (b[i] - (viscous[i] + drag[i] * old[i]) / mass[i]);
      }
    }
  }

  function holdPredicted(n: number): void {
    for (const a of axes) velocity[a].set(predicted[a].subarray(0, n));
    walls.hold(velocity);
  }

  /** Moves w from `velocity` to `driven`, and starts the divergence with its flux through the surface. */
  function takeByParts(n: number): void {
    for (const a of axes) {
      const free = walls.free[a], out = driven[a], dt = flow.dt;
      for (let i = 0; i < n; i++) {
        out[i] = dt *
          (flow.force[a][i] - free[i] * drag[i] * previous[a][i] / mass[i]);
        velocity[a][i] -= free[i] * out[i];
      }
    }
    for (let i = 0; i < n; i++) {
      poisson.divergence[i] = poisson.surface.outflow(i, driven);
    }
  }

  function project(n: number, solution: Solution): void {
    stopwatch.enter("assembly");
    holdPredicted(n);
    if (asPrinted) kernels.clear(poisson.divergence, 0, n);
    else takeByParts(n);
    sumDivergence();
    poisson.solve(solution);
  }

  /** Where a separating wall would pull, it becomes a free surface. */
  function release(n: number): boolean {
    let released = false;
    for (const a of axes) {
      for (let i = 0; i < n; i++) {
        const inward = walls.inward[a][i];
        const pulled = poisson.inside[i] === 1
          ? flow.pressure[i] < 0
          : inward * predicted[a][i] > 0;
        if (inward === 0 || walls.free[a][i] === 1 || !pulled) continue;
        walls.free[a][i] = 1;
        poisson.inside[i] = 0;
        released = true;
      }
    }
    return grid.whole.any(released);
  }

  function correct(n: number): void {
    stopwatch.enter("assembly");
    for (const field of force) kernels.clear(field, 0, n);
    sumGradient();
    holdPredicted(n);
    for (const a of axes) {
      const out = velocity[a],
        u = flow.displacement[a],
        gradient = force[a],
        dt = flow.dt;
      const free = walls.free[a], inward = walls.inward[a];
      for (let i = 0; i < n; i++) {
        out[i] -= free[i] * dt * gradient[i] / mass[i];
        if (inward[i] * out[i] < 0) out[i] = 0;
        u[i] = dt * out[i];
      }
    }
  }

  return () => {
    const n = bins.wet.count,
      solution = unsolved();
    predict(n);
    poisson.findSurface();
    do project(n, solution); while (
      walls.separating && solution.newton <= RELEASING_SOLVES && release(n)
    );
    correct(n);
    return solution;
  };
}
