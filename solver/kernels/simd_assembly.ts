/**
 * Assembly by sum factorisation over the whole grid. Each node sums the 5^d moments of a coefficient
 * over its nearest points, and these become its row an axis at a time. Terms that agree along the
 * axes done so far share that work.
 */

import { HIGH_END, INSIDE, LOW_END } from "../grid/grid.ts";
import type { Stencil } from "../linear/stencil.ts";
import type { Bins } from "../points/bins.ts";
import { lazily } from "./generated/code.ts";
import {
  contractionCode,
  QUARTICS,
  quartics,
} from "./generated/contraction.ts";
import type { AssemblyKernels, Block, Term } from "./kernels.ts";

/** The mark of a row that is all zero, and is never written. Any other is the node's `groupEnds`. */
const EMPTY = -1;

/** Rows on their way from moments to couplings. */
interface Stage {
  rows: Float64Array;
  marks: Int32Array;
}

/** A term, and where it goes. */
type Entry = Term & { block: Block };

/** Sets the moments of one group at an address, or adds to them. */
export type SumMoments = (
  group: number,
  coefficient: number,
  moments: number,
  adds: number,
) => void;

/** This thread's kernels. They serve the folded B-splines alone. */
export function simdAssembly(
  bins: Bins,
  stencil: Stencil,
  sumMoments: SumMoments,
): AssemblyKernels {
  const { arena, width, centre, neighbours } = stencil,
    { grid, groupNodes, groupEnds } = bins;
  const axes = grid.order.toReversed(), rowBytes = 8 * width;
  const tables = arena.localFloats(12 * QUARTICS),
    zeros = arena.localFloats(width).byteOffset,
    weight = arena.localFloats(1);
  for (const end of [INSIDE, LOW_END, HIGH_END]) {
    for (let kind = 0; kind < 4; kind++) {
      tables.set(
        quartics(end, kind >= 2, kind % 2 === 1, grid.cell),
        QUARTICS * (3 * kind + end),
      );
    }
  }
  const [setRow, addRow] = [false, true].map((adds) =>
    lazily(() => contractionCode(stencil.slots, adds).start(arena.memory))
  );
  const kindOf = ({ test, trial }: Term, axis: number): number =>
    (test === axis ? 2 : 0) + (trial === axis ? 1 : 0);

  function moments(
    { coefficient, porousOnly }: Term,
    { rows, marks }: Stage,
  ): () => void {
    const source = coefficient.byteOffset,
      first = rows.byteOffset,
      { support } = grid;
    const sum = bins.sweep((batch) => {
      if (porousOnly && !batch.porous) return;
      for (let group = batch.firstGroup; group < batch.endGroup; group++) {
        const row = groupNodes[group * support + (support >> 1)];
        sumMoments(
          group,
          source,
          first + row * rowBytes,
          marks[row] === EMPTY ? 0 : 1,
        );
        marks[row] = groupEnds[group];
      }
    });
    return () => {
      marks.fill(EMPTY, 0, bins.wet.count);
      sum();
    };
  }

  /** From one stage to the next along an axis, or into a block along the last. */
  function contraction(
    { rows, marks }: Stage,
    axis: number,
    kind: number,
    into: Stage | Block,
  ): () => void {
    const block = "matrix" in into ? into : undefined,
      next = "marks" in into ? into.marks : undefined;
    const out = ("matrix" in into ? into.matrix : into.rows).byteOffset,
      first = rows.byteOffset;
    const step = stencil.step[axis],
      table = tables.byteOffset + 8 * QUARTICS * 3 * kind,
      weightAt = weight.byteOffset;
    const rowOf = (row: number, mark: number): number =>
      mark === EMPTY ? zeros : first + row * rowBytes;
    const tableOf = (mark: number): number =>
      mark === EMPTY ? table : table + 8 * QUARTICS * (mark >> 2 * axis & 3);
    return stencil.overRows((from, to) => {
      const contract = block ? addRow() : setRow();
      for (let row = from; row < to; row++) {
        const below = neighbours[row * width + centre - step],
          above = neighbours[row * width + centre + step];
        const low = below === row ? EMPTY : marks[below],
          own = marks[row],
          high = above === row ? EMPTY : marks[above];
        // The three agree in their ends along the axes that are left.
        const mark = Math.max(low, own, high);
        if (next) next[row] = mark;
        if (mark === EMPTY) continue;
        if (block) {
          weight[0] = block.rowWeight
            ? block.factor * block.rowWeight[row]
            : block.factor;
          if (weight[0] === 0) continue;
        }
        contract(
          out + row * rowBytes,
          rowOf(below, low),
          rowOf(row, own),
          rowOf(above, high),
          tableOf(low),
          tableOf(own),
          tableOf(high),
          weightAt,
        );
      }
    });
  }

  function contractions(
    entries: Entry[],
    stages: Stage[],
    done: number,
  ): (() => void)[] {
    const axis = axes[done];
    if (done === axes.length - 1) {
      return entries.map((entry) =>
        contraction(stages[done], axis, kindOf(entry, axis), entry.block)
      );
    }
    return [...Map.groupBy(entries, (entry) => kindOf(entry, axis))].flatMap((
      [kind, alike],
    ) => [
      contraction(stages[done], axis, kind, stages[done + 1]),
      ...contractions(alike, stages, done + 1),
    ]);
  }

  return {
    compileBlocks(blocks, spare) {
      const stages = axes.map((_, k) => ({
        rows: spare[k],
        marks: arena.integers(bins.wet.capacity),
      }));
      const entries = blocks.flatMap((block) =>
        block.terms.map((term) => ({ ...term, block }))
      );
      const steps = [
        ...Map.groupBy(entries, ({ coefficient }) => coefficient).values(),
      ]
        .flatMap((
          alike,
        ) => [moments(alike[0], stages[0]), ...contractions(alike, stages, 0)]);
      return () => steps.forEach((step) => step());
    },
  };
}
