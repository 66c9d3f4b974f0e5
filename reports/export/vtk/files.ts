/** A run as VTK XML: the points as `.vtu`, the grid as `.vti`, and a `.pvd` that lists either in time. */

import type { NodeFields, PointCloud } from "../../../solver/state.ts";
import { dataArray, spatial, timeValue, vtkFile } from "./data_array.ts";

const VERTEX = 1;
/** The arrays that ParaView shows first. */
export const ACTIVE = `Scalars="pressure" Vectors="velocity"`;

/** The text of a `.vtu`, in pieces: one vertex for each point. */
export function* pointsFile(
  cloud: PointCloud,
  dimension: number,
  time: number,
): Generator<string> {
  const { count } = cloud, { head, tail } = vtkFile("UnstructuredGrid");
  const vectors = (values: Float64Array) =>
    spatial(values.subarray(0, count * dimension), dimension);
  const numbers = new Int32Array(count + 1).map((_, i) => i);
  yield `${head}<UnstructuredGrid>\n`;
  yield* timeValue(time);
  yield `<Piece NumberOfPoints="${count}" NumberOfCells="${count}">\n`;
  yield `<PointData ${ACTIVE}>\n`;
  yield* dataArray("pressure", cloud.pressure.subarray(0, count));
  yield* dataArray("velocity", vectors(cloud.velocity), 3);
  yield* dataArray("volume", cloud.volume.subarray(0, count));
  yield* dataArray("id", new Int32Array(cloud.id.subarray(0, count)));
  yield "</PointData>\n<Points>\n";
  yield* dataArray("position", vectors(cloud.position), 3);
  yield "</Points>\n<Cells>\n";
  yield* dataArray("connectivity", numbers.subarray(0, count));
  yield* dataArray("offsets", numbers.subarray(1));
  yield* dataArray("types", new Uint8Array(count).fill(VERTEX));
  yield `</Cells>\n</Piece>\n</UnstructuredGrid>\n${tail}`;
}

/** The first and last index of some nodes along x, y and z. */
export function extentOf(
  { shape, first = [] }: Pick<NodeFields, "shape" | "first">,
): string {
  return [0, 1, 2].flatMap((axis) => {
    const low = first[axis] ?? 0;
    return [low, low + (shape[axis] ?? 1) - 1];
  }).join(" ");
}

/** The text of a `.vti`, in pieces: the fields at the nodes. */
export function* gridFile(nodes: NodeFields, time: number): Generator<string> {
  const { shape, cell } = nodes, { head, tail } = vtkFile("ImageData");
  const extent = extentOf(nodes);
  yield `${head}<ImageData WholeExtent="${extent}" Origin="0 0 0" ` +
    `Spacing="${cell} ${cell} ${cell}">\n`;
  yield* timeValue(time);
  yield `<Piece Extent="${extent}">\n<PointData ${ACTIVE}>\n`;
  yield* dataArray("porosity", nodes.porosity);
  yield* dataArray("pressure", nodes.pressure);
  yield* dataArray("velocity", spatial(nodes.velocity, shape.length), 3);
  yield* dataArray("fill", nodes.fill);
  yield `</PointData>\n</Piece>\n</ImageData>\n${tail}`;
}

/** About how many bytes the two files of one output take. */
export function outputBytes(size: { points: number; nodes: number }): number {
  return (77 * size.points + 48 * size.nodes) * 4 / 3 + 2000;
}

/** A `.pvd` is its head, an entry for each time, and its tail. `file` must need no escaping. */
export const COLLECTION = {
  head: `${vtkFile("Collection").head}<Collection>\n`,
  entry: (time: number, file: string): string =>
    `<DataSet timestep="${time}" part="0" file="${file}"/>\n`,
  tail: `</Collection>\n${vtkFile("Collection").tail}`,
};
