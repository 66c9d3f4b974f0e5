/**
 * Assembly by sum factorisation over the whole grid. Each node sums the 5^d moments of a coefficient
 * over its nearest points, and these become its row an axis at a time. Terms that agree along the
 * axes done so far share that work.
 */

import { HIGH_END, INSIDE, LOW_END } from "../../mesh/grid.ts";
import type { Stencil } from "../../mesh/stencil.ts";
import { partsOf, startOf } from "../../parallel/team.ts";
import type { Bins } from "../../mesh/bins.ts";
import { lazily } from "./compiler/code.ts";
import {
  contractionCode,
  FILLED,
  QUARTICS,
  quartics,
} from "./compiler/contraction.ts";
import type { AssemblyKernels, Block, Term } from "./kernels.ts";

/** Matrix entries in one thread's part. */
const GRAIN = 8192;

/** A term, and where it goes. */
type Entry = Term & { block: Block };

/** Work on the rows `from … to − 1`, whose stages lie `shift` bytes before the rows' own place. */
type Step = (from: number, to: number, shift: number) => void;

/** This thread's kernels. They serve the folded B-splines alone. */
export function simdAssembly(
  bins: Bins,
  stencil: Stencil,
  { sumMoments, addRows, clear }: Record<string, (...values: number[]) => void>,
): AssemblyKernels {
  const { arena, team, width } = stencil,
    { grid, wet, groupNodes, groupEnds } = bins;
  const axes = grid.order.toReversed(), rowBytes = 8 * width;
  const tables = arena.localFloats(12 * QUARTICS),
    zeros = arena.localFloats(width).byteOffset;
  for (const end of [INSIDE, LOW_END, HIGH_END]) {
    for (let kind = 0; kind < 4; kind++) {
      tables.set(
        quartics(end, kind >= 2, kind % 2 === 1, grid.cell),
        QUARTICS * (3 * kind + end),
      );
    }
  }
  const contract = lazily(() =>
    contractionCode(stencil, zeros).start(arena.memory)
  );
  // The rows on their way from moments to couplings, after each axis, and the marks from the moments on.
  const stages = axes.map(() => stencil.matrix().byteOffset),
    marks = [0, ...axes].map(() => arena.integers(wet.capacity));
  const kindOf = ({ test, trial }: Term, axis: number): number =>
    (test === axis ? 2 : 0) + (trial === axis ? 1 : 0);

  function moments(
    { coefficient, porousOnly }: Term,
    first: number,
  ): () => void {
    const source = coefficient.byteOffset,
      [filled] = marks,
      { support } = grid;
    const sum = bins.sweep((batch) => {
      if (porousOnly && !batch.porous) return;
      for (let group = batch.firstGroup; group < batch.endGroup; group++) {
        const row = groupNodes[group * support + (support >> 1)];
        sumMoments(
          group,
          source,
          first + row * rowBytes,
          filled[row] === 0 ? 0 : 1,
        );
        filled[row] = FILLED | groupEnds[group];
      }
    });
    return () => {
      filled.fill(0, 0, wet.count);
      sum();
    };
  }

  /** The steps from rows with `done` axes behind them to the blocks. */
  function contractions(entries: Entry[], rows: number, done: number): Step[] {
    const axis = axes[done], filled = marks[done].byteOffset;
    if (done === axes.length) {
      return entries.map(
        ({ block: { matrix, factor, rowWeight } }): Step => (from, to, shift) =>
          addRows(
            matrix.byteOffset,
            matrix.BYTES_PER_ELEMENT,
            rows - shift,
            filled,
            factor,
            rowWeight?.byteOffset ?? 0,
            from,
            to,
          ),
      );
    }
    const kinds = Map.groupBy(entries, (entry) => kindOf(entry, axis));
    return [...kinds].flatMap(([kind, alike]): Step[] => [
      (from, to, shift) =>
        contract()(
          from,
          to,
          axis,
          stencil.step[axis],
          tables.byteOffset + 8 * QUARTICS * 3 * kind,
          done === 0 ? rows : rows - shift,
          filled,
          stages[done] - shift,
          marks[done + 1].byteOffset,
        ),
      ...contractions(alike, stages[done], done + 1),
    ]);
  }

  /**
   * Only the first axis leaves a plane of nodes, so a few planes take all their steps while they are
   * in cache. If there is room, a thread keeps its stages in the same rows for all its planes.
   */
  function overPlanes(steps: Step[]): () => void {
    const plane = grid.stride[axes[0]],
      most = Math.max(plane, Math.floor(GRAIN / width)),
      hasRoom = team.threads * most <= wet.capacity,
      parts = (): number => partsOf(wet.count * width, GRAIN);
    /** The first row of a row's plane. */
    const planeOf = (row: number): number => {
      const first = wet.node[row] - wet.node[row] % plane;
      while (row < wet.count && row > 0 && wet.node[row - 1] >= first) row--;
      return row;
    };
    const run = team.loop((part) => {
      const end = planeOf(startOf(part + 1, parts(), wet.count));
      for (
        let from = planeOf(startOf(part, parts(), wet.count)), to;
        from < end;
        from = to
      ) {
        to = planeOf(Math.min(end, from + most));
        const shift = hasRoom ? (from - arena.thread * most) * rowBytes : 0;
        for (const step of steps) step(from, to, shift);
      }
    });
    return () => run(parts());
  }

  return {
    compileBlocks(blocks, { byteOffset: spare }) {
      const entries = blocks.flatMap((block) =>
        block.terms.map((term) => ({ ...term, block }))
      );
      const matrices = [...new Set(blocks.map(({ matrix }) => matrix))];
      const clearing = matrices.map(
        (matrix): Step => {
          const bytes = width * matrix.BYTES_PER_ELEMENT;
          return (from, to) =>
            clear(matrix.byteOffset + from * bytes, (to - from) * bytes / 8);
        },
      );
      const work = [
        ...Map.groupBy(entries, ({ coefficient }) => coefficient).values(),
      ].flatMap((alike, k) => [
        moments(alike[0], spare),
        overPlanes([
          ...k === 0 ? clearing : [],
          ...contractions(alike, spare, 0),
        ]),
      ]);
      return () => {
        for (const run of work) run();
        wet.halo.collect(matrices);
      };
    },
  };
}
