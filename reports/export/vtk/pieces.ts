/** The `.pvtu` and `.pvti` that make one data set of the pieces that ranks write. No name may need escaping. */

import type { NodeFields } from "../../../solver/state.ts";
import { timeValue, vtkFile } from "./data_array.ts";
import { ACTIVE, extentOf } from "./files.ts";

const declared = (name: string, components = 1, type = "Float64"): string =>
  `<PDataArray type="${type}" Name="${name}" NumberOfComponents="${components}"/>\n`;

/** The text of a `.pvtu`. */
export function* pointsIndex(
  files: readonly string[],
  time: number,
): Generator<string> {
  const { head, tail } = vtkFile("PUnstructuredGrid");
  yield `${head}<PUnstructuredGrid GhostLevel="0">\n`;
  yield* timeValue(time);
  yield `<PPointData ${ACTIVE}>\n`;
  yield declared("pressure") + declared("velocity", 3) + declared("volume");
  yield `${declared("id", 1, "Int32")}</PPointData>\n`;
  yield `<PPoints>\n${declared("position", 3)}</PPoints>\n`;
  for (const file of files) yield `<Piece Source="${file}"/>\n`;
  yield `</PUnstructuredGrid>\n${tail}`;
}

/** The text of a `.pvti`. */
export function* gridIndex(
  cells: readonly number[],
  cell: number,
  pieces: readonly ({ file: string } & Pick<NodeFields, "first" | "shape">)[],
  time: number,
): Generator<string> {
  const { head, tail } = vtkFile("PImageData"),
    whole = extentOf({ shape: cells.map((n) => n + 1) });
  yield `${head}<PImageData WholeExtent="${whole}" GhostLevel="0" ` +
    `Origin="0 0 0" Spacing="${cell} ${cell} ${cell}">\n`;
  yield* timeValue(time);
  yield `<PPointData ${ACTIVE}>\n`;
  yield declared("porosity") + declared("pressure") + declared("velocity", 3);
  yield `${declared("fill")}</PPointData>\n`;
  for (const piece of pieces) {
    yield `<Piece Extent="${extentOf(piece)}" Source="${piece.file}"/>\n`;
  }
  yield `</PImageData>\n${tail}`;
}
