/** `probes.csv` and the lists of the VTK series, which grow by one output at a time. */

import { join } from "node:path";
import { COLLECTION } from "../../reports/export/vtk/files.ts";
import type { Problem } from "../../solver/case/types.ts";
import { columnsOf } from "../../suite/study/columns.ts";
import { csvHeader, csvRow } from "../../suite/tables/write.ts";
import type { Entry } from "./checkpoint.ts";
import { GrowingFile } from "./disk.ts";

const headerOf = (
  problem: Problem,
) => ["t", ...columnsOf(problem).map(({ name }) => name)];

/** The last row of a run's `probes.csv`, by column. */
export function lastRow(problem: Problem, out: string): Map<string, number> {
  const text = Deno.readTextFileSync(join(out, "probes.csv")).trimEnd();
  const cells = text.slice(text.lastIndexOf("\n") + 1).split(",");
  return new Map(headerOf(problem).map((name, i) => [name, Number(cells[i])]));
}

/** A file in `vtk/`: of a run on one rank, one rank's piece, or the list of `all` pieces. */
export function vtkName(
  series: "points" | "grid",
  index: number,
  piece?: number | "all",
): string {
  const stem = `${series}_${String(index).padStart(6, "0")}`,
    ending = series === "points" ? "vtu" : "vti";
  if (piece === "all") return `${stem}.p${ending}`;
  return `${stem}${piece === undefined ? "" : `_${piece}`}.${ending}`;
}

/** Starts the files with the outputs that are already committed, and gives the way to add one. */
export function openOutputs(
  problem: Problem,
  earlier: readonly Entry[],
  { out, vtk }: { out: string; vtk: boolean },
): (entry: Entry, index: number) => void {
  const row = ({ time, probes }: Entry) =>
    csvRow([time, ...probes.map(Number)]);
  const table = GrowingFile.create(
    join(out, "probes.csv"),
    csvHeader(headerOf(problem)) + earlier.map(row).join(""),
  );
  const collections = (vtk ? ["points", "grid"] as const : []).map((series) => {
    const listed = ({ time, ranks }: Entry, index: number) =>
      COLLECTION.entry(
        time,
        `vtk/${vtkName(series, index, ranks ? "all" : undefined)}`,
      );
    Deno.mkdirSync(join(out, "vtk"), { recursive: true });
    const file = GrowingFile.create(
      join(out, `${series}.pvd`),
      COLLECTION.head + earlier.map(listed).join(""),
      COLLECTION.tail,
    );
    return { file, listed };
  });

  return (entry, index) => {
    for (const { file, listed } of collections) file.add(listed(entry, index));
    table.add(row(entry));
  };
}
