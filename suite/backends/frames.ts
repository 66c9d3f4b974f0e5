/** Keeps a few of a run's states, thinned for drawing. */

import { Buffer } from "node:buffer";
import type { Problem } from "../../solver/case/types.ts";
import { Whole } from "../../solver/parallel/whole.ts";
import type { PointCloud, State } from "../../solver/state.ts";
import type { Frames } from "../results/results.ts";

const FRAMES = 30;
const MOST_POINTS = { 2: 2500, 3: 20_000 };
/** No box holds more than this many times its seeds, so finer lattices than that allows are not tried. */
const CROWDED = 4;

/** The point of a box that is nearest its middle. */
type Pick = [box: number, id: number, distance: number];

/** The IDs of one point in each box of a lattice, or in every other one, as on a chessboard. */
function thin(
  cloud: PointCloud,
  size: readonly number[],
  { side, chequered }: { side: number; chequered: boolean },
  whole: Whole,
): Set<number> {
  const nearest = new Map<number, Pick>();
  const offer = (box: number, id: number, distance: number): void => {
    if (distance < (nearest.get(box)?.[2] ?? Infinity)) {
      nearest.set(box, [box, id, distance]);
    }
  };
  for (let p = 0; p < cloud.count; p++) {
    let box = 0, colour = 0, distance = 0;
    for (let axis = 0; axis < size.length; axis++) {
      const place = cloud.position[p * size.length + axis] / side;
      box = box * Math.ceil(size[axis] / side + 1) + Math.floor(place);
      colour += Math.floor(place);
      // Just off the middle, so that seeds on either side of it do not tie.
      distance += (place % 1 - 0.49) ** 2;
    }
    if (!(chequered && colour % 2)) offer(box, cloud.id[p], distance);
  }
  const all = whole.join([...nearest.values()].flat());
  nearest.clear();
  for (let k = 0; k < all.length; k += 3) offer(all[k], all[k + 1], all[k + 2]);
  return new Set([...nearest.values()].map(([, id]) => id));
}

/** The points to keep, if not all. A box spans whole seeds: any other lattice would leave false cracks. */
function choose(cloud: PointCloud, problem: Problem, whole: Whole) {
  const { dimension, size, cell, pointsPerCell } = problem,
    most = MOST_POINTS[dimension],
    count = whole.sum(cloud.count);
  let ids: Set<number> | undefined, spacing = cell / pointsPerCell;
  for (let level = 3; (ids?.size ?? count) > most; level++) {
    const seeds = Math.floor(level / 2), side = seeds * cell / pointsPerCell;
    const chequered = level % 2 === 1;
    if (count > CROWDED * most * seeds ** dimension * (chequered ? 2 : 1)) {
      continue;
    }
    ids = thin(cloud, size, { side, chequered }, whole);
    spacing = chequered ? side * 2 ** (1 / dimension) : side;
  }
  return { ids, spacing };
}

/** Tells whether a later ID is among the first ones. Those with gaps between them never change rank. */
function knowing(ids: Float64Array, whole: Whole): (id: number) => boolean {
  const last = whole.max(ids.reduce((most, id) => Math.max(most, id), -1));
  if (whole.sum(ids.length) === last + 1) return (id) => id <= last;
  const sorted = ids.toSorted();
  return (id) => {
    let low = 0, high = sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < id) low = middle + 1;
      else high = middle;
    }
    return sorted[low] === id;
  };
}

/** `rows` has each point's position, then its pressure. */
function encode(rows: Float64Array, size: readonly number[]) {
  const width = size.length + 1;
  let low = 0, high = 0;
  for (let k = size.length; k < rows.length; k += width) {
    if (!Number.isFinite(rows[k])) continue;
    low = Math.min(low, rows[k]), high = Math.max(high, rows[k]);
  }
  const bytes = Buffer.alloc(2 * rows.length);
  rows.forEach((value, k) => {
    const side = size[k % width],
      share = side ? value / side : (value - low) / (high - low);
    const clamped = Math.min(Math.max(share || 0, 0), 1);
    bytes.writeUInt16LE(Math.round(65535 * clamped), 2 * k);
  });
  const pressure: [number, number] = [low, high];
  return { pressure, points: bytes.toString("base64") };
}

/** Collects some 30 frames spread over the run, and those nearest to `snapshots`. Every rank gets the same. */
export function collectFrames(
  problem: Problem,
  snapshots: readonly number[] = [],
  whole: Whole = new Whole(),
): { observe(state: State): void; frames(): Frames } {
  const { dimension, size, every, end, until } = problem;
  const stride = Math.max(1, Math.round(end / every / FRAMES));
  const frames: Frames["frames"] = [];
  let spacing = problem.cell / problem.pointsPerCell;
  let first: { ids?: Set<number>; knows(id: number): boolean } | undefined;
  return {
    observe(state) {
      // A run that may end at any time keeps eight frames each time that its length doubles.
      const early = until && 2 ** Math.floor(Math.log2(state.index / 8));
      const due = state.steady ||
        state.index % Math.max(1, Math.min(stride, early ?? stride)) === 0 ||
        state.time >= end - 1e-6 * every ||
        snapshots.some((time) => Math.abs(time - state.time) <= every / 2);
      if (!due) return;
      const cloud = state.points();
      const all = cloud.id.subarray(0, cloud.count);
      if (!first) {
        const chosen = choose(cloud, problem, whole);
        first = { ids: chosen.ids, knows: knowing(all, whole) };
        spacing = chosen.spacing;
      }
      // The first points are followed for as long as they are all that there is.
      const afresh = whole.any(!all.every(first.knows))
        ? choose(cloud, problem, whole)
        : undefined;
      const { ids } = afresh ?? first, rows: number[] = [];
      for (let p = 0; p < cloud.count; p++) {
        if (ids && !ids.has(cloud.id[p])) continue;
        for (let a = 0; a < dimension; a++) {
          rows.push(cloud.position[p * dimension + a]);
        }
        rows.push(cloud.pressure[p]);
      }
      frames.push({
        time: state.time,
        ...afresh && { spacing: afresh.spacing },
        ...encode(whole.join(rows), size),
      });
    },
    frames: () => ({ dimension, size: [...size], spacing, frames }),
  };
}
