/**
 * One rank's part of a lattice. It owns some planes of nodes across one axis, and holds copies of a few
 * more on each side. A plane has its index along that axis, and its place among those that are held.
 */

import { Whole } from "./whole.ts";

/** How the planes across an axis are shared out. */
export interface Cutting {
  axis: number;
  /** Each rank's first plane; one more entry ends the last. A rank may own none. */
  starts: readonly number[];
}

/** That, as one rank has it. Plain data, which threads are sent. */
export interface Cuts extends Cutting {
  rank: number;
  /** Planes that are held on each side. */
  halo: number;
}

/** Places from the first up to the second. */
export type Run = [from: number, to: number];

/** The planes that are given to another rank and taken from it, each in the order of their indices. */
export interface Route {
  rank: number;
  give: Run[];
  take: Run[];
}

/** Without Cuts it is the whole lattice. */
export class Slab {
  /** The index of the first plane that is held, and how many are. */
  readonly first: number = 0;
  readonly held: number;
  /** The places of its own planes. */
  readonly from: number = 0;
  readonly to: number;
  readonly #routes: Route[][] = [];

  constructor(
    /** Planes in the whole lattice. */
    readonly planes: number,
    readonly periodic: boolean,
    readonly cuts?: Cuts,
    readonly whole: Whole = new Whole(),
  ) {
    this.held = this.to = planes;
    if (!cuts) return;
    const { starts, rank, halo } = cuts, [low, high] = starts.slice(rank);
    if (!periodic) {
      this.first = Math.max(0, low - halo);
      this.held = Math.min(planes, high + halo) - this.first;
    } else if (high - low + 2 * halo < planes) {
      this.first = (low - halo + planes) % planes;
      this.held = high - low + 2 * halo;
    }
    this.from = periodic && this.held < planes ? halo : low - this.first;
    this.to = this.from + high - low;
  }

  /** The place of a plane, or −1 if it is not held. */
  placeOf(index: number): number {
    const place = index - this.first +
      (this.periodic && index < this.first ? this.planes : 0);
    return place >= 0 && place < this.held ? place : -1;
  }

  /** The index of the plane at a place. */
  indexAt(place: number): number {
    const index = this.first + place;
    return index < this.planes ? index : index - this.planes;
  }

  /** The index of the plane nearest to a coordinate in cells. */
  nearest(x: number): number {
    const index = Math.floor(x + 0.5), { planes } = this;
    return this.periodic
      ? (index % planes + planes) % planes
      : Math.max(0, Math.min(planes - 1, index));
  }

  owns(index: number): boolean {
    const place = this.placeOf(index);
    return place >= this.from && place < this.to;
  }

  /** The rank that owns a plane. */
  ownerOf(index: number): number {
    return this.cuts!.starts.findLastIndex((start) => start <= index);
  }

  /** What passes between this rank and others when copies are this many planes deep. */
  routes(depth: number): Route[] {
    if (this.#routes[depth]) return this.#routes[depth];
    const { starts, rank } = this.cuts!, { planes } = this;
    const copied = (owner: number, holder: number): Run[] => {
      const runs: Run[] = [], low = starts[holder] - depth;
      for (let index = starts[owner]; index < starts[owner + 1]; index++) {
        const past = this.periodic
          ? ((index - low) % planes + planes) % planes
          : index - low;
        if (past < 0 || low + past >= starts[holder + 1] + depth) continue;
        const place = this.placeOf(index), last = runs.at(-1);
        if (last?.[1] === place) last[1]++;
        else runs.push([place, place + 1]);
      }
      return runs;
    };
    return this.#routes[depth] = starts.slice(1).map((_, other) => other)
      .filter((other) => other !== rank).map((other) => ({
        rank: other,
        give: copied(rank, other),
        take: copied(other, rank),
      })).filter(({ give, take }) => give.length + take.length > 0);
  }
}
