/** Reads a checkpoint that any number of ranks wrote, on any number of ranks. */

import type { Problem } from "../case/types.ts";
import { stack, type Table } from "../mesh/migration.ts";
import type { Whole } from "../parallel/whole.ts";
import { gridOf } from "../physics/domain.ts";
import { Network } from "../terrain/network.ts";
import { misfit, read, type Snapshot } from "./checkpoint.ts";
import { nodalOf } from "./slow_stepper.ts";

/** The way to read each piece. */
export type Pieces = readonly (() => Uint8Array)[];

/** The ranks take the pieces in turn. Each gets their rows, which may lie anywhere in the box. */
export function readPieces(
  problem: Problem,
  pieces: Pieces,
  whole: Whole,
): Snapshot {
  const { rank, size } = whole.ranks,
    own = pieces.filter((_, k) => k % size === rank).map((get) => read(get()));
  const [first] = own;
  if (
    own.some(({ cutting }) =>
      (cutting?.starts.length ?? 2) !== pieces.length + 1
    )
  ) {
    throw misfit();
  }
  if (!whole.isSplit && pieces.length === 1) return first;
  const isSlow = problem.regime === "slow";
  if (isSlow && first && !first.nodal) {
    first.nodal = nodalOf(new Network(problem, gridOf(problem)), first.carried);
    first.carried = first.carried.slice(0, 2);
  }
  const [{ arrays, ...common }] = whole.collect(
    first && { ...first, points: [], nodal: [], arrays: first.points.length },
  );
  const all = (columns: number, tables: Table[]): Table =>
    stack([
      Array.from({ length: columns }, () => new Float64Array()),
      ...tables,
    ]);
  return {
    ...common,
    // JSON has no NaN.
    progress: {
      ...common.progress,
      startMass: common.progress.startMass ?? NaN,
    },
    points: all(arrays, own.map(({ points }) => points)),
    nodal: isSlow ? all(3, own.map(({ nodal }) => nodal!)) : undefined,
  };
}
