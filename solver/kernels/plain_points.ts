/** The point kernels as their definitions read. They serve any basis, polynomial or not. */

import type { Basis } from "../grid/basis.ts";
import { offsetOf } from "../grid/grid.ts";
import type { Stencil } from "../linear/stencil.ts";
import { BATCH, type Batch, type Bins } from "../points/bins.ts";
import { type PointKernels, VALUE } from "./kernels.ts";

/** The slot of node J in node I's row, for each pair of the nodes that a point touches. */
export function pairSlots(stencil: Stencil, support: number): Int32Array {
  return Int32Array.from({ length: support * support }, (_, pair) => {
    const i = Math.floor(pair / support), j = pair % support;
    return stencil.slotAt(
      [0, 1, 2].map((axis) => offsetOf(j, axis) - offsetOf(i, axis)),
    );
  });
}

/** Point kernels over a table of S and ∇S, which is filled for one batch at a time. */
export function plainPointKernels(
  bins: Bins,
  stencil: Stencil,
  basis: Basis,
): PointKernels {
  const { groupStart, groupNodes } = bins, { support, dimension } = bins.grid;
  const entry = support * (dimension + 1),
    table = new Float64Array(BATCH * entry);
  const local = new Float64Array(support * support), xi = bins.xi.map(() => 0);
  const slots = pairSlots(stencil, support);
  const levers = [VALUE, 0, 1, 2].map((axis) =>
    Float64Array.from(
      { length: support },
      (_, n) => axis === VALUE ? 1 : offsetOf(n, axis),
    )
  );
  const originOf = (row: Float64Array, batch: Batch): number =>
    row.byteOffset < stencil.arena.localEnd ? batch.start : 0;
  let tabulatedSort = -1, tabulatedGroup = -1;

  function tabulate(batch: Batch): void {
    if (tabulatedSort === bins.sorts && tabulatedGroup === batch.firstGroup) {
      return;
    }
    tabulatedSort = bins.sorts, tabulatedGroup = batch.firstGroup;
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      for (let p = groupStart[g]; p < groupStart[g + 1]; p++) {
        for (let axis = 0; axis < dimension; axis++) {
          xi[axis] = bins.xi[axis][p];
        }
        basis.tabulate(table, (p - batch.start) * entry, xi, bins.groupEnds[g]);
      }
    }
  }

  function gather(
    batch: Batch,
    field: Float64Array,
    row: Float64Array,
    derivative: number,
    lever = VALUE,
  ): void {
    tabulate(batch);
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      for (let n = 0; n < support; n++) {
        local[n] = levers[lever + 1][n] * field[groupNodes[g * support + n]];
      }
      for (
        let q = groupStart[g] - batch.start,
          end = groupStart[g + 1] - batch.start;
        q < end;
        q++
      ) {
        const at = q * entry + (derivative + 1) * support;
        let sum = 0;
        for (let n = 0; n < support; n++) sum += table[at + n] * local[n];
        row[q] = sum;
      }
    }
  }

  function scatter(
    batch: Batch,
    row: Float64Array,
    field: Float64Array,
    derivative: number,
    lever = VALUE,
  ): void {
    tabulate(batch);
    const shift = batch.start - originOf(row, batch);
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      const first = groupStart[g] - batch.start,
        end = groupStart[g + 1] - batch.start;
      for (let n = 0; n < support; n++) {
        const at = (derivative + 1) * support + n;
        let sum = 0;
        for (let q = first; q < end; q++) {
          sum += table[q * entry + at] * row[q + shift];
        }
        field[groupNodes[g * support + n]] += levers[lever + 1][n] * sum;
      }
    }
  }

  return {
    interpolate(batch, field, jet): void {
      gather(batch, field, jet.value, VALUE);
      for (let axis = 0; axis < dimension; axis++) {
        gather(batch, field, jet.gradient[axis], axis);
      }
    },
    interpolateValue: (batch, field, row, lever) =>
      gather(batch, field, row, VALUE, lever),
    project(batch, jet, field): void {
      scatter(batch, jet.value, field, VALUE);
      for (let axis = 0; axis < dimension; axis++) {
        scatter(batch, jet.gradient[axis], field, axis);
      }
    },
    projectValue: (batch, row, field, lever) =>
      scatter(batch, row, field, VALUE, lever),
    compileSums: (sums) => (batch) => {
      const { start, count } = batch;
      for (const { into, products } of sums) {
        for (let q = 0; q < count; q++) into[q] = 0;
        for (const product of products) {
          const a = product[0], b = product[1], factor = product[2] ?? 1;
          const i = start - originOf(a, batch), j = start - originOf(b, batch);
          for (let q = 0; q < count; q++) {
            into[q] += a[i + q] * b[j + q] * factor;
          }
        }
      }
    },
    compileBlocks: (blocks) => (batch) => {
      tabulate(batch);
      for (let g = batch.firstGroup; g < batch.endGroup; g++) {
        for (const block of blocks) {
          const { matrix, factor, rowWeight, terms, transposed } = block;
          if (!block.extends) local.fill(0);
          for (const { coefficient, test, trial } of terms) {
            for (let p = groupStart[g]; p < groupStart[g + 1]; p++) {
              const at = (p - batch.start) * entry,
                right = at + (trial + 1) * support;
              for (let i = 0; i < support; i++) {
                const left = coefficient[p] *
                  table[at + (test + 1) * support + i];
                for (let j = 0; j < support; j++) {
                  local[i * support + j] += left * table[right + j];
                }
              }
            }
          }
          for (let i = 0; i < support; i++) {
            const row = groupNodes[g * support + i],
              weight = factor * (rowWeight?.[row] ?? 1);
            for (let j = 0; j < support; j++) {
              matrix[row * stencil.width + slots[i * support + j]] += weight *
                local[transposed ? j * support + i : i * support + j];
            }
          }
        }
      }
    },
  };
}
