/**
 * Solves a Graph of any size: by elimination if it is narrow, and else by conjugate gradients, or
 * conjugate residuals if it is directed, with a multigrid W-cycle. A coarser level joins pairs of pairs of vertices along their strongest edges, so
 * it follows the ground's contacts without being told of them. Ranks share every level.
 */

import type { Lattice } from "../../mesh/lattice.ts";
import { Halo } from "../../parallel/halo.ts";
import { Whole } from "../../parallel/whole.ts";
import { conjugateResiduals } from "./conjugate_residuals.ts";
import { Elimination } from "./elimination.ts";
import { atLeast, Graph } from "./graph.ts";
import { Level } from "./pairing.ts";
import { partOf } from "./seam.ts";
import { Substructure } from "./substructure.ts";

/** Multiplications for each finest vertex that an exact solve may cost: about as much as iterating. */
const DIRECT_EFFORT = 1200;
/** A correction that is constant on each aggregate is too small, by up to a factor of 2. */
const STRETCH = 1.4;
const MOST_ITERATIONS = 200;

/** Where a Graph's vertices lie. They must be in the order of their nodes, and edges join neighbours. */
export interface Placing {
  lattice: Lattice;
  nodeOf(vertex: number): number;
}

/** How a solve ended: its iterations, and its largest error over its largest value. */
interface Reached {
  iterations: number;
  error: number;
}

/** Fill `graph`, each part of which must be grounded, and call `factor`; then `solve` as often as needed. */
export class GraphSolver {
  readonly graph: Graph;
  readonly #finest: Level;
  readonly #whole: Whole;
  readonly #elimination = new Elimination();
  readonly #substructure: Substructure;
  /** Where ranks share the Graph. */
  readonly #placing?: Placing;
  #vertices?: Halo;
  #exact: Level;
  #direction: Float64Array = new Float64Array(0);
  #own: Float64Array = new Float64Array(0);

  constructor(
    readonly effort: number = DIRECT_EFFORT,
    directed = false,
    placing?: Placing,
  ) {
    this.#exact = this.#finest = new Level(directed);
    this.#whole = placing?.lattice.whole ?? new Whole();
    this.#substructure = new Substructure(directed);
    if (placing?.lattice.slab.cuts) this.#placing = placing;
    this.graph = this.#placing ? new Graph(directed) : this.#finest.graph;
  }

  /** Builds the levels. */
  factor(): void {
    const whole = this.#whole;
    let level = this.#finest;
    if (this.#placing) {
      const { lattice, nodeOf } = this.#placing;
      this.#vertices = new Halo(lattice.slab, {
        count: this.graph.vertices,
        placeOf: (vertex) => lattice.planeOf(nodeOf(vertex)),
      }, 1);
      level.seam = partOf(this.graph, this.#vertices, level.graph);
    }
    let vertices = whole.sum(level.count), effort = this.effort * vertices;
    while (
      !(level.seam
        ? this.#substructure.factor(level.graph, level.seam, effort)
        : this.#elimination.factor(level.graph, effort))
    ) {
      if (level === this.#finest) level.index();
      const coarse = level.pair().pair(), { parent, next, count } = level;
      for (let i = 0; i < count; i++) {
        if (parent[i] >= 0) parent[i] = next.parent[parent[i]];
      }
      const left = whole.sum(coarse.count);
      if (left > 0.7 * vertices) effort = Infinity;
      level = coarse, vertices = left;
      // A W-cycle visits each level twice as often as the one above.
      effort /= 2;
    }
    this.#exact = level;
  }

  /**
   * Replaces a right-hand side by the solution, whose largest error is about `tolerance` of its
   * largest value, or else `negligible`. Of the copies, only those one plane deep get it.
   */
  solve(x: Float64Array, tolerance: number, negligible = 0): Reached {
    const vertices = this.#vertices;
    if (!vertices) return this.#solve(x, tolerance, negligible);
    const [from, to] = vertices.own,
      own = this.#own = atLeast(this.#own, this.#finest.graph.vertices);
    own.set(x.subarray(from, to));
    const reached = this.#solve(own, tolerance, negligible);
    x.fill(0).set(own.subarray(0, to - from), from);
    vertices.share(x.subarray(0, this.graph.vertices));
    return reached;
  }

  #solve(x: Float64Array, tolerance: number, negligible: number): Reached {
    const level = this.#finest, whole = this.#whole;
    const { rhs: residual, x: estimate, product, graph, count: n } = level;
    if (level === this.#exact) {
      this.#solveExactly(x);
      return { iterations: 1, error: 0 };
    }
    const direction = this.#direction = atLeast(this.#direction, graph.vertices)
      .fill(0, 0, graph.vertices);
    const multiply = (into: Float64Array): void => {
      level.seam?.share(direction);
      graph.multiply(into, direction);
    };
    const precondition = (): void => {
      estimate.fill(0, 0, graph.vertices);
      this.#improve(level);
    };
    residual.set(x.subarray(0, n));
    if (graph.directed) {
      const cycled = (): Float64Array => (precondition(), estimate.slice(0, n));
      return conjugateResiduals(
        x.subarray(0, n),
        cycled(),
        (v) => (direction.set(v), multiply(residual), cycled()),
        (size) => Math.max(negligible, tolerance * size),
        whole,
      );
    }
    x.fill(0, 0, n);
    for (let iterations = 1, before = Infinity;; iterations++) {
      precondition();
      let energy = 0, wrong = 0, size = 0, curvature = 0;
      for (let i = 0; i < n; i++) {
        energy += residual[i] * estimate[i];
        wrong = Math.max(wrong, Math.abs(estimate[i]));
        size = Math.max(size, Math.abs(x[i]));
      }
      energy = whole.sum(energy);
      [wrong, size] = whole.fold([wrong, size], Math.max);
      if (wrong <= negligible) return { iterations, error: 0 };
      if (
        !(wrong > tolerance * size && energy > 0) ||
        iterations === MOST_ITERATIONS
      ) {
        return { iterations, error: wrong / size };
      }
      for (let i = 0; i < n; i++) {
        direction[i] = estimate[i] + energy / before * direction[i];
      }
      multiply(product);
      for (let i = 0; i < n; i++) curvature += direction[i] * product[i];
      for (let i = 0, length = energy / whole.sum(curvature); i < n; i++) {
        x[i] += length * direction[i];
        residual[i] -= length * product[i];
      }
      before = energy;
    }
  }

  #solveExactly(x: Float64Array): void {
    (this.#placing ? this.#substructure : this.#elimination).solve(x);
  }

  /** One cycle on a level's `x`, whose copies must be true. It leaves them stale. */
  #improve(level: Level): void {
    const { rhs, x, product, parent, graph, seam, count: n } = level,
      coarse = level.next.next,
      count = coarse.graph.vertices;
    level.smooth(1);
    seam?.share(x);
    graph.multiply(product, x);
    coarse.rhs.fill(0, 0, count);
    for (let i = 0; i < n; i++) {
      if (parent[i] >= 0) coarse.rhs[parent[i]] += rhs[i] - product[i];
    }
    if (coarse === this.#exact) {
      coarse.x.set(coarse.rhs.subarray(0, count));
      this.#solveExactly(coarse.x);
    } else {
      coarse.x.fill(0, 0, count);
      this.#improve(coarse);
      coarse.seam?.share(coarse.x);
      this.#improve(coarse);
    }
    for (let i = 0; i < n; i++) {
      if (parent[i] >= 0) x[i] += STRETCH * coarse.x[parent[i]];
    }
    seam?.share(x);
    level.smooth(-1);
  }
}
