/** What the sides of the box and the rain do in the slow regime. */

import { kindOf } from "../boundary/mod.ts";
import { totalOf, valueOn } from "../boundary/schedule.ts";
import { bedUnder, pieceOf, Sheet } from "../terrain/sides.ts";
import { between, HAIR } from "../terrain/terrain.ts";
import type { Seepage } from "./seepage.ts";

const TOP = 3;
/** Water on a bed catches the rain once it is this many cells deep. */
const PUDDLE = 0.05;

/** The exchange of one simulation with what lies outside it. */
export class Sides {
  /** What each piece has taken in through the sides in a second of the last step. */
  readonly entering: Float64Array;
  /** The pieces on each side. */
  readonly #on: number[][];
  readonly #vented: number[];
  /** For each line of rain, the pieces that it passes from the top down. */
  readonly #lines: number[][];

  constructor(readonly water: Seepage) {
    const { stores } = water,
      { network } = stores,
      { pieces, terrain: { model } } = network;
    this.entering = new Float64Array(pieces.length);
    this.#on = model.walls.map((_, side) =>
      [...pieces.keys()].filter((piece) =>
        pieces[piece].solved && pieces[piece].onSide[side] > 0
      )
    );
    this.#vented = [...pieces.keys()].filter((piece) => stores.vented[piece]);
    const tops = model.recharge === undefined
      ? []
      : new Sheet(network, TOP).places;
    this.#lines = tops.map((top) => {
      const bed = top.with(1, bedUnder(network, top) + 2 * HAIR),
        count = Math.ceil(4 * (top[1] - bed[1]));
      const met = Array.from(
        { length: count > 0 ? count + 1 : 0 },
        (_, k) =>
          stores.host[pieceOf(network, between(top, bed, k / count)).piece],
      );
      return [...new Set(met)].filter((piece) => piece >= 0);
    });
  }

  /** Sets the heads on open sides, and the sources, for a step. */
  impose(time: number, dt: number): void {
    const { stores, head, source } = this.water,
      { grid, terrain: { model } } = stores.network;
    source.fill(0), this.entering.fill(0);
    for (const piece of this.#vented) head[piece] = stores.bottom[piece];
    model.walls.forEach((wall, side) => {
      const { level, inflow } = kindOf(wall);
      for (const piece of level === undefined ? [] : this.#on[side]) {
        if (!stores.vented[piece]) continue;
        head[piece] = Math.max(
          head[piece],
          valueOn(level!, time + dt) / grid.cell,
        );
      }
      if (inflow === undefined) return;
      this.#spread(side, totalOf(inflow, time, dt) / (dt * grid.cellVolume));
    });
    if (model.recharge === undefined) return;
    const rain = totalOf(model.recharge, time, dt) /
      (dt * grid.cell * model.pointsPerCell ** (grid.dimension - 1));
    for (const line of this.#lines) {
      if (line.length > 0) this.#rainOn(line, rain);
    }
  }

  /** Ends a step: sets what each piece holds, and gives the water that came in and went out. */
  close(dt: number): { gained: number; lost: number } {
    const { stores, head, held, source, flow, free } = this.water,
      { network } = stores,
      { ends, incident, incidentStart, conduits, byPiece, grid } = network;
    const [from, to] = byPiece.own;
    let lost = 0,
      gained = source.subarray(from, to).reduce((sum, q) => sum + q * dt, 0);
    for (const piece of free) held[piece] = stores.volumeAt(piece, head[piece]);
    for (const piece of this.#vented) {
      if (!network.owns(piece)) continue;
      let outflow = -source[piece], stands = head[piece];
      for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
        const link = incident[k] >> 1, other = ends[incident[k] ^ 1];
        outflow += incident[k] & 1 ? -flow[link] : flow[link];
        // On a seepage face the water stands as high as it does next to it.
        if (
          conduits[link].axis !== 1 && !conduits[link].leak &&
          !stores.vented[other]
        ) stands = Math.max(stands, head[other]);
      }
      const before = held[piece];
      held[piece] = stores.volumeAt(piece, stands);
      const taken = outflow * dt + held[piece] - before;
      this.entering[piece] = taken / dt;
      if (taken > 0) gained += taken;
      else lost -= taken;
    }
    byPiece.share(held, this.entering);
    return { gained: grid.whole.sum(gained), lost: grid.whole.sum(lost) };
  }

  /** Shares an inflow as one slope of the head would, or gives it to the side's foot while that is dry. */
  #spread(side: number, rate: number): void {
    const { stores, head, source, ease } = this.water,
      { network } = stores,
      { pieces, grid: { whole } } = network,
      on = this.#on[side];
    const lowOf = (piece: number): number =>
      stores.heightOf(piece) + pieces[piece].span[0];
    const foot = whole.min(
      on.reduce((low, each) => Math.min(low, lowOf(each)), Infinity),
    );
    const weights = on.map((piece) => {
      const { onSide, soil, span } = pieces[piece];
      const wet = side >> 1 === 1 ? 1 : Math.min(
        1,
        (Math.max(head[piece], foot + 1e-6) - lowOf(piece)) /
          (span[1] - span[0]),
      );
      return Math.max(0, wet) * onSide[side] /
        (soil.linear * soil.skew[side >> 1] + ease.floor);
    });
    const sum = whole.sum(
      weights.reduce((a, b, k) => network.owns(on[k]) ? a + b : a, 0),
    );
    on.forEach((piece, k) => {
      source[piece] += rate * weights[k] / sum;
      this.entering[piece] += rate * weights[k] / sum;
    });
  }

  /**
   * Gives rain to the first water on a line, or else to its lowest piece. It is shared between the last
   * full piece and the next as the surface lies between their nodes, so it never jumps.
   */
  #rainOn(line: readonly number[], rate: number): void {
    const { stores, head, source } = this.water, { pieces } = stores.network;
    const first = line.find((piece) => {
      const bed = stores.heightOf(piece) + pieces[piece].span[0];
      return head[piece] >=
        (stores.below[piece] < 0 ? bed + PUDDLE : stores.rest[piece]);
    }) ?? line.at(-1)!;
    const next = stores.above[first] < 0 ? first : stores.above[first],
      share = Math.max(0, Math.min(1, head[next] - stores.rest[first]));
    source[first] += (1 - share) * rate, source[next] += share * rate;
  }
}
