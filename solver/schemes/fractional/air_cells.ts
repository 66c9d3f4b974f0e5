/**
 * The free surface of the paper's fractional-step scheme, found by volume fraction as in Kularathna
 * and Soga: a cell is air if it is empty, or thinly filled and next to an empty one. Its nodes have
 * p = 0, so the head is known only to a cell.
 */

import type { Flow } from "../../physics/flow.ts";
import { HIGH_END } from "../../mesh/grid.ts";
import type { Surface } from "./poisson.ts";

/**
 * The authors take a quarter. Under pressure, rounding the surface to its nearest node gives a fraction
 * of their error, but under suction it lets the water tear. Both are a little off the fractions that
 * rows of points give, so that round-off decides nothing.
 */
const UNDER_SUCTION = 0.24, UNDER_PRESSURE = 0.51;

/** Declares that surface. */
export function airCells(flow: Flow, inside: Float64Array): Surface {
  const { arena, grid, bins, points, kernels, settings } = flow.domain,
    { wet } = bins;
  // A cell has the number of its lowest node.
  const fraction = arena.floats(grid.count),
    around = grid.axes.map((axis) => grid.around(axis));
  const perMass = 1 / (settings.density * grid.cellVolume),
    cells = new Int32Array(8),
    down = [0, 0, 0];

  /** Lists the cells around a node. Bit a of the place in the list is set for the lower side along axis a. */
  function listCells(node: number): void {
    let highest = node;
    for (let axis = 0; axis < grid.dimension; axis++) {
      const i = grid.indexOf(node, axis),
        step = around[axis][3 * i] - around[axis][3 * i + 1];
      const atTop = grid.endOf(i, axis) === HIGH_END;
      if (atTop) highest += step;
      down[axis] = atTop ? 0 : step;
    }
    for (let k = 0; k < 8; k++) {
      cells[k] = highest + (k & 1) * down[0] + (k >> 1 & 1) * down[1] +
        (k >> 2) * down[2];
    }
  }

  const measure = bins.scatter(
    (batch) => {
      const { mass } = points, { porosity } = flow.ground, [x, y, z] = bins.xi;
      for (let g = batch.firstGroup; g < batch.endGroup; g++) {
        listCells(bins.groupCentre[g]);
        for (let p = bins.groupStart[g]; p < bins.groupStart[g + 1]; p++) {
          const side = (x[p] < 0 ? 1 : 0) | (y[p] < 0 ? 2 : 0) |
            (z !== undefined && z[p] < 0 ? 4 : 0);
          fraction[cells[side]] += perMass * mass[p] / porosity[p];
        }
      }
    },
    [fraction],
    grid.halo,
  );

  function isAir(cell: number, node: number): boolean {
    if (
      fraction[cell] >= (flow.guess[node] < 0 ? UNDER_SUCTION : UNDER_PRESSURE)
    ) return false;
    return fraction[cell] === 0 || grid.axes.some((axis) => {
      const i = grid.indexOf(cell, axis), own = around[axis][3 * i + 1];
      const up = grid.endOf(i + 1, axis) === HIGH_END
        ? own
        : around[axis][3 * i + 2];
      return fraction[cell - own + around[axis][3 * i]] === 0 ||
        fraction[cell - own + up] === 0;
    });
  }

  function find(): void {
    kernels.clear(fraction, 0, grid.count);
    measure();
    for (let i = wet.from; i < wet.to; i++) {
      let surface = grid.isOpen(wet.node[i]);
      listCells(wet.node[i]);
      for (let k = 0; k < 1 << grid.dimension; k++) {
        surface ||= isAir(cells[k], i);
      }
      inside[i] = surface ? 0 : 1;
    }
    wet.halo.share(inside);
  }

  return { find, outflow: () => 0, diagonal: () => 0, extend() {} };
}
