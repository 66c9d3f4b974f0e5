/**
 * How ranks share a simulation: in upright slabs across x or z, so that no column of water is cut.
 * The slabs follow the work as the water moves. No clock is read, so a run repeats.
 */

import { InputError } from "../../base/input_error.ts";
import { LIMITS } from "../case/limits.ts";
import { CROWD } from "../case/settings.ts";
import type { Problem } from "../case/types.ts";
import type { Grid } from "../mesh/grid.ts";
import { dealRows, stack, type Table } from "../mesh/migration.ts";
import { REACH } from "../mesh/wet_nodes.ts";
import { forEachSite } from "../model/sites.ts";
import { suppliesOf } from "../model/supplies.ts";
import { cutEvenly, type Load, loadsOf, summing } from "../parallel/cutting.ts";
import { type Cutting, Slab } from "../parallel/slab.ts";
import { ADD, type Whole } from "../parallel/whole.ts";
import { type Domain, gridOf } from "../physics/domain.ts";
import type { Settings } from "../physics/settings.ts";
import { indexOfKey } from "../slow/stored.ts";
import type { Snapshot } from "./checkpoint.ts";

/** Planes that a rank holds on each side: what a probe reads. The slow regime's stores reach one more. */
const HALO = 3, SLOW_HALO = 4;
/** The work of a node in that of points: wet and blurred by dimension, wet and sharp, and any. */
const BLURRED_NODE = { 2: 13, 3: 40 }, SHARP_NODE = 8, ANY_NODE = 0.05;
/** The work of a node in a halo, in that of one of the rank's own. */
const COPY = 0.6;
/** Slabs are cut afresh once that would make a step this many times as fast. */
const GAIN = 1.08;
/** A rank has room for this many full planes of points more than it starts with, or else this share. */
const SPARE_PLANES = 4, SPARE_SHARE = 0.2;

/** A rank's Settings, and the state that it starts from. */
export interface Part {
  settings: Settings;
  snapshot?: Snapshot;
}

/** The work on points and on nodes of any slab across an axis, and both together. */
interface Profile extends Record<"points" | "nodes" | "work", Load> {
  axis: number;
}

/** The time of a step. Ranks wait for each other after the points' work, and again after the nodes'. */
function timeOf({ points, nodes }: Profile, starts: readonly number[]): number {
  return Math.max(...loadsOf(points, starts)) +
    Math.max(...loadsOf(nodes, starts));
}

/** The sharing of one simulation. Every rank must make the same calls. */
export class Partition {
  /** The whole grid, and the axes that it may be cut across. */
  readonly #grid: Grid;
  readonly #axes: number[];
  /** The work of a wet node, and the planes of them in a halo. */
  readonly #wetWork: number;
  readonly #depth: number;

  /** `settings` are those of the whole. */
  constructor(
    readonly problem: Problem,
    readonly settings: Settings,
    readonly whole: Whole,
  ) {
    this.#grid = gridOf(settings);
    this.#axes = this.#grid.axes.filter((axis) => axis !== 1);
    const isSharp = settings.numerics.interface === "sharp";
    this.#wetWork = isSharp ? SHARP_NODE : BLURRED_NODE[problem.dimension];
    this.#depth = isSharp ? HALO : REACH;
  }

  /** This rank's part at t = 0. */
  start(): Part {
    const { problem } = this, { rank, size } = this.whole.ranks;
    const profiles = this.#guess((count) =>
      forEachSite(problem, problem.water, count, {
        axis: 0,
        take: (x) => Math.floor(x) % size === rank,
      })
    );
    const cutting = this.#best(profiles),
      { points } = profiles[this.#axes.indexOf(cutting.axis)];
    return {
      settings: this.#settings(cutting, loadsOf(points, cutting.starts)[rank]),
    };
  }

  /** Its part of a state that the ranks hold in any way. A Cutting for as many ranks is kept. */
  resume(held: Snapshot): Part {
    const { whole } = this, { size } = whole.ranks, { nodal } = held;
    const cutting = held.cutting?.starts.length === size + 1
      ? held.cutting
      : this.#best(this.#guess((count) =>
        held.points[0].forEach((x, p) => count([x, 0, held.points[2][p]]))
      ));
    const { axis, starts } = cutting, planeOf = this.#planeOf(axis);
    const owners = starts.slice(1).flatMap((end, rank) =>
      new Array<number>(end - starts[rank]).fill(rank)
    );
    const deal = (table: Table, plane: (row: number) => number): Table => {
      const rows = Array.from({ length: size }, (): number[] => []);
      for (let row = 0; row < table[0].length; row++) {
        rows[owners[plane(row)]].push(row);
      }
      return stack(dealRows(whole, table, rows));
    };
    const points = deal(held.points, (p) => planeOf(held.points[axis][p]));
    return {
      settings: this.#settings(cutting, points[0].length),
      snapshot: {
        ...held,
        points,
        nodal: nodal &&
          deal(nodal, (row) => indexOfKey(this.#grid, nodal[0][row], axis)),
      },
    };
  }

  /** Each rank's work in a step, in that of a point. */
  loads(domain: Domain): number[] {
    const { axis, starts } = domain.settings.cuts!;
    return loadsOf(this.#measure(domain, axis).work, starts);
  }

  /** A better Cutting, if there is one; the same, if a rank needs more room; or else nothing. */
  revise(domain: Domain): Cutting | undefined {
    if (this.problem.regime === "slow") return;
    const { points, settings: { cuts } } = domain, { axis, starts } = cuts!;
    const profiles = this.#axes.map((axis) => this.#measure(domain, axis)),
      best = this.#best(profiles, axis),
      { work } = profiles[this.#axes.indexOf(axis)];
    const most = (starts: readonly number[]): number =>
      Math.max(...loadsOf(work, starts));
    if (best.axis !== axis || most(starts) > GAIN * most(best.starts)) {
      return best;
    }
    const room = this.#room(cuts!, points.count);
    return this.whole.any(points.capacity < (points.count + room) / 2)
      ? { axis, starts }
      : undefined;
  }

  /** The even Cutting across the axis that gives the shortest step, by a margin if one is `current`. */
  #best(profiles: Profile[], current?: number): Cutting {
    const { axis, starts } = profiles.map((profile) => {
      const { axis } = profile,
        starts = cutEvenly(
          profile.work,
          this.#grid.shape[axis],
          this.whole.ranks.size,
        );
      const time = timeOf(profile, starts) / (axis === current ? GAIN : 1);
      return { axis, starts, time };
    }).reduce((a, b) => b.time < a.time ? b : a);
    return { axis, starts };
  }

  #measure({ points, grid, bins }: Domain, axis: number): Profile {
    const { wet, groupStart, groupCentre } = bins,
      planes = grid.shape[axis],
      own = new Float64Array(2 * planes);
    for (let g = 0; groupStart[g] < points.count; g++) {
      own[grid.indexOf(groupCentre[g], axis)] += groupStart[g + 1] -
        groupStart[g];
    }
    for (let i = wet.from, end = wet.to; i < end; i++) {
      own[planes + grid.indexOf(wet.node[i], axis)]++;
    }
    const all = this.whole.fold(own, ADD);
    return this.#profile(axis, all.slice(0, planes), all.slice(planes));
  }

  /** The Profiles from the points' positions, before it is known which nodes they wet. */
  #guess(visit: (count: (at: readonly number[]) => void) => void): Profile[] {
    const { pointsPerCell, dimension } = this.problem, axes = this.#axes;
    const own = axes.map((axis) => new Float64Array(this.#grid.shape[axis])),
      planeOf = axes.map((axis) => this.#planeOf(axis));
    visit((at) => axes.forEach((axis, k) => own[k][planeOf[k](at[axis])]++));
    return axes.map((axis, k) => {
      const points = this.whole.fold(own[k], ADD),
        wet = points.map((count) => count / pointsPerCell ** dimension);
      return this.#profile(axis, points, wet);
    });
  }

  /** The slow regime works on every node, and on no point. */
  #profile(axis: number, points: number[], wet: number[]): Profile {
    const all = this.#grid.count / points.length;
    const isSlow = this.problem.regime === "slow", depth = this.#depth;
    const held = summing(
      wet.map((count) => isSlow ? all : this.#wetWork * count + ANY_NODE * all),
    );
    const ofPoints = summing(isSlow ? points.map(() => 0) : points),
      nodes: Load = (from, to) =>
        (1 - COPY) * held(from, to) + COPY * held(from - depth, to + depth);
    return {
      axis,
      points: ofPoints,
      nodes,
      work: (from, to) => ofPoints(from, to) + nodes(from, to),
    };
  }

  /** The plane that is nearest to a coordinate in metres. */
  #planeOf(axis: number): (x: number) => number {
    const { shape, periodic, cell } = this.#grid,
      slab = new Slab(shape[axis], periodic[axis]),
      perMetre = 1 / cell;
    return (x) => slab.nearest(x * perMetre);
  }

  /** The points that this rank should have room for. */
  #room({ axis, starts }: Cutting, points: number): number {
    const { problem } = this, { cells, pointsPerCell } = problem;
    const { rank } = this.whole.ranks,
      planes = starts[rank + 1] - starts[rank],
      sites = cells.reduce((count, n) => count * n * pointsPerCell, 1) /
        cells[axis],
      spare = Math.max(SPARE_PLANES * sites, SPARE_SHARE * points);
    const wanted = problem.regime === "slow"
      ? (planes + 1) * sites
      : suppliesOf(problem).length > 0
      ? Math.max(CROWD * planes * sites, points) + spare
      : Math.min(this.settings.points, points + spare);
    return Math.ceil(Math.min(wanted, LIMITS.points));
  }

  #settings({ axis, starts }: Cutting, points: number): Settings {
    const { rank } = this.whole.ranks,
      halo = this.problem.regime === "slow" ? SLOW_HALO : HALO;
    if (points > LIMITS.points) {
      throw new InputError(
        `one rank would hold ${points} points, and the limit is ${LIMITS.points}: use more ranks`,
      );
    }
    return {
      ...this.settings,
      points: this.#room({ axis, starts }, points),
      cuts: { axis, starts, rank, halo },
    };
  }
}
