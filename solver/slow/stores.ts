/**
 * What each piece of a Network can hold and pass, as a function of its head (Alt 1980). Heights and
 * heads are in cells, and volumes in cells too.
 *
 * A piece stores the water between the node below and its own, so that it is full just when its node
 * is under pressure. A link carries ease × (Φ(H_low) − Φ(H_high)), where Φ(H) is the mean of max(H, y)
 * over its window. That one law gives Darcy's under water, Dupuit's at the surface, a seepage face, and
 * water that falls through dry ground.
 */

import type { Network } from "../terrain/network.ts";
import { ventedOf } from "./vented.ts";

/** A part of a piece, whose pores are spread evenly between two heights. */
export interface Slab {
  piece: number;
  low: number;
  high: number;
  pores: number;
}

const BELOW = 2, ABOVE = 3;

/** The fixed part of the slow regime. */
export class Stores {
  /** The height of each piece's node, or the nearest that the piece reaches. */
  readonly rest: Float64Array;
  /** Whether a side of the box sets its head. */
  readonly vented: Uint8Array;
  /** The piece that stores the water above its node, if not itself; the piece for which it does that; or −1. */
  readonly above: Int32Array;
  readonly below: Int32Array;
  /** The solved piece that stands for each, or −1. */
  readonly host: Int32Array;
  /** What it stores, the head at which it is empty, and that at which it is full. */
  readonly slabs: Slab[][];
  readonly bottom: Float64Array;
  readonly top: Float64Array;
  /** The links that can carry water, the heights of their windows, and the least at which water rises through one. */
  readonly links: Int32Array;
  /** Those of them that are no copies. */
  readonly ownLinks: Int32Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly lip: Float64Array;
  /** Set by `volumeAt` and `meanOf`: the derivative just above the head. */
  slope = 0;

  constructor(readonly network: Network) {
    const { pieces, conduits, ends } = network;
    const perPiece = (): Int32Array => new Int32Array(pieces.length).fill(-1);
    this.rest = Float64Array.from(
      pieces,
      ({ span }, piece) =>
        this.heightOf(piece) + Math.max(span[0], Math.min(span[1], 0)),
    );
    this.vented = ventedOf(network);
    this.links = Int32Array.from(conduits.keys()).filter((link) => {
      const [i, j] = ends.subarray(2 * link);
      return i !== j && pieces[i].solved && pieces[j].solved &&
        !(this.vented[i] && this.vented[j]);
    });
    this.ownLinks = this.links.filter((link) => network.ownsLink(link));
    [this.low, this.high, this.lip] = [0, 1, 2].map(() =>
      new Float64Array(conduits.length)
    );
    this.above = perPiece(), this.below = perPiece(), this.host = perPiece();
    this.slabs = pieces.map(() => []);
    this.bottom = this.rest.slice(), this.top = this.rest.slice();
    for (const link of this.links) this.#open(link);
    pieces.forEach((_, piece) => this.#stack(piece));
    pieces.forEach((_, piece) => this.#share(piece));
  }

  /** The height of a piece's node. */
  heightOf(piece: number): number {
    return this.network.grid.indexOf(this.network.nodeOf[piece], 1);
  }

  /** The piece that stores the water at a height in another. */
  ownerOf(piece: number, y: number): number {
    const host = this.host[piece];
    return host >= 0 && y > this.rest[host] && this.above[host] >= 0
      ? this.above[host]
      : host;
  }

  /** The water that a piece stores under a head. */
  volumeAt(piece: number, head: number): number {
    let sum = this.slope = 0;
    for (const { low, high, pores } of this.slabs[piece]) {
      if (head >= high) sum += pores;
      else if (head >= low) {
        sum += pores * (head - low) / (high - low);
        this.slope += pores / (high - low);
      }
    }
    return sum;
  }

  /** The least head at which it stores a volume. */
  headFor(piece: number, volume: number): number {
    let low = this.bottom[piece], high = this.top[piece];
    if (volume <= 0) return low;
    for (let k = 0; k < 52; k++) {
      const middle = (low + high) / 2;
      if (this.volumeAt(piece, middle) < volume) low = middle;
      else high = middle;
    }
    return high;
  }

  /** Φ, for water that is `rising` from the lower end or not. */
  meanOf(link: number, head: number, rising: boolean): number {
    const low = rising ? this.lip[link] : this.low[link],
      high = Math.max(low, this.high[link]);
    if (head >= high) return this.slope = 1, head;
    if (head <= low) return this.slope = 0, (low + high) / 2;
    this.slope = (head - low) / (high - low);
    return (low + high + this.slope * (head - low)) / 2;
  }

  /** The highest thin wall that ends in a piece, which water below must pass. */
  #crestIn(piece: number): number {
    const { incident, incidentStart, conduits, ends } = this.network;
    let crest = -Infinity, downward = 0;
    for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
      const link = incident[k] >> 1, conduit = conduits[link];
      if (conduit.axis === 1 && !conduit.leak) downward += incident[k] & 1;
      crest = Math.max(
        crest,
        this.heightOf(ends[2 * link]) + (conduit.crest ?? -Infinity),
      );
    }
    return downward > 1 ? crest : -Infinity;
  }

  #open(link: number): void {
    const { low, high, lip, rest, bottom } = this,
      { axis, window, leak, crest } = this.network.conduits[link];
    const [i, j] = this.network.ends.subarray(2 * link), y = this.heightOf(i);
    if (axis !== 1) {
      lip[link] = low[link] = y + (crest ?? window[0][1]);
      high[link] = y + window[1][1];
    } else {
      high[link] = low[link] = leak
        ? y + leak.reach[0]
        : Math.max(rest[i], this.#crestIn(j));
      // Water soaks down to the node below, but leaves only by the top of the ground or the box.
      lip[link] = leak
        ? leak.inside[1] ? low[link] : this.heightOf(j) + leak.reach[1]
        : this.vented[j]
        ? rest[j]
        : low[link];
    }
    bottom[i] = Math.min(bottom[i], low[link]);
    bottom[j] = Math.min(bottom[j], low[link]);
  }

  #stack(piece: number): void {
    const { pieces, beside, passage, conduits, sides } = this.network;
    if (pieces[piece].solved) {
      const link = passage[piece * sides + ABOVE],
        upper = beside[piece * sides + ABOVE];
      const under = beside[piece * sides + BELOW];
      // At an open top, the water stands up to the side before any leaves.
      const isLid = this.vented[piece] && pieces[under]?.solved &&
        !this.vented[under];
      this.host[piece] = isLid ? under : piece;
      if (
        upper >= 0 && pieces[upper].solved &&
        (this.vented[piece] && this.vented[upper] ||
          this.lip[link] === this.rest[piece])
      ) {
        this.above[piece] = upper;
        if (beside[upper * sides + BELOW] === piece) this.below[upper] = piece;
      }
      return;
    }
    for (let side = 0, widest = 0; side < sides; side++) {
      const face = piece * sides + side, other = beside[face];
      if (
        other < 0 || !pieces[other].solved ||
        conduits[passage[face]].area <= widest
      ) continue;
      widest = conduits[passage[face]].area, this.host[piece] = other;
    }
  }

  /** Gives a piece's pores to those that store them. */
  #share(piece: number): void {
    const { span, volume, soil } = this.network.pieces[piece];
    const [from, to] = span.map((y) => this.heightOf(piece) + y);
    if (this.host[piece] < 0) return;
    const middle = Math.max(from, Math.min(to, this.rest[this.host[piece]]));
    for (const [low, high] of [[from, middle], [middle, to]]) {
      if (!(high > low)) continue;
      const owner = this.ownerOf(piece, high);
      const pores = volume * soil.porosity * (high - low) / (to - from);
      this.slabs[owner].push({ piece, low, high, pores });
      this.bottom[owner] = Math.min(this.bottom[owner], low);
      this.top[owner] = Math.max(this.top[owner], high);
    }
  }
}
