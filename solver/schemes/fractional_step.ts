/**
 * Chorin's projection, as in the paper's appendix. Drag and viscosity are explicit:
 *
 *     predict:  m_I (v* − vⁿ)/Δt = −Σ V s·∇S_I + m_I b − (Σ S_I m c) vⁿ_I
 *     project:  Σ θV ∇S_I·∇p = −(ρ/Δt) Σ V S_I ∇·(θ v*),    p = 0 on the free surface
 *     correct:  m_I (v − v*)/Δt = −Σ θV S_I ∇p
 */

import type { Flow } from "../flow.ts";
import { type Jet, newJet, type Product, ROW } from "../kernels/kernels.ts";
import type { Batch } from "../points/bins.ts";
import { Poisson } from "./poisson.ts";
import type { Scheme, Solution } from "./scheme.ts";
import { viscousStress } from "./viscous.ts";

/** Solves after which separating walls stop letting go. */
const RELEASING_SOLVES = 4;

/** The fractional-step scheme. */
export function fractionalStep(flow: Flow): Scheme {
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
    shear = scratch();
  const force = axes.map(() => stencil.vector()),
    drag = stencil.vector(),
    predicted = axes.map(() => stencil.vector());
  const poisson = new Poisson(flow), perDensity = 1 / settings.density;

  function load(batch: Batch, from: readonly Float64Array[]): void {
    for (let a = 0; a < dimension; a++) {
      kernels.interpolate(batch, from[a], v[a]);
    }
    for (let q = 0, p = batch.start; q < batch.count; q++, p++) {
      volume[q] = points.mass[p] * perDensity / ground.porosity[p];
    }
  }

  const findStress = kernels.compileSums([
    { into: shear, products: [[volume, ground.viscosity]] },
    ...axes.flatMap((a) =>
      axes.map((b) => ({
        into: stress[a].gradient[b],
        products: viscousStress(shear, v, a, b),
      }))
    ),
  ]);
  const findSpeed = kernels.compileSums([{
    into: row,
    products: v.map(({ value }) => [value, value] as const),
  }]);
  const sumForces = bins.scatter((batch) => {
    load(batch, previous);
    findStress(batch);
    for (let a = 0; a < dimension; a++) {
      kernels.project(batch, stress[a], force[a]);
    }
    if (!batch.porous) return;
    findSpeed(batch);
    for (let q = 0, p = batch.start; q < batch.count; q++, p++) {
      row[q] = points.mass[p] *
        (ground.linear[p] + ground.quadratic[p] * Math.sqrt(row[q]));
    }
    kernels.projectValue(batch, row, drag);
  });

  const [openDivergence, porousDivergence] = [false, true].map((porous) =>
    kernels.compileSums([
      {
        into: shear,
        products: axes.flatMap((a): Product[] => [
          [ground.porosity, v[a].gradient[a]],
          ...porous ? [[ground.slope[a], v[a].value] as const] : [],
        ]),
      },
      { into: row, products: [[volume, shear]] },
    ])
  );
  const sumDivergence = bins.scatter((batch) => {
    load(batch, velocity);
    (batch.porous ? porousDivergence : openDivergence)(batch);
    kernels.projectValue(batch, row, poisson.divergence);
  });

  const weighGradient = axes.map((a) =>
    kernels.compileSums([{
      into: row,
      products: [[points.mass, v[0].gradient[a], perDensity]],
    }])
  );
  const sumGradient = bins.scatter((batch) => {
    kernels.interpolate(batch, flow.pressure, v[0]);
    for (let a = 0; a < dimension; a++) {
      weighGradient[a](batch);
      kernels.projectValue(batch, row, force[a]);
    }
  });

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

  function project(n: number, solution: Solution): void {
    stopwatch.enter("assembly");
    for (const a of axes) velocity[a].set(predicted[a].subarray(0, n));
    walls.hold(velocity);
    kernels.clear(poisson.divergence, 0, n);
    sumDivergence();
    poisson.solve(solution);
  }

  /** Where a separating wall would pull, it becomes a free surface. */
  function release(n: number): boolean {
    let released = false;
    for (const a of axes) {
      for (let i = 0; i < n; i++) {
        const inward = walls.inward[a][i],
          leaving = poisson.inside[i] === 0 && inward * predicted[a][i] > 0;
        if (
          inward === 0 || walls.free[a][i] === 1 ||
          !(flow.pressure[i] < 0 || leaving)
        ) continue;
        walls.free[a][i] = 1;
        poisson.inside[i] = 0;
        released = true;
      }
    }
    return released;
  }

  function correct(n: number): void {
    stopwatch.enter("assembly");
    for (const field of force) kernels.clear(field, 0, n);
    sumGradient();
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
      solution: Solution = {
        newton: 0,
        krylov: 0,
        mostKrylov: 0,
        residuals: [],
      };
    predict(n);
    poisson.findSurface();
    do project(n, solution); while (
      walls.separating && solution.newton <= RELEASING_SOLVES && release(n)
    );
    correct(n);
    return solution;
  };
}
