/**
 * Finds the heads at which no confined piece gains or loses water. With each link's law put into
 * Σ area × q = 0, they are the potentials of a network of conductances. Newton's iteration takes in
 * Forchheimer's drag, and an active set the walls that let go.
 */

import { kindOf } from "../boundary/mod.ts";
import { overfilled } from "../model/supplies.ts";
import { GraphSolver } from "../compute/linear/aggregation.ts";
import { atLeast } from "../compute/linear/graph.ts";
import { type Solution, tally, unsolved } from "../schemes/scheme.ts";
import { confinement } from "./basins.ts";
import { centreFreeFall } from "./free_fall.ts";
import { Momentum } from "./momentum.ts";
import { sealedBodies } from "./sealed.ts";
import { measureSpan } from "./spans.ts";
import { letGo, ventOf } from "./vents.ts";
import { CONFINED, DRY, VENTED, type Water } from "./water.ts";

/** What an iterative solve can reach. */
const FINEST = 1e-13;
/** A head of this many cells is round-off, as all of it is in still water. */
const ROUND_OFF = 1e-12;
/** Rounds in which walls may change their minds. Each lets go of a row or more. */
const MOST_ROUNDS = 30;

/** The solve of one step. */
export class Projection {
  readonly #solver: GraphSolver;
  readonly #confine: (x: Float64Array) => void;
  readonly #momentum: Momentum;
  /** Each confined piece's vertex in the Graph, or −1, and each vertex's piece. */
  readonly #vertex: Int32Array;
  readonly #pieceOf: Int32Array;
  /** For each active link: its wet length in m, and the head at its dry end. */
  readonly #length: Float64Array;
  readonly #air: Float64Array;
  /** The pieces on sides with an inflow. */
  readonly #inlets: number[];
  #x: Float64Array = new Float64Array(0);
  #contrast = 1;

  constructor(readonly water: Water) {
    const { pieces, grid, nodeOf, terrain: { model } } = water.network;
    this.#inlets = [
      ...new Set(
        model.walls.flatMap((wall, side) =>
          kindOf(wall).inflow === undefined
            ? []
            : [...pieces.keys()].filter((piece) =>
              pieces[piece].onSide[side] > 0
            )
        ),
      ),
    ];
    this.#momentum = new Momentum(water);
    this.#vertex = new Int32Array(water.head.length).fill(-1);
    this.#pieceOf = new Int32Array(water.head.length);
    this.#solver = new GraphSolver(undefined, false, {
      lattice: grid,
      nodeOf: (vertex) => nodeOf[this.#pieceOf[vertex]],
    });
    this.#confine = confinement(
      water,
      this.#vertex,
      (link) => this.#passable(link),
    );
    this.#length = new Float64Array(water.current.length);
    this.#air = new Float64Array(water.current.length);
  }

  /** Sets the heads, and the currents and slopes of the links. */
  solve(): Solution {
    const { water } = this,
      { active, current, flow, network } = water,
      { grid, ends, nodeOf } = network,
      { settings: { numerics, cell, gravity }, stopwatch, bins } = flow.domain;
    const solution = unsolved();
    this.#enlist();
    for (let rounds = 0, iterations = 0;;) {
      stopwatch.enter("assembly");
      const base = this.#assemble();
      stopwatch.enter("preconditioner");
      this.#solver.factor();
      stopwatch.enter("krylov");
      const tolerance = Math.max(
        FINEST,
        Math.min(
          numerics.linearTolerance,
          numerics.newtonTolerance / this.#contrast,
        ),
      );
      const reached = this.#solver.solve(
        this.#x,
        tolerance,
        ROUND_OFF * cell * Math.hypot(...gravity),
      );
      tally(solution, reached.iterations);
      stopwatch.enter("assembly");
      this.#readHeads(base);
      let fastest = 0, worst = 0, at = active.items[0];
      for (let k = 0; k < active.count; k++) {
        const link = active.items[k], error = this.#momentum.error(link);
        if (!network.ownsLink(link)) continue;
        fastest = Math.max(fastest, Math.abs(current[link]));
        if (error > worst) worst = error, at = link;
      }
      const ownWorst = worst;
      [fastest, worst] = grid.whole.fold([fastest, worst], Math.max);
      if (solution.residuals.length === 0) solution.residuals.push(fastest);
      solution.residuals.push(Math.max(worst, reached.error * fastest));
      if (rounds++ < MOST_ROUNDS && letGo(water)) continue;
      // The iteration is quadratic, and the next step goes on with it.
      const settled = !(worst > Math.sqrt(numerics.newtonTolerance) * fastest);
      if (settled && !(reached.error > numerics.linearTolerance)) {
        centreFreeFall(water, this.#momentum);
        return solution;
      }
      if (settled || ++iterations >= numerics.newtonLimit) {
        const node = Math.max(0, bins.wet.index[nodeOf[ends[2 * at]]]);
        return { ...solution, stuckAt: bins.wet.greatest(ownWorst, node).node };
      }
    }
  }

  /** Adds to what each link carries a flux that takes `source`, in m/s over a cell's face, out of each confined piece. */
  spread(source: (piece: number) => number, solution: Solution): void {
    const { solved, active, carried, network } = this.water,
      { ends, grid, byLink } = network,
      vertex = this.#vertex,
      x = this.#x;
    let any = false;
    for (let i = 0; i < solved.count; i++) {
      const piece = solved.items[i];
      if (vertex[piece] < 0) continue;
      x[vertex[piece]] = network.owns(piece) ? source(piece) : 0;
      any ||= x[vertex[piece]] !== 0;
    }
    if (!grid.whole.any(any)) return;
    this.#confine(x);
    tally(
      solution,
      this.#solver.solve(x, Math.max(FINEST, 0.01 / this.#contrast)).iterations,
    );
    for (let k = 0; k < active.count; k++) {
      const link = active.items[k],
        i = vertex[ends[2 * link]],
        j = vertex[ends[2 * link + 1]];
      const flux = ((i < 0 ? 0 : x[i]) - (j < 0 ? 0 : x[j])) /
        (this.#length[link] * this.#momentum.impedance[link]);
      const most = this.water.network.conduits[link].leak
        ? this.#passable(link)
        : Infinity;
      carried[link] += Math.max(-most, Math.min(most, flux));
    }
    byLink.share(carried);
  }

  /** The flux that a leak could plausibly add: its own, and that of a unit gradient. */
  #passable(link: number): number {
    const { current, pull } = this.water;
    return Math.abs(current[link]) +
      pull / (this.#length[link] * this.#momentum.impedance[link]);
  }

  /** Lists the wet pieces and their links. */
  #enlist(): void {
    const { water } = this,
      { live, solved, active, wet, state, network, flow: { dt } } = water;
    const { pieces, ends, incident, incidentStart, grid } = network,
      span = { share: 1, rise: 0 };
    for (let i = 0; i < solved.count; i++) {
      state[solved.items[i]] = DRY, this.#vertex[solved.items[i]] = -1;
    }
    solved.clear(), active.clear();
    for (let i = 0; i < live.count; i++) {
      const piece = live.items[i];
      if (!wet[piece]) continue;
      solved.push(piece);
      state[piece] = pieces[piece].open ? VENTED : CONFINED;
      for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
        const link = incident[k] >> 1, other = ends[incident[k] ^ 1];
        if (active.has[link] || !pieces[other].solved) continue;
        active.push(link);
        this.#momentum.prepare(link, dt);
        this.#length[link] = grid.cell / network.conduits[link].opening;
        if (wet[other]) continue;
        measureSpan(water, link, incident[k] & 1, span);
        this.#length[link] *= span.share;
        this.#air[link] = water.pull * (water.height[piece] + span.rise);
      }
    }
    for (let k = 0; k < active.count; k++) {
      const link = active.items[k], end = wet[ends[2 * link + 1]];
      if (wet[ends[2 * link]] !== end && !network.conduits[link].leak) {
        this.#momentum.weigh(link, end, this.#length[link] / grid.cell, dt);
      }
    }
  }

  /** The head at an end of a link. */
  #headAt(link: number, piece: number): number {
    const { state, head } = this.water;
    return state[piece] === DRY ? this.#air[link] : head[piece];
  }

  /** Fills the Graph and its right-hand side. The unknowns are heads above the one returned, so still water has none. */
  #assemble(): number {
    const { solved, active, state, head, network } = this.water,
      { ends, conduits, grid } = network;
    const vertex = this.#vertex,
      { graph } = this.#solver,
      { impedance, drive } = this.#momentum;
    let count = 0, base = -Infinity, least = Infinity, most = 0;
    for (let i = 0; i < solved.count; i++) {
      const piece = solved.items[i];
      vertex[piece] = state[piece] === CONFINED ? count++ : -1;
      if (state[piece] === CONFINED) this.#pieceOf[count - 1] = piece;
      else if (state[piece] === VENTED) {
        head[piece] = ventOf(this.water, piece);
        if (network.owns(piece)) base = Math.max(base, head[piece]);
      }
    }
    for (let k = 0; k < active.count; k++) {
      const link = active.items[k];
      if (state[ends[2 * link]] === DRY || state[ends[2 * link + 1]] === DRY) {
        if (network.ownsLink(link)) base = Math.max(base, this.#air[link]);
      }
    }
    base = grid.whole.max(base);
    if (base === -Infinity) base = 0;
    graph.clear(count, active.count);
    const x = this.#x = atLeast(this.#x, count).fill(0, 0, count);
    for (let k = 0; k < active.count; k++) {
      const link = active.items[k],
        low = ends[2 * link],
        high = ends[2 * link + 1],
        i = vertex[low],
        j = vertex[high];
      this.#momentum.linearise(link);
      if (i < 0 && j < 0) continue;
      const ease = conduits[link].area / impedance[link],
        conductance = ease / this.#length[link];
      const known = i < 0
        ? this.#headAt(link, low) - base
        : j < 0
        ? base - this.#headAt(link, high)
        : 0;
      const forced = ease * drive[link] + conductance * known;
      graph.join(i, j, conductance);
      if (i >= 0) x[i] -= forced;
      if (j >= 0) x[j] += forced;
      if (
        (!conduits[link].leak || i >= 0 && j >= 0) && network.ownsLink(link)
      ) {
        least = Math.min(least, impedance[link]),
          most = Math.max(most, impedance[link]);
      }
    }
    for (const piece of this.#inlets) {
      if (vertex[piece] >= 0) x[vertex[piece]] += this.#inflow(piece);
    }
    this.#contrast = Math.max(1, grid.whole.max(most) / grid.whole.min(least));
    this.#groundSealed(base);
    return base;
  }

  /** What enters a piece through the sides of the box, in m/s over a cell's face. */
  #inflow(piece: number): number {
    const { entering, network: { pieces, sides } } = this.water;
    return pieces[piece].onSide.slice(0, sides).reduce(
      (sum, area, side) =>
        sum + area * Math.abs(entering[piece * sides + side]),
      0,
    );
  }

  /** The highest piece of water that is sealed in gets no pressure. */
  #groundSealed(base: number): void {
    const { water } = this, { network, flow } = water, { grid } = network;
    const vertex = this.#vertex, { graph } = this.#solver;
    const sealed = sealedBodies(water, graph, this.#pieceOf, vertex);
    if (!sealed) return;
    const choked = this.#inlets.find((piece) =>
      network.owns(piece) && sealed.isSealed(piece) && this.#inflow(piece) > 0
    );
    const place = grid.firstPosition(network.nodeOf[choked ?? -1]);
    if (place.length > 0) throw overfilled(place, flow.time);
    let weight = 0;
    for (let e = 0; e < graph.edges; e++) {
      if (!network.owns(this.#pieceOf[graph.low[e]])) continue;
      weight = Math.max(weight, graph.weight[e]);
    }
    weight = grid.whole.max(weight) || 1;
    for (const piece of sealed.tops) {
      graph.ground[vertex[piece]] = weight;
      this.#x[vertex[piece]] += weight * (ventOf(water, piece) - base);
    }
  }

  #readHeads(base: number): void {
    const {
      solved,
      active,
      head,
      current,
      carried,
      slope,
      state,
      network: { ends, byPiece, byLink },
    } = this.water;
    const vertex = this.#vertex,
      x = this.#x,
      { impedance, drive } = this.#momentum;
    for (let i = 0; i < solved.count; i++) {
      const piece = solved.items[i];
      if (state[piece] === CONFINED) head[piece] = base + x[vertex[piece]];
    }
    for (let k = 0; k < active.count; k++) {
      const link = active.items[k],
        low = ends[2 * link],
        high = ends[2 * link + 1],
        i = vertex[low],
        j = vertex[high];
      const rise = (j < 0 ? this.#headAt(link, high) - base : x[j]) -
        (i < 0 ? this.#headAt(link, low) - base : x[i]);
      slope[link] = rise / this.#length[link];
      carried[link] = current[link] = (drive[link] - slope[link]) /
        impedance[link];
    }
    byPiece.share(head);
    byLink.share(slope, current, carried);
  }
}
