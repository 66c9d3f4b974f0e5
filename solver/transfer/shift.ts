/**
 * The δ-correction of Baumgarten and Kamrin: one step of steepest descent on the volume by which
 * nodes are overfilled. It moves points and changes nothing else.
 *
 *     E_I = max(0, Σ S V_p − V_I),    g_p = 2 V_p Σ E_I ∇S,    x_p −= g_p ‖E‖² / Σ |g_p|²
 */

import type { Flow } from "../physics/flow.ts";
import { newJet, ROW } from "../compute/kernels/kernels.ts";
import { MOST_PARTS } from "../parallel/team.ts";
import { moveAlong } from "../boundary/confine.ts";

/** An ‖E‖ below this many cells is round-off. */
const NOTHING = 1e-10;

/** Declares the correction. The points must be sorted; it returns whether it moved any. */
export function shifting(flow: Flow): () => boolean {
  const { arena, grid, points, bins, kernels, stencil, settings } = flow.domain;
  const { ground } = flow, { slack } = settings.handling;
  const excess = stencil.vector(), descent = flow.spare;
  const squares = arena.floats(MOST_PARTS),
    heaviest = arena.floats(MOST_PARTS),
    length = arena.floats(1);
  const row = arena.localFloats(ROW), jet = newJet(arena, grid.dimension);

  const measure = bins.scatter((batch) => {
    ground.volumes(batch, row);
    kernels.projectValue(batch, row, excess);
  }, [excess]);
  const differentiate = bins.sweep((batch) => {
    const { start, count } = batch, { mass } = points, { porosity } = ground;
    const twice = 2 / settings.density;
    kernels.interpolate(batch, excess, jet);
    let sum = 0, most = heaviest[batch.slab];
    for (let q = 0, p = start; q < count; q++, p++) {
      row[q] = twice * mass[p] / porosity[p];
      if (mass[p] > most) most = mass[p];
    }
    for (const a of flow.walls.mobileAxes) {
      const g = descent[a], gradient = jet.gradient[a];
      for (let q = 0, p = start; q < count; q++, p++) {
        g[p] = row[q] * gradient[q];
        sum += g[p] * g[p];
      }
    }
    squares[batch.slab] += sum;
    heaviest[batch.slab] = most;
  });
  const move = bins.sweep((batch) => {
    for (const a of flow.walls.mobileAxes) {
      const g = descent[a];
      for (let q = 0; q < batch.count; q++) row[q] = g[batch.start + q];
      moveAlong(grid, a, batch, points.position[a], row, -length[0]);
    }
  });

  return () => {
    const { count, node, from, to } = bins.wet;
    ground.gather(["solid"]);
    kernels.clear(excess, 0, count);
    measure();
    for (let i = 0; i < count; i++) {
      excess[i] = Math.max(0, excess[i] - (1 + slack) * ground.room[node[i]]);
      // A point about to leave overfills the last node, and pushing it back would close the side.
      if (excess[i] > 0 && grid.isOpen(node[i])) excess[i] = 0;
    }
    const own = excess.subarray(from),
      error = grid.whole.sum(kernels.dot(own, own, to - from));
    if (Math.sqrt(error) < NOTHING * grid.cellVolume) return false;
    for (const sums of [squares, heaviest]) kernels.clear(sums, 0, bins.slabs);
    differentiate();
    let steepness = 0, mass = 0;
    for (let slab = 0; slab < bins.slabs; slab++) {
      steepness += squares[slab];
      mass = Math.max(mass, heaviest[slab]);
    }
    steepness = grid.whole.sum(steepness), mass = grid.whole.max(mass);
    // An excess that is the same everywhere has no way down, and the step would be unbounded.
    length[0] = Math.min(error / steepness, longestStep(flow, mass));
    move();
    return true;
  };
}

/** The step that would cancel a ripple of the excess some fifteen cells long, for points of this mass. */
function longestStep(
  { domain: { grid, settings } }: Flow,
  mass: number,
): number {
  return 3 * grid.cell * grid.cell * settings.density /
    (mass * grid.cellVolume);
}
