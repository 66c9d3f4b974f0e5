/**
 * From the points to the grid:
 *
 *     m_I = Σ S m,    m_I vⁿ_I = Σ S m (v_p + C_p (x_I − x_p)),    m_I p_I = Σ S m p_p
 *
 * where C_p is zero under FLIP.
 */

import type { Flow } from "../physics/flow.ts";
import { alone, ROW, type Sum } from "../compute/kernels/kernels.ts";

/** Added to each node's mass, in full cells, so that a node at the very edge of reach is not round-off. */
const LEAST_MASS = 1e-12;

/** Declares the transfer. It also samples the ground at the points and measures the fill. */
export function toGrid(flow: Flow): () => void {
  const { arena, grid, points, bins, kernels, settings } = flow.domain,
    { ground, mass, previous, guess, fill } = flow;
  const scratch = (): Float64Array => arena.localFloats(ROW);
  const h = grid.cell,
    row = scratch(),
    pressure = scratch(),
    momentum = grid.axes.map(scratch);
  const weighed = (
    into: Float64Array,
    value: Float64Array,
    factor?: number,
  ): Sum => ({ into, products: [[points.mass, value, factor]] });
  const toPrevious = momentum.map((row, a) =>
    [alone(row), previous[a]] as const
  );

  // x_I − x_p = h (o − ξ), where o = −1, 0 or 1 is the node's side of the point's nearest node.
  const central = kernels.compilePass({
    sums: [
      weighed(pressure, points.pressure),
      ...grid.axes.flatMap((a): Sum[] => [
        {
          into: row,
          products: (points.affine[a] ?? []).map((
            slope,
            b,
          ) => [slope, bins.xi[b], -h]),
        },
        {
          into: momentum[a],
          products: [[points.mass, points.velocity[a]], [points.mass, row]],
        },
      ]),
    ],
    project: [
      [alone(points.mass), mass],
      [alone(pressure), guess],
      ...toPrevious,
    ],
  });
  const levered = points.affine.map((_, b) =>
    kernels.compilePass({
      sums: grid.axes.map((a) => weighed(momentum[a], points.affine[a][b], h)),
      project: toPrevious,
      lever: b,
    })
  );

  const averaged = [...previous, guess], summed = [...averaged, mass, fill];
  const map = bins.scatter((batch) => {
    central(batch);
    for (const pass of levered) pass(batch);
  }, [...averaged, mass]);
  const sample = bins.scatter((batch) => {
    ground.volumes(batch, row);
    kernels.projectValue(batch, row, fill);
    ground.sample(batch, previous);
  }, [fill]);

  return () => {
    const { count, node } = bins.wet,
      least = LEAST_MASS * settings.density * grid.cellVolume;
    flow.gather();
    for (const field of summed) kernels.clear(field, 0, count);
    map();
    // The least-squares basis can weigh a node negatively in a corner.
    for (let i = 0; i < count; i++) mass[i] = Math.abs(mass[i]) + least;
    for (const field of averaged) {
      for (let i = 0; i < count; i++) field[i] /= mass[i];
    }
    sample();
    for (let i = 0; i < count; i++) {
      fill[i] = Math.max(0, fill[i]) / ground.room[node[i]];
    }
  };
}
