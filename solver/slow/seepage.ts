/**
 * One backward Euler step of the slow regime. Newton's iteration finds the heads at which each piece
 * gains what its links and sources bring. Nothing is explicit, so a step may be of any length.
 */

import { GraphSolver } from "../compute/linear/aggregation.ts";
import type { Stopwatch } from "../compute/stopwatch.ts";
import { overfilled } from "../model/supplies.ts";
import { type Solution, tally, unsolved } from "../schemes/scheme.ts";
import type { Ease } from "./ease.ts";
import type { Stores } from "./stores.ts";

/** Heads have converged once none moves by more than this many cells. */
const SETTLED = 1e-6;
/** Multiplications for each piece that an exact solve may cost, by dimension, and the accuracy of any other. */
const DIRECT_EFFORT = { 2: 3000, 3: 600 }, LINEAR_TOLERANCE = 1e-4;
/** The Jacobian's ground, over the least ease. It keeps sealed water's head where it is. */
const ANCHOR = 1e-9;
/** A head of this many heights of the box means that water is being forced into a full space. */
const BURST = 1e6;
/** Iterations after which changes are halved, in case heads hop about a kink. */
const PATIENCE = 12;

/** The water of the slow regime. */
export class Seepage {
  /** By piece: the head, the water stored, and what the sides and the rain bring in a second. */
  readonly head: Float64Array;
  readonly held: Float64Array;
  readonly source: Float64Array;
  /** What each link carried in a second of the last step, from its lower end. */
  readonly flow: Float64Array;
  /** The pieces whose heads are unknown, and each piece's place among them or −1. */
  readonly free: Int32Array;
  readonly #vertex: Int32Array;
  readonly #solver: GraphSolver;
  readonly #x: Float64Array;
  /** Each link's derivative by the head at each end. */
  readonly #weights: Float64Array;
  readonly #isLink: Uint8Array;

  constructor(
    readonly stores: Stores,
    readonly ease: Ease,
    readonly stopwatch: Stopwatch,
  ) {
    const { pieces, conduits, terrain, grid, nodeOf } = stores.network;
    this.#solver = new GraphSolver(
      DIRECT_EFFORT[terrain.model.dimension],
      true,
      { lattice: grid, nodeOf: (vertex) => nodeOf[this.free[vertex]] },
    );
    this.head = stores.bottom.slice();
    this.held = new Float64Array(pieces.length);
    this.source = new Float64Array(pieces.length);
    this.flow = new Float64Array(conduits.length);
    this.free = Int32Array.from(pieces.keys()).filter((piece) =>
      pieces[piece].solved && !stores.vented[piece]
    );
    this.#vertex = new Int32Array(pieces.length).fill(-1);
    this.free.forEach((piece, i) => this.#vertex[piece] = i);
    this.#x = new Float64Array(this.free.length);
    this.#weights = new Float64Array(2 * conduits.length);
    this.#isLink = new Uint8Array(conduits.length);
    for (const link of stores.links) this.#isLink[link] = 1;
  }

  /** Sets the heads and flows after a step, and leaves `held` as it was. `stuckAt` is a piece, or −1 if it is not held. */
  solve(time: number, dt: number, limit: number): Solution {
    const { stores, head, free, flow, stopwatch } = this,
      { ends, grid, nodeOf, byPiece, byLink } = stores.network;
    const solution = unsolved(), x = this.#x, vertex = this.#vertex;
    for (let iteration = 1;; iteration++) {
      stopwatch.enter("assembly");
      const lags = this.ease.follow(head);
      this.#assemble(dt);
      stopwatch.enter("preconditioner");
      this.#solver.factor();
      stopwatch.enter("krylov");
      const reached = this.#solver.solve(x, LINEAR_TOLERANCE, SETTLED / 1e6);
      tally(solution, reached.iterations);
      stopwatch.enter("assembly");
      // The flows of the linear problem conserve water even where heads are too close to subtract.
      for (const link of stores.links) {
        const i = vertex[ends[2 * link]], j = vertex[ends[2 * link + 1]];
        flow[link] += (i < 0 ? 0 : this.#weights[2 * link] * x[i]) -
          (j < 0 ? 0 : this.#weights[2 * link + 1] * x[j]);
      }
      let worst = 0, at = free[0];
      const damping = iteration > PATIENCE && iteration % 3 === 0 ? 0.5 : 1;
      for (let i = 0; i < free.length; i++) {
        const piece = free[i];
        if (!stores.network.owns(piece)) continue;
        x[i] = this.#admit(piece, x[i], dt);
        if (!(Math.abs(x[i]) <= worst)) worst = Math.abs(x[i]), at = piece;
      }
      free.forEach((piece, i) =>
        head[piece] = Math.max(
          stores.bottom[piece],
          head[piece] + damping * x[i],
        )
      );
      byPiece.share(head), byLink.share(flow);
      const greatest = grid.whole.greatest(worst);
      worst = greatest.value, at = greatest.isHere ? at : -1;
      solution.residuals.push(worst);
      if (!(worst > SETTLED || lags || reached.error > 0) && worst >= 0) {
        return solution;
      }
      const burst = grid.firstPosition(
        head[at] > BURST * grid.cells[1] ? nodeOf[at] : undefined,
      );
      if (burst.length > 0) throw overfilled(burst, time + dt);
      if (iteration >= limit || !Number.isFinite(worst)) {
        return { ...solution, stuckAt: at };
      }
    }
  }

  /** Fills the Jacobian, and sets x to what each piece gains beyond what it stores. */
  #assemble(dt: number): void {
    const { stores, head, held, source, free, flow, ease: { ofLink, least } } =
      this;
    const { ends } = stores.network,
      { graph } = this.#solver,
      x = this.#x,
      vertex = this.#vertex,
      weights = this.#weights;
    graph.clear(free.length, stores.links.length);
    free.forEach((piece, i) => {
      x[i] = source[piece] -
        (stores.volumeAt(piece, head[piece]) - held[piece]) / dt;
      graph.ground[i] = stores.slope / dt + ANCHOR * least;
    });
    for (const link of stores.links) {
      const from = ends[2 * link],
        to = ends[2 * link + 1],
        rising = head[from] > head[to];
      const lower = stores.meanOf(link, head[from], rising),
        onFrom = weights[2 * link] = ofLink[link] * stores.slope;
      const upper = stores.meanOf(link, head[to], rising),
        onTo = weights[2 * link + 1] = ofLink[link] * stores.slope;
      const i = vertex[from], j = vertex[to];
      flow[link] = ofLink[link] * (lower - upper);
      if (onFrom + onTo === 0) continue;
      graph.join(i, j, onFrom, onTo);
      if (i >= 0) x[i] -= flow[link];
      if (j >= 0) x[j] += flow[link];
    }
  }

  /** What a piece would store and pass on in a second under a head, were the others held. Sets `stores.slope`. */
  #uptake(piece: number, at: number, dt: number): number {
    const { stores, head, ease: { ofLink, least } } = this,
      { incident, incidentStart, ends } = stores.network;
    const now = head[piece];
    let sum = (stores.volumeAt(piece, at) - this.held[piece]) / dt +
        ANCHOR * least * (at - now),
      slope = stores.slope / dt + ANCHOR * least;
    for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
      const link = incident[k] >> 1;
      if (!this.#isLink[link]) continue;
      const rising = head[ends[2 * link]] > head[ends[2 * link + 1]];
      sum += ofLink[link] *
        (-stores.meanOf(link, now, rising) + stores.meanOf(link, at, rising));
      slope += ofLink[link] * stores.slope;
    }
    stores.slope = slope;
    return sum;
  }

  /**
   * Shortens a change of head that passes a kink to the one with the uptake that the tangent meant.
   * That makes the uptake the unknown, in which the problem is nearly linear (Brenner and Cancès 2017).
   */
  #admit(piece: number, wanted: number, dt: number): number {
    const now = this.head[piece], { stores } = this;
    let change = Math.max(
      stores.bottom[piece] - now,
      Math.min(wanted, stores.network.grid.cells[1] + 10 * Math.abs(now)),
    );
    if (Math.abs(change) < 1e-13 * now) return change;
    const before = this.#uptake(piece, now, dt), meant = stores.slope * wanted;
    const excess = (change: number): number =>
      (this.#uptake(piece, now + change, dt) - before) / meant - 1;
    if (!(excess(change) > 0.05)) return change;
    for (let k = 0, short = 0, long = change; k < 50; k++) {
      const over = excess(change = (short + long) / 2);
      if (Math.abs(over) < 0.02) break;
      if (over > 0) long = change;
      else short = change;
    }
    return change;
  }
}
