/**
 * How ranks share a simulation: in upright slabs across its longer level axis, so that no column of
 * water is cut. The slabs follow the work as the water moves. No clock is read, so a run repeats.
 */

import { LIMITS } from "../case/limits.ts";
import { CROWD } from "../case/settings.ts";
import type { Problem } from "../case/types.ts";
import { dealRows, stack, type Table } from "../mesh/migration.ts";
import { forEachSite } from "../model/sites.ts";
import { suppliesOf } from "../model/supplies.ts";
import { cutEvenly, loadsOf } from "../parallel/cutting.ts";
import { Slab } from "../parallel/slab.ts";
import { ADD, type Whole } from "../parallel/whole.ts";
import { type Domain, gridOf } from "../physics/domain.ts";
import type { Settings } from "../physics/settings.ts";
import { indexOfKey } from "../slow/stored.ts";
import { InputError } from "../../base/input_error.ts";
import type { Snapshot } from "./checkpoint.ts";

/** Planes that a rank holds on each side: what a probe reads. The slow regime's stores reach one more. */
const HALO = 3, SLOW_HALO = 4;
/** The work of a node in that of points: wet and blurred by dimension, wet and sharp, and any. */
const BLURRED_NODE = { 2: 13, 3: 40 }, SHARP_NODE = 8, ANY_NODE = 0.05;
/** Slabs are cut afresh once the busiest has this many times the work that it need have. */
const UNEVEN = 1.08;
/** A rank has room for this many full planes of points more than it starts with, or else this share. */
const SPARE_PLANES = 4, SPARE_SHARE = 0.2;

/** A rank's Settings, and the state that it starts from. */
export interface Part {
  settings: Settings;
  snapshot?: Snapshot;
}

/** The sharing of one simulation. Every rank must make the same calls. */
export class Partition {
  readonly #axis: number;
  readonly #slab: Slab;
  /** The nodes and the sites of a plane, and the work of a wet node. */
  readonly #nodes: number;
  readonly #sites: number;
  readonly #wetWork: number;

  /** `settings` are those of the whole. */
  constructor(
    readonly problem: Problem,
    readonly settings: Settings,
    readonly whole: Whole,
  ) {
    const { cells, dimension, pointsPerCell } = problem,
      { shape, periodic, count } = gridOf(settings);
    const axis = this.#axis = cells[2] > cells[0] ? 2 : 0;
    this.#slab = new Slab(shape[axis], periodic[axis]);
    this.#nodes = count / shape[axis];
    this.#sites = cells.reduce((sites, n) => sites * n * pointsPerCell, 1) /
      cells[axis];
    this.#wetWork = settings.numerics.interface === "sharp"
      ? SHARP_NODE
      : BLURRED_NODE[dimension];
  }

  /** This rank's part at t = 0. */
  start(): Part {
    const { problem, whole: { ranks: { rank, size } } } = this,
      axis = this.#axis,
      slab = this.#slab,
      own = new Float64Array(slab.planes),
      perMetre = 1 / problem.cell;
    forEachSite(
      problem,
      problem.water,
      (site) => own[slab.nearest(site[axis] * perMetre)]++,
      { axis, take: (x) => slab.nearest(x) % size === rank },
    );
    const points = this.whole.fold(own, ADD), starts = this.#cutFor(points);
    return { settings: this.#settings(starts, loadsOf(points, starts)[rank]) };
  }

  /** Its part of a state that the ranks hold in any way. Cuts for as many ranks are kept. */
  resume(held: Snapshot): Part {
    const { whole, problem: { cell } } = this,
      axis = this.#axis,
      slab = this.#slab,
      { size } = whole.ranks;
    const planeOf = (x: number): number => slab.nearest(x * (1 / cell));
    let { starts } = held;
    if (starts?.length !== size + 1) {
      const own = new Float64Array(slab.planes);
      for (const x of held.points[axis]) own[planeOf(x)]++;
      starts = this.#cutFor(whole.fold(own, ADD));
    }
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
    const { nodal } = held,
      grid = gridOf(this.settings),
      points = deal(held.points, (p) => planeOf(held.points[axis][p]));
    return {
      settings: this.#settings(starts, points[0].length),
      snapshot: {
        ...held,
        points,
        nodal: nodal &&
          deal(nodal, (row) => indexOfKey(grid, nodal[0][row], axis)),
      },
    };
  }

  /** Each rank's work in a step, in that of a point. */
  loads({ points, bins: { wet }, grid: { slab } }: Domain): number[] {
    return this.whole.lengths(
      this.#work(points.count, wet.to - wet.from, slab.to - slab.from),
    );
  }

  /** New cuts, if the work has become uneven; the same ones, if a rank needs more room; or else nothing. */
  revise(domain: Domain): readonly number[] | undefined {
    if (this.problem.regime === "slow") return;
    const { whole } = this, { points, bins: { wet }, grid } = domain;
    const { from, to, cuts } = grid.slab, { starts, rank } = cuts!;
    const loads = this.loads(domain), most = Math.max(...loads);
    if (most > UNEVEN * loads.reduce(ADD) / loads.length) {
      const own = new Float64Array(to - from).fill(this.#work(0, 0, 1)),
        { groupStart, groupCentre } = domain.bins;
      for (let g = 0; groupStart[g] < points.count; g++) {
        own[grid.planeOf(groupCentre[g]) - from] += groupStart[g + 1] -
          groupStart[g];
      }
      for (let i = wet.from; i < wet.to; i++) {
        own[grid.planeOf(wet.node[i]) - from] += this.#wetWork;
      }
      const work = whole.join(own), best = cutEvenly(work, loads.length);
      if (most > UNEVEN * Math.max(...loadsOf(work, best))) return best;
    }
    const room = this.#room(starts[rank + 1] - starts[rank], points.count);
    return whole.any(points.capacity < (points.count + room) / 2)
      ? starts
      : undefined;
  }

  #work(points: number, wet: number, planes: number): number {
    return points + this.#wetWork * wet + ANY_NODE * this.#nodes * planes;
  }

  /** The cuts for the points in each plane, before it is known which nodes they wet. */
  #cutFor(points: readonly number[]): number[] {
    const isSlow = this.problem.regime === "slow";
    return cutEvenly(
      points.map((count) =>
        isSlow ? 1 : this.#work(count, count * this.#nodes / this.#sites, 1)
      ),
      this.whole.ranks.size,
    );
  }

  /** The points that a rank should have room for. */
  #room(planes: number, points: number): number {
    const { problem } = this, sites = this.#sites;
    const spare = Math.max(SPARE_PLANES * sites, SPARE_SHARE * points);
    const wanted = problem.regime === "slow"
      ? (planes + 1) * sites
      : suppliesOf(problem).length > 0
      ? Math.max(CROWD * planes * sites, points) + spare
      : Math.min(this.settings.points, points + spare);
    return Math.ceil(Math.min(wanted, LIMITS.points));
  }

  #settings(starts: readonly number[], points: number): Settings {
    const { rank } = this.whole.ranks,
      halo = this.problem.regime === "slow" ? SLOW_HALO : HALO,
      room = this.#room(starts[rank + 1] - starts[rank], points);
    if (points > room) {
      throw new InputError(
        `one rank would hold ${points} points, and the limit is ${LIMITS.points}: use more ranks`,
      );
    }
    const cuts = { axis: this.#axis, starts, rank, halo };
    return { ...this.settings, points: room, cuts };
  }
}
