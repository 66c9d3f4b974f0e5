/** Where water can enter a Network: the sites on a side of the box, and the lines along which rain falls. */

import { Halo } from "../parallel/halo.ts";
import type { Network } from "./network.ts";
import type { Soil } from "./soil.ts";
import { between, HAIR, type Place } from "./terrain.ts";

/** The seeding lattice as it meets a side, where that is held. */
export class Sheet {
  /** The other axes, from the fastest in the numbering of the sites. */
  readonly axes: number[];
  readonly places: Place[];
  readonly #halo: Halo;
  /** For each of those axes: the seeding lattice's index at each position, and the reverse or −1. */
  readonly #lines: number[][] = [];
  readonly #positions: Int32Array[] = [];

  constructor(readonly network: Network, readonly side: number) {
    const { grid, terrain: { model: { pointsPerCell } } } = network,
      { slab } = grid,
      cut = slab.cuts?.axis,
      axis = side >> 1,
      wall = side & 1 ? grid.cells[axis] - HAIR : HAIR;
    const planeOf = (x: number): number => slab.placeOf(slab.nearest(x)),
      middleOf = (i: number): number => (i + 0.5) / pointsPerCell;
    this.axes = grid.axes.filter((a) => a !== axis)
      .sort((a, b) => +(a === cut) - +(b === cut));
    for (const a of this.axes) {
      const count = grid.cells[a] * pointsPerCell;
      let line = Array.from({ length: count }, (_, i) => i);
      if (a === cut) {
        line = line.filter((i) => planeOf(middleOf(i)) >= 0)
          .sort((i, j) => planeOf(middleOf(i)) - planeOf(middleOf(j)));
      } else if (axis === cut && planeOf(wall) < 0) line = [];
      this.#lines[a] = line;
      this.#positions[a] = new Int32Array(count).fill(-1);
      line.forEach((i, position) => this.#positions[a][i] = position);
    }
    const places = this.places = this.axes.reduce(
      (places: Place[], a) =>
        this.#lines[a].flatMap((i) =>
          places.map((place) => place.with(a, middleOf(i)))
        ),
      [[0, 0, 0].with(axis, wall)],
    );
    this.#halo = new Halo(slab, {
      count: places.length,
      placeOf: (site) => planeOf(places[site][grid.slowest]),
    });
  }

  /** The next site one `way` along an axis, 1 or −1; or −1 if there is none. */
  beside(site: number, axis: number, way: number): number {
    const line = this.#lines[axis];
    if (!line || site < 0) return -1;
    const stride = this.#stride(axis),
      position = Math.floor(site / stride) % line.length,
      next = this.#positions[axis][line[position] + way] ?? -1;
    return next < 0 ? -1 : site + (next - position) * stride;
  }

  /** The site in line with a point, or −1. */
  siteOf(position: readonly Float64Array[], p: number): number {
    const { grid, terrain: { model: { pointsPerCell } } } = this.network;
    let site = 0;
    for (const a of this.axes) {
      const i = Math.floor(position[a][p] / grid.cell * pointsPerCell),
        at = this.#positions[a][i] ?? -1;
      if (at < 0) return -1;
      site += at * this.#stride(a);
    }
    return site;
  }

  /** Whether a site is this part's own, and not a copy. */
  owns(site: number): boolean {
    const { slab, slowest } = this.network.grid;
    return slab.owns(slab.nearest(this.places[site][slowest]));
  }

  /**
   * Given each site's best point, or −1, tells which sites this part serves: those whose best point in
   * the whole box it has, and its own that have none. The others get −1 for their point.
   */
  contest(best: Int32Array, merit: (p: number) => number): Uint8Array {
    const { whole } = this.network.grid, { rank } = whole.ranks;
    if (!whole.isSplit) return new Uint8Array(best.length).fill(1);
    const most = this.greatest(
      Float64Array.from(best, (p) => p < 0 ? -Infinity : merit(p)),
    );
    const winner = this.greatest(Float64Array.from(best, (p, site) => {
      const wins = most[site] > -Infinity
        ? p >= 0 && merit(p) === most[site]
        : this.owns(site);
      return wins ? -rank : -Infinity;
    }));
    return Uint8Array.from(winner, (each, site) => {
      if (each !== -rank) best[site] = -1;
      return +(each === -rank);
    });
  }

  /** Replaces each site's value by the greatest that any part has for it. */
  greatest(values: Float64Array): Float64Array {
    this.#halo.collect([values], Math.max, this.#halo.depth);
    this.#halo.share(values);
    return values;
  }

  #stride(axis: number): number {
    return axis === this.axes[0] ? 1 : this.#lines[this.axes[0]].length;
  }
}

/** The soil and the piece at a place; −1 in a solid. */
export function pieceOf(
  network: Network,
  place: Place,
): { soil: Soil; piece: number } {
  const soil = network.terrain.soilAt(place);
  return {
    soil,
    piece: network.pieceAt(network.terrain.nodeAt(place), place, soil),
  };
}

/** The height in cells at which rain from a place on the top meets a solid or the floor. */
export function bedUnder({ terrain }: Network, top: Place): number {
  const foot = top.with(1, 0),
    solid = terrain.stretches(top, foot, terrain.facets).find(({ soil }) =>
      soil.solid
    );
  return solid ? between(top, foot, solid.begin)[1] : 0;
}
