/**
 * A free surface that lies between the nodes, by the ghost-fluid method of Gibou, Fedkiw, Cheng and
 * Kang (2002). With φ a node's depth below the surface, the pressure near it is taken to be p = Gφ. In
 * the row of a node I under water, G = p_I/φ_I stands for the nodes J in the air and for the flux
 * through the surface, which changes only the diagonal:
 *
 *     L_II += (Σ_J L_IJ φ_J + ∫_Γ θ S_I) / φ_I
 */

import type { Flow } from "../../physics/flow.ts";
import type { Surface } from "./poisson.ts";

/** A node that is shallower than this, in cells, counts as air: its pressure is zero to that accuracy. */
const LEAST_DEPTH = 0.01;
/**
 * Above this, a node's fill says more about the points' noise than about the surface. Below it the
 * surface is near, if only that of a void, which the pressure then closes.
 */
const TELLING_FILL = 0.85;
/** The reach of a quadratic B-spline, in cells. */
const REACH = 1.5;

/** The depth in cells at which a flat surface gives a node this fill: the inverse of the spline's integral. */
export function depthOf(fill: number): number {
  if (fill > 0.5) return -depthOf(Math.max(0, 1 - fill));
  return fill < 1 / 6
    ? Math.cbrt(6 * fill) - REACH
    : Math.sqrt(3) * Math.sin(Math.asin(4 * (fill - 0.5) / Math.sqrt(3)) / 3);
}

/** The spline at a distance in cells. */
function spline(distance: number): number {
  return distance < 0.5
    ? 0.75 - distance * distance
    : Math.max(0, REACH - distance) ** 2 / 2;
}

/** Declares that surface. */
export function ghostSurface(flow: Flow, inside: Float64Array): Surface {
  const { stencil, grid } = flow.domain, { fill, pressure, ground } = flow;
  const { neighbours, width, slots, wet } = stencil;
  const distance = Float64Array.from(
    { length: slots },
    (_, slot) => Math.hypot(...grid.axes.map((a) => stencil.offsetOf(slot, a))),
  );
  // A product over the axes, so that an axis along which nothing varies changes nothing.
  const nearness = distance.map((r) => Math.exp(-r * r));
  // φ by a node's own fill; and for a fuller node by the nearest in the air, or infinite if none is near.
  const own = stencil.vector(), depth = stencil.vector();

  const measure = stencil.overStencils((from, to) => {
    for (let row = from; row < to; row++) {
      let least = Infinity;
      for (let slot = 0; slot < slots; slot++) {
        const other = own[neighbours[row * width + slot]];
        if (other < LEAST_DEPTH) {
          least = Math.min(least, other + distance[slot]);
        }
      }
      depth[row] = fill[row] < TELLING_FILL
        ? own[row]
        : Math.max(least, depthOf(TELLING_FILL));
    }
  }, [depth]);

  /** ∫_Γ θ S_I */
  const area = (row: number): number =>
    (1 - ground.wet.solid[row]) * ground.room[wet.node[row]] *
    spline(depth[row]) / grid.cell;
  return {
    find(): void {
      for (let i = 0; i < wet.count; i++) {
        own[i] = depthOf(fill[i]);
        inside[i] = own[i] < LEAST_DEPTH || grid.isOpen(wet.node[i]) ? 0 : 1;
      }
      measure();
    },
    outflow(row, velocity): number {
      if (depth[row] === Infinity) return 0;
      let flux = 0, square = 0;
      for (const a of grid.axes) {
        const at = row * width + stencil.centre, step = stencil.step[a];
        const [low, high] = [neighbours[at - step], neighbours[at + step]];
        // Past a wall a neighbour reads as the row itself, and the difference is one-sided.
        const slope = (fill[low] - fill[high]) *
          (low === row || high === row ? 2 : 1);
        flux += slope * velocity[a][row], square += slope * slope;
      }
      return square > 0 ? area(row) * flux / Math.sqrt(square) : 0;
    },
    diagonal(matrix, row): number {
      if (depth[row] === Infinity) return 0;
      let sum = area(row) / grid.cell;
      for (let at = row * width; at < row * width + slots; at++) {
        const other = own[neighbours[at]];
        if (other < LEAST_DEPTH) sum += matrix[at] * other;
      }
      return Math.max(0, sum) / depth[row];
    },
    extend: stencil.overStencils((from, to) => {
      for (let row = from; row < to; row++) {
        if (own[row] >= LEAST_DEPTH) continue;
        let moment = 0, norm = 0;
        for (let slot = 0; slot < slots; slot++) {
          const other = neighbours[row * width + slot];
          if (inside[other] === 0 || depth[other] === Infinity) continue;
          const weight = depth[other] * nearness[slot];
          moment += weight * pressure[other];
          norm += weight * depth[other];
        }
        pressure[row] = norm > 0 ? own[row] * moment / norm : 0;
      }
    }, [pressure]),
  };
}
