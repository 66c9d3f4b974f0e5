/** Shows the slow regime's water as the dynamic one would: as points, and as a Water for the probes. */

import { renumber } from "../mesh/numbering.ts";
import { forEachSite, lineOf, ownPlanes } from "../model/sites.ts";
import type { Sampler } from "../observe/probe.ts";
import type { Flow } from "../physics/flow.ts";
import { Nodes } from "../sharp/nodes.ts";
import { samplerOf } from "../sharp/sampler.ts";
import { toFaces } from "../sharp/to_faces.ts";
import { CONFINED, DRY, Water } from "../sharp/water.ts";
import { pieceOf } from "../terrain/sides.ts";
import { fluxOf } from "./flux.ts";
import type { Seepage } from "./seepage.ts";
import type { Sides } from "./sides.ts";
import { Surface } from "./surface.ts";

/** Water this deep, in cells, is none, and a site with less than that share of water has no point. */
const SLIGHT = 1e-6, TRACE = 0.01;
/** A site of the seeding lattice, the piece that stores its water, and its pores in cells. */
interface Site {
  position: number[];
  owner: number;
  pores: number;
}

/** The view of one simulation. */
export class View {
  readonly #water: Water;
  readonly #nodes: Nodes;
  readonly #map: () => void;
  readonly #sites: Site[] = [];
  /** Their numbers among those of the whole box. */
  readonly #ids: Float64Array;

  constructor(
    readonly seepage: Seepage,
    readonly sides: Sides,
    readonly flow: Flow,
  ) {
    const { stores } = seepage,
      { network } = stores,
      { terrain, grid } = network,
      { model } = terrain;
    this.#water = new Water(flow, network);
    this.#nodes = new Nodes(this.#water);
    this.#map = toFaces(this.#water);
    const box = [model.size.map(() => 0), model.size];
    forEachSite(model, [{ box }], (position) => {
      const place = [0, 1, 2].map((a) => (position[a] ?? 0) / grid.cell),
        { piece } = pieceOf(network, place),
        owner = piece < 0 ? -1 : stores.ownerOf(piece, place[1]);
      if (owner < 0) return;
      const pores = terrain.poresAt(place) /
        model.pointsPerCell ** grid.dimension;
      this.#sites.push({ position: [...position], owner, pores });
    }, ownPlanes(grid));
    this.#ids = Float64Array.from(
      this.#sites,
      ({ position }) => lineOf(model, position),
    );
    renumber(this.#ids, grid.whole);
  }

  /** Sets the points and the nodes, and reads the water. */
  look(): Sampler {
    const water = this.#water, { points, bins, grid } = this.flow.domain;
    const surface = new Surface(this.seepage);
    this.#scatter(surface);
    bins.sort();
    this.#map();
    this.#showHeads(surface);
    const flux = fluxOf(this.seepage, this.sides, water);
    this.#nodes.showFill();
    this.#nodes.showSolution();
    for (let p = 0; p < points.count; p++) {
      for (const a of water.pieceOf[p] < 0 ? [] : grid.axes) {
        points.velocity[a][p] = water.velocityAt(water.pieceOf[p], a);
      }
    }
    return { ...samplerOf(water, false), flux, spray: () => 0 };
  }

  /** Puts a point at each wet site, with its share of what its piece holds. */
  #scatter(surface: Surface): void {
    const { stores, held } = this.seepage,
      { points, grid, settings } = this.flow.domain;
    const spacing = 1 / stores.network.terrain.model.pointsPerCell,
      sums = new Float64Array(held.length),
      owners: number[] = [];
    const clamp = (x: number): number => Math.max(0, Math.min(1, x));
    for (const array of points.arrays) array.fill(0, 0, points.count);
    this.#sites.forEach(({ position, owner, pores }, site) => {
      const y = position[1] / grid.cell,
        level = surface.level[owner],
        share = surface.share[owner];
      const way =
        level > stores.bottom[owner] + SLIGHT && level < stores.top[owner]
          ? -1
          : +surface.hangs(owner);
      const part = way === 0 ? share : clamp(
        0.5 +
          (way < 0 ? level - y : y - stores.top[owner] + share) / spacing,
      );
      if (part < TRACE || held[owner] === 0) return;
      const p = owners.push(owner) - 1;
      for (const a of grid.axes) points.position[a][p] = position[a];
      points.position[1][p] += way * (1 - part) * spacing * grid.cell / 2;
      sums[owner] += points.mass[p] = pores * part;
      points.id[p] = this.#ids[site];
    });
    points.count = owners.length;
    // Traces, and pieces too small for a site, are shared among the rest.
    const { byPiece } = stores.network;
    byPiece.sum(sums);
    const all = byPiece.total((piece) => held[piece]),
      shown = byPiece.total((piece) => sums[piece] > 0 ? held[piece] : 0);
    owners.forEach((owner, p) =>
      points.mass[p] *= settings.density * grid.cellVolume * held[owner] /
        sums[owner] * all / shown
    );
  }

  #showHeads(surface: Surface): void {
    const { stores, head } = this.seepage,
      { pieces } = stores.network,
      water = this.#water;
    pieces.forEach(({ solved, span }, piece) => {
      const y = stores.heightOf(piece);
      const depth = water.depth[piece] = surface.depthAt(piece);
      water.wet[piece] = +(solved && depth > span[0] + SLIGHT);
      water.state[piece] = water.wet[piece] ? CONFINED : DRY;
      water.head[piece] = water.pull *
        Math.max(head[piece], y + Math.min(0, depth));
    });
    stores.network.byPiece.share(
      water.depth,
      water.wet,
      water.state,
      water.head,
    );
  }
}
