/** The point kernels as their definitions read. They serve any basis, polynomial or not. */

import type { Basis } from "../../mesh/basis.ts";
import { offsetOf } from "../../mesh/grid.ts";
import type { Stencil } from "../../mesh/stencil.ts";
import { BATCH, type Batch, type Bins } from "../../mesh/bins.ts";
import {
  type AssemblyKernels,
  type PointKernels,
  type Sum,
  type Term,
  VALUE,
} from "./kernels.ts";

/** The table holds every point if it then has at most this many entries, and else one batch at a time. */
const MOST_ENTRIES = 4e6;

/** The slot of node J in node I's row, for each pair of the nodes that a point touches. */
function pairSlots(stencil: Stencil, support: number): Int32Array {
  return Int32Array.from({ length: support * support }, (_, pair) => {
    const i = Math.floor(pair / support), j = pair % support;
    return stencil.slotAt(
      [0, 1, 2].map((axis) => offsetOf(j, axis) - offsetOf(i, axis)),
    );
  });
}

/** Point kernels over a table of S and ∇S. */
export function plainPointKernels(
  bins: Bins,
  stencil: Stencil,
  basis: Basis,
): PointKernels & AssemblyKernels {
  const { groupStart, groupNodes } = bins, { support, dimension } = bins.grid;
  const entry = support * (dimension + 1),
    whole = bins.points.capacity * entry <= MOST_ENTRIES;
  let table = new Float64Array(0);
  const local = new Float64Array(support * support), xi = bins.xi.map(() => 0);
  const [zeros, work, ...slopes] = Array.from(
    { length: 2 + dimension },
    () => stencil.arena.localFloats(BATCH),
  );
  const slots = pairSlots(stencil, support);
  const levers = [VALUE, 0, 1, 2].map((axis) =>
    Float64Array.from(
      { length: support },
      (_, n) => axis === VALUE ? 1 : offsetOf(n, axis),
    )
  );
  const originOf = (row: Float64Array, batch: Batch): number =>
    row.byteOffset < stencil.arena.localEnd ? batch.start : 0;
  /** The sort for which the batch that starts at each point was tabulated. */
  const tabulated = new Map<number, number>();

  /** Fills the table for a batch, and gives where its first point is. */
  function tabulate(batch: Batch): number {
    const first = whole ? batch.start * entry : 0;
    if (tabulated.get(batch.start) === bins.sorts) return first;
    if (table.length === 0) {
      table = new Float64Array((whole ? bins.points.capacity : BATCH) * entry);
    }
    if (!whole) tabulated.clear();
    tabulated.set(batch.start, bins.sorts);
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      for (let p = groupStart[g]; p < groupStart[g + 1]; p++) {
        for (let axis = 0; axis < dimension; axis++) {
          xi[axis] = bins.xi[axis][p];
        }
        basis.tabulate(
          table,
          first + (p - batch.start) * entry,
          xi,
          bins.groupEnds[g],
        );
      }
    }
    return first;
  }

  function gather(
    batch: Batch,
    field: Float64Array,
    value: Float64Array,
    gradient?: Float64Array[],
    lever = VALUE,
  ): void {
    const first = tabulate(batch),
      S = table,
      side = levers[lever + 1],
      [dx, dy, dz] = gradient ?? [];
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      for (let n = 0; n < support; n++) {
        local[n] = side[n] * field[groupNodes[g * support + n]];
      }
      for (
        let q = groupStart[g] - batch.start,
          end = groupStart[g + 1] - batch.start;
        q < end;
        q++
      ) {
        let sum = 0, x = 0, y = 0, z = 0;
        for (let n = 0, at = first + q * entry; n < support; n++, at++) {
          const nodal = local[n];
          sum += S[at] * nodal;
          if (!dx) continue;
          x += S[at + support] * nodal;
          y += S[at + 2 * support] * nodal;
          if (dz) z += S[at + 3 * support] * nodal;
        }
        value[q] = sum;
        if (dx) dx[q] = x, dy[q] = y;
        if (dz) dz[q] = z;
      }
    }
  }

  function scatter(
    batch: Batch,
    field: Float64Array,
    value: Float64Array,
    gradient?: Float64Array[],
    lever = VALUE,
  ): void {
    const first = tabulate(batch),
      S = table,
      side = levers[lever + 1],
      [dx, dy, dz] = gradient ?? [];
    const shift = batch.start - originOf(value, batch);
    for (let g = batch.firstGroup; g < batch.endGroup; g++) {
      for (let n = 0; n < support; n++) local[n] = 0;
      for (
        let q = groupStart[g] - batch.start,
          end = groupStart[g + 1] - batch.start;
        q < end;
        q++
      ) {
        const own = value[q + shift],
          x = dx ? dx[q] : 0,
          y = dx ? dy[q] : 0,
          z = dz ? dz[q] : 0;
        for (let n = 0, at = first + q * entry; n < support; n++, at++) {
          let sum = S[at] * own;
          if (dx) sum += S[at + support] * x + S[at + 2 * support] * y;
          if (dz) sum += S[at + 3 * support] * z;
          local[n] += sum;
        }
      }
      for (let n = 0; n < support; n++) {
        field[groupNodes[g * support + n]] += side[n] * local[n];
      }
    }
  }

  function evaluate(batch: Batch, { into, products }: Sum): void {
    const { start, count } = batch;
    for (let q = 0; q < count; q++) work[q] = 0;
    for (const product of products) {
      const a = product[0], b = product[1], factor = product[2] ?? 1;
      const i = start - originOf(a, batch), j = start - originOf(b, batch);
      for (let q = 0; q < count; q++) work[q] += a[i + q] * b[j + q] * factor;
    }
    for (let q = 0; q < count; q++) into[q] = work[q];
  }

  /** Adds a term to the local matrix of a group. */
  function addTerm(
    batch: Batch,
    g: number,
    { coefficient, test, trial }: Term,
  ): void {
    const first = tabulate(batch), S = table;
    for (let p = groupStart[g]; p < groupStart[g + 1]; p++) {
      const at = first + (p - batch.start) * entry,
        right = at + (trial + 1) * support;
      for (let i = 0; i < support; i++) {
        const left = coefficient[p] * S[at + (test + 1) * support + i];
        for (let j = 0; j < support; j++) {
          local[i * support + j] += left * S[right + j];
        }
      }
    }
  }

  return {
    interpolate: (batch, field, jet) =>
      gather(batch, field, jet.value, jet.gradient),
    interpolateValue: (batch, field, row, lever) =>
      gather(batch, field, row, undefined, lever),
    projectValue: (batch, row, field) => scatter(batch, field, row),
    compilePass(pass) {
      const {
        interpolate = [],
        sums = [],
        project = [],
        divergence,
        gradient,
        lever,
      } = pass;
      return (batch) => {
        for (const [field, jet] of interpolate) {
          gather(batch, field, jet.value, jet.gradient, lever);
        }
        divergence?.[1].fill(0);
        divergence?.[0].forEach((field, a) => {
          gather(batch, field, work, slopes);
          for (let q = 0; q < batch.count; q++) {
            divergence[1][q] += slopes[a][q];
          }
        });
        for (const sum of sums) evaluate(batch, sum);
        for (const [jet, field] of project) {
          scatter(batch, field, jet.value, jet.gradient, lever);
        }
        gradient?.[1].forEach((field, a) =>
          scatter(
            batch,
            field,
            zeros,
            slopes.map((_, b) => a === b ? gradient[0] : zeros),
          )
        );
      };
    },
    compileBlocks(blocks) {
      const sum = bins.scatter((batch) => {
        for (let g = batch.firstGroup; g < batch.endGroup; g++) {
          for (const { matrix, factor, rowWeight, terms } of blocks) {
            local.fill(0);
            for (const term of terms) {
              if (batch.porous || !term.porousOnly) addTerm(batch, g, term);
            }
            for (let i = 0; i < support; i++) {
              const row = groupNodes[g * support + i],
                weight = factor * (rowWeight?.[row] ?? 1);
              for (let k = i * support; k < (i + 1) * support; k++) {
                matrix[row * stencil.width + slots[k]] += weight * local[k];
              }
            }
          }
        }
      });
      const matrices = [...new Set(blocks.map(({ matrix }) => matrix))];
      return () => {
        for (const matrix of matrices) {
          matrix.fill(0, 0, stencil.wet.count * stencil.width);
        }
        sum();
        stencil.wet.halo.collect(matrices);
      };
    },
  };
}
