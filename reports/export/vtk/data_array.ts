/** The pieces that VTK's XML files share. */

import { Buffer } from "node:buffer";

/** A multiple of 3, so that the base64 of the chunks joins into one stream. */
const CHUNK = 3 << 18;

/** A file of this type around its content. Every platform that Deno runs on is little-endian. */
export function vtkFile(type: string): { head: string; tail: string } {
  return {
    head: `<?xml version="1.0"?>\n<VTKFile type="${type}" version="1.0" ` +
      `byte_order="LittleEndian" header_type="UInt64">\n`,
    tail: "</VTKFile>\n",
  };
}

/** A `DataArray` in base64: its length in bytes, then its values. */
export function* dataArray(
  name: string,
  values: Float64Array | Int32Array | Uint8Array,
  components = 1,
): Generator<string> {
  const type = values instanceof Float64Array
    ? "Float64"
    : values instanceof Int32Array
    ? "Int32"
    : "UInt8";
  yield `<DataArray type="${type}" Name="${name}" NumberOfComponents="${components}" ` +
    `NumberOfTuples="${values.length / components}" format="binary">`;
  const bytes = Buffer.from(
      values.buffer,
      values.byteOffset,
      values.byteLength,
    ),
    length = new Uint8Array(BigUint64Array.of(BigInt(bytes.length)).buffer);
  // With its first byte, the length too is a multiple of 3.
  yield Buffer.concat([length, bytes.subarray(0, 1)]).toString("base64");
  for (let at = 1; at < bytes.length; at += CHUNK) {
    yield bytes.subarray(at, at + CHUNK).toString("base64");
  }
  yield "</DataArray>\n";
}

/** The time of a file, where ParaView looks for it when the file is opened without its `.pvd`. */
export function* timeValue(time: number): Generator<string> {
  yield "<FieldData>\n";
  yield* dataArray("TimeValue", Float64Array.of(time));
  yield "</FieldData>\n";
}

/** Interleaved vectors with the three components that VTK wants in 2D too. */
export function spatial(
  vectors: Float64Array,
  dimension: number,
): Float64Array {
  if (dimension === 3) return vectors;
  const padded = new Float64Array(vectors.length / 2 * 3);
  for (let i = 0; 2 * i < vectors.length; i++) {
    padded[3 * i] = vectors[2 * i];
    padded[3 * i + 1] = vectors[2 * i + 1];
  }
  return padded;
}
