/**
 * The water on a Network during one step. Each piece has a head, and each of its faces the velocity
 * across it. Arrays span the whole box, but only the live pieces are visited.
 */

import type { Flow } from "../physics/flow.ts";
import { type Gauge, gaugesOf, REACH } from "../terrain/gauge.ts";
import type { Network } from "../terrain/network.ts";
import type { Soil } from "../terrain/soil.ts";

/** What a piece's head is: none, an unknown, or that of the air. */
export const DRY = 0, CONFINED = 1, VENTED = 2;

/** Some indices, each at most once. */
export class Roll {
  count = 0;
  readonly items: Int32Array;
  readonly has: Uint8Array;

  constructor(size: number, marks: ArrayBufferLike = new ArrayBuffer(size)) {
    this.items = new Int32Array(size);
    this.has = new Uint8Array(marks);
  }

  /** Adds an index that it does not yet list. */
  push(index: number): void {
    this.has[this.items[this.count++] = index] = 1;
  }

  /** Empties it. */
  clear(): void {
    while (this.count > 0) this.has[this.items[--this.count]] = 0;
  }
}

/** The fields of one simulation. Face `piece × sides + side` is a piece's low or high side along an axis. */
export class Water {
  readonly gauge: (piece: number) => Gauge;
  /** The height in cells of each piece's node, against gravity, and gravity's potential for each cell of it. */
  readonly height: Float64Array;
  readonly pull: number;
  /** Each point's piece. */
  readonly pieceOf: Int32Array;
  /** Each point's place among the soils: the terrain's, then one for each point in ground that varies. */
  readonly #soilIndex: Int32Array;
  readonly #soils: Soil[];
  /** The pieces that points touch, in the order of their nodes. */
  readonly live: Roll;
  /** Σ S m / ρ over the room that a piece's spline feels. */
  readonly fill: Float64Array;
  /** How far in cells the node lies under the surface, up to the spline's reach each way. */
  readonly depth: Float64Array;
  /** Whether the water there lies at the bottom of its room, so that its depth is a level. */
  readonly resting: Uint8Array;
  readonly wet: Uint8Array;
  /** At each face, from the points: Σ S m and the mean velocity. */
  readonly mass: Float64Array;
  readonly previous: Float64Array;

  /** The last solve's pieces with a head, and its links. */
  readonly solved: Roll;
  readonly active: Roll;
  /** DRY, CONFINED or VENTED, and p/ρ plus gravity's potential. */
  readonly state: Uint8Array;
  readonly head: Float64Array;
  /** In each active link: the Darcy flux, the flux that moves points, and the slope of the head. */
  readonly current: Float64Array;
  readonly carried: Float64Array;
  readonly slope: Float64Array;
  /** Those two fluxes at each face of a live piece. */
  readonly flux: Float64Array;
  readonly drift: Float64Array;
  /** The head of the still water beyond each piece on a side with a level, and else −∞. */
  readonly outside: Float64Array;
  /** The flux along its axis that an inflow drives through each face on its side. */
  readonly entering: Float64Array;

  constructor(readonly flow: Flow, readonly network: Network) {
    const { terrain, nodeOf, sides, grid } = network, { down, model } = terrain;
    const pieces = nodeOf.length, links = network.conduits.length;
    const { arena, points } = flow.domain;
    // What the transfers touch is seen by all threads.
    const shared = (length: number): Float64Array =>
      new Float64Array(arena.annex(8 * length));
    this.gauge = gaugesOf(network, flow.domain.memo);
    this.height = new Float64Array(pieces);
    for (const a of grid.axes.filter((a) => down[a] !== 0)) {
      nodeOf.forEach((node, piece) =>
        this.height[piece] -= down[a] * grid.indexOf(node, a)
      );
    }
    this.pull = grid.cell *
      model.gravity.reduce((sum, g, a) => sum + g * down[a], 0);
    this.pieceOf = new Int32Array(arena.annex(4 * points.capacity));
    this.#soilIndex = new Int32Array(arena.annex(4 * points.capacity));
    this.#soils = [...terrain.soils];
    this.live = new Roll(pieces, arena.annex(pieces));
    this.fill = shared(pieces);
    this.depth = new Float64Array(pieces).fill(-REACH);
    this.resting = new Uint8Array(pieces);
    this.wet = new Uint8Array(pieces);
    this.mass = shared(pieces * sides);
    this.previous = shared(pieces * sides);
    this.solved = new Roll(pieces);
    this.active = new Roll(links, arena.annex(links));
    this.state = new Uint8Array(pieces);
    this.head = new Float64Array(pieces);
    this.current = new Float64Array(links);
    this.carried = shared(links);
    this.slope = new Float64Array(links);
    this.flux = shared(pieces * sides);
    this.drift = shared(pieces * sides);
    this.outside = new Float64Array(pieces).fill(-Infinity);
    this.entering = new Float64Array(pieces * sides);
  }

  /** The soil in which a point lay when it was last mapped to the faces. */
  soilOf(p: number): Soil {
    return this.#soils[this.#soilIndex[p]];
  }

  /** Notes the soil of the points from `from` up to `to`. */
  setSoil(from: number, to: number, soil: Soil): void {
    const { soils } = this.network.terrain;
    let index = soils.indexOf(soil);
    if (index < 0) this.#soils[index = soils.length + from] = soil;
    for (let p = from; p < to; p++) this.#soilIndex[p] = index;
  }

  /** Whether an end of an active leak takes its flux: it is in the tight ground, or is a film that hangs under that. */
  isFed(link: number, end: number): boolean {
    const { conduits, ends, terrain } = this.network,
      { axis, leak } = conduits[link],
      way = end ? 1 : -1;
    return leak!.inside[end] ||
      !this.wet[ends[2 * link + end]] && way * terrain.down[axis] > 0.5 &&
        way * this.current[link] > 0;
  }

  /** The porosity that turns a face's flux into the water's own velocity. */
  porosityAt(face: number, piece: number): number {
    const { passage, conduits, pieces } = this.network;
    return passage[face] >= 0
      ? conduits[passage[face]].porosity
      : pieces[piece].soil.porosity;
  }

  /** The water's own velocity at a piece's node, along an axis. */
  velocityAt(piece: number, axis: number): number {
    const low = piece * this.network.sides + 2 * axis;
    return (this.flux[low] + this.flux[low + 1]) /
      (2 * this.network.pieces[piece].soil.porosity);
  }
}

/** How much deeper the piece beyond a side lies, in cells. */
export function descent({ terrain }: Network, side: number): number {
  return side & 1 ? terrain.down[side >> 1] : -terrain.down[side >> 1];
}
