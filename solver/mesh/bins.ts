/**
 * Keeps the points sorted by their nearest node, and walks over them.
 *
 * - A group is points with the same nearest node, which therefore touch the same 3^d nodes.
 * - A batch is consecutive groups, few enough that all their scratch stays in cache.
 * - A slab is the batches of two or more planes of nodes. It is a thread's unit of work.
 */

import type { Grid } from "./grid.ts";
import { WetNodes } from "./wet_nodes.ts";
import type { Arena } from "../parallel/arena.ts";
import { MOST_PARTS, partsOf, startOf, type Team } from "../parallel/team.ts";
import type { Halo, Values } from "../parallel/halo.ts";
import { migrate } from "./migration.ts";
import type { Points } from "./points.ts";

/** The most points in a batch: a multiple of 16. */
export const BATCH = 128;
const SLAB_POINTS = 1024;

/** The points `start … start + count − 1`, which are the groups `firstGroup … endGroup − 1`. */
export interface Batch {
  start: number;
  count: number;
  firstGroup: number;
  endGroup: number;
  /** Whether porous ground reaches any of them. */
  porous: boolean;
  slab: number;
}

/** Copies a row of scratch to a batch's part of an array that has a value for every point. */
export function store(
  all: Float64Array,
  row: Float64Array,
  { start, count }: Batch,
): void {
  for (let q = 0; q < count; q++) all[start + q] = row[q];
}

/** The sorted points and the nodes that they wet. */
export class Bins {
  readonly wet: WetNodes;
  /** Each point's distance from its nearest node, in cells, by axis. */
  readonly xi: Float64Array[];
  /** Each group's first point; one more entry ends the last. */
  readonly groupStart: Int32Array;
  /** Each group's nearest node. */
  readonly groupCentre: Int32Array;
  /** {@link Grid.endsOf} of that node. */
  readonly groupEnds: Int32Array;
  /** The wet numbers of the 3^d nodes of each group. */
  readonly groupNodes: Int32Array;
  /** For each node, 1 if porous ground reaches the points that are nearest to it. */
  readonly nearPorous: Int32Array;
  readonly #key: Int32Array;
  readonly #source: Int32Array;
  readonly #binEnd: Int32Array;
  readonly #batchStart: Int32Array;
  readonly #batchPorous: Int32Array;
  readonly #slabStart: Int32Array;
  /** The number of slabs, of sorts so far, and of points after the last. */
  readonly #counts: Int32Array;
  readonly #around: Int32Array[];
  readonly #findKeys: (parts: number) => void;
  readonly #reorder: (parts: number) => void;
  readonly #locate: () => void;
  readonly #team: Team;

  constructor(
    readonly grid: Grid,
    readonly points: Points,
    wetCapacity: number,
    arena: Arena,
    team: Team,
    depth?: number,
  ) {
    const groups = Math.min(
      points.capacity,
      wetCapacity + Math.ceil(points.capacity / BATCH),
    );
    this.#team = team;
    this.wet = new WetNodes(grid, wetCapacity, arena, depth);
    this.xi = grid.axes.map(() => points.row());
    this.groupStart = arena.integers(groups + 1);
    this.groupCentre = arena.integers(groups);
    this.groupEnds = arena.integers(groups);
    this.groupNodes = arena.integers(groups * grid.support);
    this.nearPorous = arena.integers(grid.count);
    this.#key = arena.integers(points.capacity);
    this.#source = arena.integers(points.capacity);
    this.#binEnd = arena.integers(grid.count + 2);
    this.#batchStart = arena.integers(groups + 1);
    this.#batchPorous = arena.integers(groups);
    this.#slabStart = arena.integers(MOST_PARTS + 1);
    this.#counts = arena.integers(3);
    this.#around = [0, 1, 2].map((axis) => grid.around(axis));
    this.#findKeys = team.loop((part) => this.#keysOf(part));
    let spare: Float64Array | undefined;
    this.#reorder = team.loop((k) => {
      reorder(
        points.arrays[k],
        this.#source,
        points.count,
        spare ??= new Float64Array(points.capacity),
      );
    });
    this.#locate = this.sweep((batch) => this.#locateBatch(batch));
  }

  /** How many slabs there are. */
  get slabs(): number {
    return this.#counts[0];
  }

  /** How often the points have been sorted. */
  get sorts(): number {
    return this.#counts[1];
  }

  /** Declares a walk over the batches that writes to points alone. */
  sweep(body: (batch: Batch) => void): () => void {
    const run = this.#team.loop(this.#walker(body));
    return () => run(this.slabs);
  }

  /** Declares a walk over the batches that also adds to `sums`, which are on the wet nodes unless a Halo says otherwise. */
  scatter(
    body: (batch: Batch) => void,
    sums: readonly Values[] = [],
    halo: Halo = this.wet.halo,
  ): () => void {
    const run = this.#team.interlockedLoop(this.#walker(body));
    return () => {
      halo.clear(...sums);
      run(this.slabs);
      halo.sum(...sums);
    };
  }

  /**
   * Sorts the points, stably, and numbers the wet nodes. Points outside the box are dropped.
   *
   * @returns The mass of those dropped.
   */
  sort(): number {
    const { grid, points } = this,
      key = this.#key,
      source = this.#source,
      end = this.#binEnd;
    const own = points.count,
      old = Math.min(own, this.#counts[2]),
      higher = migrate(points),
      before = points.count;
    this.#findKeys(partsOf(before, 8 * SLAB_POINTS));
    end.fill(0);
    for (let p = 0; p < before; p++) end[key[p] + 1]++;
    for (let node = 0; node < grid.count; node++) end[node + 1] += end[node];
    points.count = end[grid.count];
    let moved = 0;
    // As one rank would have them: in the order of their last planes, and the new ones last.
    for (
      const [from, to] of [[own, higher], [0, old], [higher, before], [
        old,
        own,
      ]]
    ) {
      for (let p = from; p < to; p++) {
        const place = end[key[p]]++;
        source[place] = p;
        moved |= place ^ p;
      }
    }
    let lost = 0;
    for (let p = points.count; p < before; p++) lost += points.mass[source[p]];
    if (moved !== 0) this.#reorder(points.arrays.length);
    this.#counts[1]++, this.#counts[2] = points.count;
    this.#divide();
    this.wet.number();
    this.#locate();
    return grid.whole.sum(lost);
  }

  #walker(body: (batch: Batch) => void): (slab: number) => void {
    const batch: Batch = {
      start: 0,
      count: 0,
      firstGroup: 0,
      endGroup: 0,
      porous: false,
      slab: 0,
    };
    return (slab) => {
      batch.slab = slab;
      for (let b = this.#slabStart[slab]; b < this.#slabStart[slab + 1]; b++) {
        batch.firstGroup = this.#batchStart[b];
        batch.endGroup = this.#batchStart[b + 1];
        batch.start = this.groupStart[batch.firstGroup];
        batch.count = this.groupStart[batch.endGroup] - batch.start;
        batch.porous = this.#batchPorous[b] !== 0;
        body(batch);
      }
    };
  }

  #keysOf(part: number): void {
    const { grid, points } = this,
      key = this.#key,
      outside = grid.count,
      perMetre = 1 / grid.cell;
    const parts = partsOf(points.count, 8 * SLAB_POINTS);
    const from = startOf(part, parts, points.count),
      to = startOf(part + 1, parts, points.count);
    key.fill(0, from, to);
    for (const axis of grid.axes) {
      const x = points.position[axis],
        share = this.#around[axis],
        n = grid.shape[axis];
      const size = grid.cells[axis] * grid.cell;
      for (let p = from; p < to; p++) {
        const i = (x[p] * perMetre + 0.5) | 0;
        key[p] = x[p] >= 0 && x[p] <= size && key[p] !== outside
          ? key[p] + share[i === n ? 1 : 3 * i + 1]
          : outside;
      }
    }
  }

  /** Cuts the sorted points into groups, batches and slabs, and marks the wet nodes. */
  #divide(): void {
    const { grid, groupStart } = this,
      end = this.#binEnd,
      total = this.points.count;
    const slow = grid.slowest,
      planes = grid.held[slow],
      plane = grid.stride[slow];
    const slabPoints = Math.max(SLAB_POINTS, total / (MOST_PARTS - 2));
    let groups = 0,
      batches = 0,
      slabs = 1,
      p = 0,
      inBatch = BATCH,
      slabPlane = 0,
      slabPoint = 0;
    this.wet.clear();
    for (let i = 0; i < planes; i++) {
      if (
        i - slabPlane >= 2 && planes - i >= 2 && p - slabPoint >= slabPoints &&
        p < total
      ) {
        this.#slabStart[slabs++] = batches;
        slabPlane = i, slabPoint = p, inBatch = BATCH;
      }
      for (let node = i * plane; node < (i + 1) * plane; node++) {
        while (p < end[node]) {
          const count = Math.min(BATCH, end[node] - p),
            porous = this.nearPorous[node];
          if (inBatch + count > BATCH) {
            this.#batchPorous[batches] = 0;
            this.#batchStart[batches++] = groups;
            inBatch = 0;
          }
          this.#batchPorous[batches - 1] |= porous;
          groupStart[groups] = p;
          this.#describe(groups++, node);
          inBatch += count;
          p += count;
        }
      }
    }
    // Around a periodic axis the last slab touches the first, so they must not both be even.
    if (grid.periodic[slow] && slabs > 1 && slabs % 2 === 1) slabs--;
    groupStart[groups] = p;
    this.#batchStart[batches] = groups;
    this.#slabStart[slabs] = batches;
    this.#counts[0] = slabs;
  }

  #describe(group: number, node: number): void {
    const { grid, groupNodes } = this,
      [x, y, z] = this.#around,
      index = this.wet.index;
    const i = grid.indexOf(node, 0),
      j = grid.indexOf(node, 1),
      k = grid.indexOf(node, 2);
    this.groupCentre[group] = node;
    this.groupEnds[group] = grid.endOf(i, 0) | grid.endOf(j, 1) << 2 |
      grid.endOf(k, 2) << 4;
    for (
      let c = 0, n = group * grid.support, end = n + grid.support;
      n < end;
      c++
    ) {
      for (let b = 0; b < 3; b++) {
        const line = y[3 * j + b] + z[3 * k + c];
        for (let a = 0; a < 3; a++) {
          index[groupNodes[n++] = x[3 * i + a] + line] = 0;
        }
      }
    }
  }

  #locateBatch({ start, count, firstGroup, endGroup }: Batch): void {
    const { grid, groupNodes } = this,
      index = this.wet.index,
      perMetre = 1 / grid.cell;
    for (let n = firstGroup * grid.support; n < endGroup * grid.support; n++) {
      groupNodes[n] = index[groupNodes[n]];
    }
    for (const axis of grid.axes) {
      const x = this.points.position[axis], xi = this.xi[axis];
      for (let p = start; p < start + count; p++) {
        const scaled = x[p] * perMetre;
        xi[p] = scaled - ((scaled + 0.5) | 0);
      }
    }
  }
}

function reorder(
  array: Float64Array,
  source: Int32Array,
  count: number,
  spare: Float64Array,
): void {
  for (let p = 0; p < count; p++) spare[p] = array[source[p]];
  array.set(spare.subarray(0, count));
}
