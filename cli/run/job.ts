/** What every rank does in a run: it steps its part, and writes its pieces of each output. */

import { join } from "node:path";
import { gridFile, pointsFile } from "../../reports/export/vtk/files.ts";
import { gridIndex, pointsIndex } from "../../reports/export/vtk/pieces.ts";
import { parseCase } from "../../solver/case/parse.ts";
import type { Case, Problem } from "../../solver/case/types.ts";
import { reclaim } from "../../solver/parallel/arena.ts";
import { estimate } from "../../solver/run/estimate.ts";
import type { Whole } from "../../solver/parallel/whole.ts";
import type { PartOptions } from "../../solver/run/run.ts";
import { simulatePart } from "../../solver/run/simulate.ts";
import type { Section, State } from "../../solver/state.ts";
import { collectFrames } from "../../suite/backends/frames.ts";
import { type Piece, readPiece, writePiece } from "./checkpoint.ts";
import { replaceFile } from "./disk.ts";
import { vtkName } from "./outputs.ts";

/** Points on a rank from which each copy that an output makes is freed before the next. */
const LARGE = 5e5;

/** Plain data, which rank 0 sends to the others. */
export interface Job {
  input: Case;
  out: string;
  threads?: number;
  vtk: boolean;
  /** The checkpoint to go on from, and whether the run ended there. */
  pieces?: Piece[];
  isOver: boolean;
}

/** An output whose VTK files are written. */
export interface Output {
  state: State;
  /** At the run's end. */
  section?: Section;
  /** The solver's bytes, or the files that hold them. */
  saved: Uint8Array | Piece[];
}

/** Does a Job, and shows each state to the film. */
export async function* outputsOf(
  { input, out, threads, vtk, pieces, isOver }: Job,
  options: PartOptions & { whole: Whole },
  film?: ReturnType<typeof collectFrames>,
): AsyncGenerator<Output> {
  const { whole } = options, { rank, size } = whole.ranks;
  const problem = parseCase(input, undefined, size),
    folder = join(out, "checkpoint");
  film ??= collectFrames(problem, [], whole);
  const isLarge = whole.isSplit && estimate(problem).points > LARGE * size,
    tidy = (): Promise<void> | false => isLarge && reclaim();
  if (pieces) {
    // The frames follow the same points throughout, and those are chosen at t = 0.
    for await (const start of simulatePart(problem, { whole })) {
      film.observe(start);
      break;
    }
  }
  if (isOver) return;
  for await (
    const state of simulatePart(problem, {
      ...options,
      threads,
      pieces: pieces?.map((piece) => () => readPiece(folder, piece)),
    })
  ) {
    await tidy();
    film.observe(state);
    await tidy();
    if (vtk) writeVtk(out, problem, state, whole);
    await tidy();
    const isLast = state.steady || state.time === problem.end;
    yield {
      state,
      section: isLast ? state.section!() : undefined,
      saved: whole.isSplit
        ? whole.collect(
          writePiece(folder, state.index, rank, state.checkpoint()),
        )
        : state.checkpoint(),
    };
  }
}

/** Ranks write a piece each, and rank 0 the two files that list them. */
function writeVtk(
  out: string,
  { dimension, cells, cell }: Problem,
  state: State,
  whole: Whole,
): void {
  const { index, time } = state, { rank } = whole.ranks;
  const write = (name: string, text: Iterable<string>): string => {
    replaceFile(join(out, "vtk", name), text);
    return name;
  };
  const piece = whole.isSplit ? rank : undefined, nodes = state.nodes();
  const points = write(
    vtkName("points", index, piece),
    pointsFile(state.points(), dimension, time),
  );
  const grid = nodes.fill.length > 0 && {
    file: write(vtkName("grid", index, piece), gridFile(nodes, time)),
    first: nodes.first,
    shape: nodes.shape,
  };
  if (!whole.isSplit) return;
  const all = whole.collect({ points, grid });
  if (rank > 0) return;
  write(
    vtkName("points", index, "all"),
    pointsIndex(all.map(({ points }) => points), time),
  );
  write(
    vtkName("grid", index, "all"),
    gridIndex(cells, cell, all.flatMap(({ grid }) => grid || []), time),
  );
}
