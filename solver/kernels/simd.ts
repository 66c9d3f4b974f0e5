/** The kernels of kernels.wasm, behind the same interfaces as their plain twins. */

import { HIGH_END, INSIDE, LOW_END, offsetOf } from "../grid/grid.ts";
import { splineOf } from "../grid/spline.ts";
import type { Stencil } from "../linear/stencil.ts";
import type { Arena } from "../parallel/arena.ts";
import type { Bins } from "../points/bins.ts";
import {
  LEAST_INCOMPLETE_PIVOT,
  LEAST_PIVOT,
  type LinearKernels,
  NEGLIGIBLE,
  type PointKernels,
  ROW,
  VALUE,
} from "./kernels.ts";
import { pairSlots } from "./plain_points.ts";

type Exports = Record<string, (...values: number[]) => number>;

/** In the binary: a shared memory of at least and at most 65535 pages. */
const MEMORY_TYPE = [0x03, 0xff, 0xff, 0x03, 0xff, 0xff, 0x03];

/**
 * The kernels for a memory of exactly this size. Deno checks every address in software, and against
 * a size that the module declares as fixed that takes one instruction in place of four.
 */
function moduleFor(memory: WebAssembly.Memory): WebAssembly.Module {
  const binary = Deno.readFileSync(new URL("kernels.wasm", import.meta.url)),
    pages = memory.buffer.byteLength / 65536;
  const at = binary.findIndex((_, i) =>
    MEMORY_TYPE.every((byte, k) => binary[i + k] === byte)
  );
  const size = [pages & 0x7f | 0x80, pages >> 7 & 0x7f | 0x80, pages >> 14];
  binary.set([...size, ...size], at + 1);
  return new WebAssembly.Module(binary);
}

/** Starts this thread's instance of the SIMD kernels. They serve the folded B-splines alone. */
export function simdKernels(
  bins: Bins,
  stencil: Stencil,
): PointKernels & LinearKernels {
  const { arena } = stencil, { grid } = bins;
  const wasm = new WebAssembly.Instance(moduleFor(arena.memory), {
    env: { memory: arena.memory },
  }).exports as Exports;
  wasm.configure(
    grid.dimension,
    grid.cell,
    8 * ROW,
    arena.localEnd,
    arena.localFloats(2048).byteOffset,
    ...[bins.groupStart, bins.groupEnds, bins.groupNodes, ...bins.xi].map((
      array,
    ) => array.byteOffset),
  );
  return {
    ...pointKernels(wasm, bins, stencil),
    ...linearKernels(wasm, arena),
  };
}

function pointKernels(
  wasm: Exports,
  { grid }: Bins,
  stencil: Stencil,
): PointKernels {
  const {
    interpolate,
    project,
    evaluateSums,
    sumMoments,
    addTerm,
    addLocal,
  } = wasm;
  const { arena, width } = stencil;
  const tables = quarticTables(arena, grid.cell),
    pairs = [false, true].map((transposed) =>
      pairOffsets(stencil, grid.support, transposed)
    );
  return {
    interpolate(batch, field, jet): void {
      interpolate(
        batch.firstGroup,
        batch.endGroup,
        field.byteOffset,
        jet.value.byteOffset,
        1,
        VALUE,
      );
    },
    interpolateValue(batch, field, row, lever = VALUE): void {
      interpolate(
        batch.firstGroup,
        batch.endGroup,
        field.byteOffset,
        row.byteOffset,
        0,
        lever,
      );
    },
    project(batch, jet, field): void {
      project(
        batch.firstGroup,
        batch.endGroup,
        jet.value.byteOffset,
        field.byteOffset,
        1,
        VALUE,
      );
    },
    projectValue(batch, row, field, lever = VALUE): void {
      const first = row.byteOffset +
        (row.byteOffset < arena.localEnd ? 0 : 8 * batch.start);
      project(
        batch.firstGroup,
        batch.endGroup,
        first,
        field.byteOffset,
        0,
        lever,
      );
    },
    compileSums(sums) {
      const words = arena.localIntegers(
        4 * sums.reduce((n, { products }) => n + 1 + products.length, 0),
      );
      const factors = new Float64Array(
        words.buffer,
        words.byteOffset,
        words.length / 2,
      );
      let record = 0;
      for (const { into, products } of sums) {
        words.set([into.byteOffset, products.length], 4 * record++);
        for (const [a, b, factor = 1] of products) {
          words.set([a.byteOffset, b.byteOffset], 4 * record);
          factors[2 * record++ + 1] = factor;
        }
      }
      const program = words.byteOffset, end = program + words.byteLength;
      return (batch) =>
        void evaluateSums(program, end, 8 * batch.start, 8 * batch.count);
    },
    compileBlocks(blocks) {
      const rows = [
        ...new Set(
          blocks.flatMap(({ terms }) => terms.map((term) => term.coefficient)),
        ),
      ];
      // Addresses are made 32-bit integers here, once, rather than at each call.
      const sources = rows.map((row) => row.byteOffset | 0),
        moments = rows.map(() => arena.localFloats(128).byteOffset);
      const plan = blocks.map((
        { matrix, factor, rowWeight, terms, ...block },
      ) => ({
        pairs: pairs[block.transposed ? 1 : 0],
        stride: block.transposed ? 24 : 8,
        matrix: matrix.byteOffset | 0,
        factor,
        rowWeight: (rowWeight?.byteOffset ?? 0) | 0,
        terms: terms.map(({ coefficient, test, trial }, t) => ({
          accumulate: block.extends || t > 0 ? 1 : 0,
          moments: moments[rows.indexOf(coefficient)],
          test,
          trial,
        })),
      }));
      return (batch) => {
        for (let group = batch.firstGroup; group < batch.endGroup; group++) {
          for (let k = 0; k < sources.length; k++) {
            sumMoments(group, sources[k], moments[k]);
          }
          for (let b = 0; b < plan.length; b++) {
            const { matrix, pairs, stride, factor, rowWeight, terms } = plan[b];
            for (let t = 0; t < terms.length; t++) {
              const { moments, test, trial, accumulate } = terms[t];
              addTerm(group, moments, tables, test, trial, accumulate);
            }
            addLocal(group, matrix, width, pairs, stride, factor, rowWeight);
          }
        }
      };
    },
  };
}

function linearKernels(wasm: Exports, arena: Arena): LinearKernels {
  const {
    clear,
    factorIncomplete,
    solveIncomplete,
    dot,
    addScaled,
    subtractProduct,
    formSchur,
    factorSkyline,
    solveSkyline,
  } = wasm;
  const addresses = arena.localIntegers(9);
  return {
    clear: (x, from, to) => void clear(x.byteOffset + 8 * from, to - from),
    dot: (x, y, n) => dot(x.byteOffset, y.byteOffset, n),
    addScaled: (y, factor, x, n) =>
      void addScaled(y.byteOffset, factor, x.byteOffset, n),
    subtractProduct(y, { neighbours, width }, matrix, x, from, to): void {
      subtractProduct(
        y.byteOffset,
        neighbours.byteOffset,
        width,
        matrix.byteOffset,
        x.byteOffset,
        from,
        to,
      );
    },
    formSchur(
      schur,
      { neighbours, width },
      { inverse, gradient, divergence, laplacian, interior },
      from,
      to,
    ): void {
      for (let k = 0; k < 3; k++) {
        const axis = Math.min(k, inverse.length - 1);
        addresses[k] = inverse[axis].byteOffset;
        addresses[3 + k] = gradient[axis].byteOffset;
        addresses[6 + k] = divergence[axis].byteOffset;
      }
      formSchur(
        schur.byteOffset,
        neighbours.byteOffset,
        width,
        addresses.byteOffset,
        laplacian.byteOffset,
        interior.byteOffset,
        NEGLIGIBLE,
        from,
        to,
      );
    },
    factorIncomplete(factors, { neighbours, width }, from, to): void {
      factorIncomplete(
        factors.byteOffset,
        neighbours.byteOffset,
        width,
        LEAST_INCOMPLETE_PIVOT,
        from,
        to,
      );
    },
    solveIncomplete(factors, { neighbours, width }, x, from, to): void {
      solveIncomplete(
        factors.byteOffset,
        neighbours.byteOffset,
        width,
        x.byteOffset,
        from,
        to,
      );
    },
    factorSkyline({ start, lower, upper, diagonal }, n): void {
      factorSkyline(
        start.byteOffset,
        lower.byteOffset,
        upper.byteOffset,
        diagonal.byteOffset,
        LEAST_PIVOT,
        n,
      );
    },
    solveSkyline({ start, lower, upper, diagonal }, x, n): void {
      solveSkyline(
        start.byteOffset,
        lower.byteOffset,
        upper.byteOffset,
        diagonal.byteOffset,
        x.byteOffset,
        n,
      );
    },
  };
}

/** The products of two splines or their derivatives, laid out as `assembly/blocks.ts` reads them. */
function quarticTables(arena: Arena, cell: number): number {
  const tables = arena.localFloats(12 * 96);
  for (const end of [INSIDE, LOW_END, HIGH_END]) {
    for (let kind = 0; kind < 4; kind++) {
      const at = 96 * (4 * end + kind),
        test = kind >= 2,
        trial = kind % 2 === 1;
      const scale = (test ? 1 / cell : 1) * (trial ? 1 / cell : 1);
      for (let pair = 0; pair < 9; pair++) {
        splineOf(end, Math.floor(pair / 3), test).forEach((left, m) => {
          splineOf(end, pair % 3, trial).forEach((right, n) => {
            tables[at + 5 * pair + m + n] += scale * left * right;
            tables[at + 46 + 10 * (m + n) + pair] += scale * left * right;
          });
        });
      }
    }
  }
  return tables.byteOffset;
}

/** For each pair of nodes, two 16-bit byte offsets: in the local matrix and in the stencil's row. */
function pairOffsets(
  stencil: Stencil,
  support: number,
  transposed: boolean,
): number {
  const offsets = stencil.arena.localIntegers(support * support),
    strides = support === 9 ? [1, 10] : [1, 10, 90];
  pairSlots(stencil, support).forEach((slot, pair) => {
    const nodes = [Math.floor(pair / support), pair % support],
      [i, j] = transposed ? nodes.reverse() : nodes;
    const local = strides.reduce(
      (sum, stride, a) =>
        sum + stride * (3 * offsetOf(i, a) + offsetOf(j, a) + 4),
      0,
    );
    offsets[pair] = 8 * local | 8 * slot << 16;
  });
  return offsets.byteOffset;
}
