/**
 * A run's state as bytes: little-endian doubles. First come the format's number, the number
 * of points and of arrays, the output's index and the progress; then each of the points' arrays.
 * Format 2 adds to the progress, and ends with two lists, each after its length: what the audit
 * carries, and what the stepping does. Format 3 is one rank's piece, with four more lists: the axis
 * that was cut and each rank's first plane, then the three columns of what the stepping carries at nodes.
 */

import { InputError } from "../../base/input_error.ts";
import type { Table } from "../mesh/migration.ts";
import type { Points } from "../mesh/points.ts";
import type { Cutting } from "../parallel/slab.ts";
import type { Progress } from "../state.ts";

const WHOLE = 2, PIECE = 3;
const FIELDS = [
  ...["time", "steps", "newton", "krylov", "retries", "lostMass"] as const,
  ...["speed", "ceiling", "gainedMass", "startMass", "nextId"] as const,
];
/** How many of those each format has, and how many lists. */
const LAYOUT: Record<number, [number, number]> = {
  1: [8, 0],
  2: [11, 2],
  3: [11, 6],
};

/** All that is saved beside the points. */
export interface Saved {
  progress: Progress;
  index: number;
  audit: readonly number[];
  carried: readonly number[];
  /** Of a piece. */
  cutting?: Cutting;
  nodal?: Table;
}

/** The same, with the points' arrays. */
export interface Snapshot extends Saved {
  points: Table;
}

/** The state at an output. */
export function save(
  { points, progress, index, audit, carried, cutting, nodal = [] }: Snapshot,
): Uint8Array {
  const lists = cutting
    ? [
      audit,
      carried,
      [cutting.axis, ...cutting.starts],
      ...[0, 1, 2].map((k) => nodal[k] ?? []),
    ]
    : [audit, carried];
  const parts: ArrayLike<number>[] = [
    [cutting ? PIECE : WHOLE, points[0].length, points.length, index],
    FIELDS.map((field) => progress[field]),
    ...points,
    ...lists.flatMap((list) => [[list.length], list]),
  ];
  const numbers = new Float64Array(
    parts.reduce((sum, { length }) => sum + length, 0),
  );
  parts.reduce((at, part) => (numbers.set(part, at), at + part.length), 0);
  return new Uint8Array(numbers.buffer);
}

/** The error for a checkpoint that does not fit. */
export function misfit(): InputError {
  return new InputError(
    "the checkpoint is damaged or belongs to another Case: start the run again",
  );
}

/** The most arrays that points have. */
const MOST_ARRAYS = 18;

/** What some bytes hold. */
export function read(bytes: Uint8Array): Snapshot {
  const numbers = new Float64Array(
    new Uint8Array(bytes).buffer,
    0,
    bytes.length >> 3,
  );
  const [format, count, arrays, index] = numbers;
  if (Number.isInteger(format) && format > PIECE) {
    throw new InputError(
      `the checkpoint has format ${format}, from a newer Seepline: upgrade to resume it`,
    );
  }
  const [fields, lists] = LAYOUT[format] ?? [NaN, 0];
  if (!(arrays >= 3 && arrays <= MOST_ARRAYS)) throw misfit();
  let at = 4;
  const take = (length: number): Float64Array =>
    numbers.subarray(at, at += length);
  const known = take(fields),
    points = Array.from({ length: arrays }, () => take(count)),
    [audit = [], carried = [], cut, ...nodal] = Array.from(
      { length: lists },
      () => take(take(1)[0]),
    );
  if (bytes.length !== 8 * at || !numbers.every(Number.isFinite)) {
    throw misfit();
  }
  const progress = Object.fromEntries(
    FIELDS.map((field, k) => [field, known[k] ?? 0]),
  ) as Record<typeof FIELDS[number], number>;
  if (format === 1) progress.startMass = NaN;
  return {
    ...{ points, progress, index, audit: [...audit], carried: [...carried] },
    ...cut && { cutting: { axis: cut[0], starts: [...cut.slice(1)] }, nodal },
  };
}

/** Puts the points back. Format 1 lacks the mass at the start, which they then give. */
export function restore(
  points: Points,
  { points: table, progress }: Snapshot,
): void {
  const count = table[0].length;
  if (table.length !== points.arrays.length || count > points.capacity) {
    throw misfit();
  }
  points.count = count;
  points.arrays.forEach((array, k) => array.set(table[k]));
  if (!(progress.startMass >= 0)) {
    progress.startMass = points.totalMass() + progress.lostMass;
  }
}
