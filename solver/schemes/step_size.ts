/**
 * The longest stable step. Points move explicitly, so a stiffness ω² that acts through their
 * positions, against a drag rate c, needs
 *
 *     ω² Δt² / (1 + c Δt) ≤ 1
 *
 * Surface waves give ω² ∝ g/h. The weak pressure force turns unevenness of the points into a force,
 * and gives ω² ∝ |p|/(ρh²).
 */

import type { Flow } from "../physics/flow.ts";
import { alone, ROW } from "../compute/kernels/kernels.ts";
import type { StepLimits } from "./scheme.ts";

/** Nodes emptier than this, as in spray, set no limit. */
const LEAST_FILL = 0.25;
/** Suction counts in a body of water, and not in sheets, which are free to break up. */
const HANGING_FILL = 0.9;

/** The step at which that inequality binds. */
export function dampedStep(stiffness: number, drag: number): number {
  return stiffness > 0
    ? (drag + Math.sqrt(drag * drag + 4 * stiffness)) / (2 * stiffness)
    : Infinity;
}

/** The longest step at which explicit drag and viscosity do not overshoot. */
export function explicitStep(
  drag: number,
  kinematicViscosity: number,
  cell: number,
  dimension: number,
): number {
  return 1 / (drag + 2 * dimension * kinematicViscosity / (cell * cell));
}

/** Declares the search for the longest step for the water as last mapped to the grid, given its fastest speed. */
export function stepLimiter(
  flow: Flow,
  limits: StepLimits,
): (speed: number) => number {
  const { arena, grid, points, bins, stencil, kernels, settings } = flow.domain,
    { ground } = flow;
  const h = grid.cell,
    linear = stencil.vector(),
    row = arena.localFloats(ROW);
  const sumBatch = kernels.compilePass({
    sums: [{ into: row, products: [[points.mass, ground.linear]] }],
    project: [[alone(row), linear]],
  });
  const sumDrag = bins.scatter((batch) => {
    if (batch.porous) sumBatch(batch);
  }, [linear]);

  return (speed) => {
    const { solid, linearResistance, quadraticResistance, extraViscosity } =
      ground.wet;
    let dt = limits.courant * h / speed;
    kernels.clear(linear, 0, bins.wet.count);
    sumDrag();
    for (let i = 0; i < bins.wet.count; i++) {
      const drag = linear[i] / flow.mass[i], p = flow.guess[i];
      if (limits.explicit) {
        const theta = 1 - solid[i],
          nu = (settings.viscosity + extraViscosity[i]) /
            (theta * settings.density);
        const rate = Math.max(drag, theta * linearResistance[i]) +
          2 * theta * theta * quadraticResistance[i] * speed;
        dt = Math.min(dt, explicitStep(rate, nu, h, grid.dimension));
      }
      if (flow.fill[i] < LEAST_FILL) continue;
      let force = 0;
      for (const b of flow.force) force += b[i] * b[i];
      const allowed = h *
        (flow.isSuction(p) && flow.fill[i] > HANGING_FILL
          ? limits.suction
          : limits.pressure);
      const stiffness = Math.max(
        Math.sqrt(force) / (h * limits.wave * limits.wave),
        Math.abs(p) / (settings.density * allowed * allowed),
      );
      // A trace of fine soil outweighs any mean, yet does not steady the water that it never reaches.
      dt = Math.min(
        dt,
        dampedStep(
          stiffness,
          Math.min(drag, (1 - solid[i]) * linearResistance[i]),
        ),
      );
    }
    return grid.whole.min(dt);
  };
}

/** The greatest speed of a nodal velocity, spray aside, and the wet node that has it. */
export function fastest(
  { fill, domain }: Flow,
  velocity: readonly Float64Array[],
): { speed: number; node: number } {
  let most = 0, node = 0, fullest = 0;
  const { wet } = domain.bins, { from, to } = wet;
  for (let i = from; i < to; i++) fullest = Math.max(fullest, fill[i]);
  fullest = domain.grid.whole.max(fullest);
  for (let i = from; i < to && !Number.isNaN(most); i++) {
    let square = 0;
    for (let a = 0; a < velocity.length; a++) {
      square += velocity[a][i] * velocity[a][i];
    }
    if (!Number.isFinite(square)) most = NaN, node = i;
    else if (square > most && fill[i] >= LEAST_FILL * Math.min(1, fullest)) {
      most = square, node = i;
    }
  }
  const found = wet.greatest(from < to ? most : -1, node);
  return { speed: Math.sqrt(Math.max(0, found.size)), node: found.node };
}
