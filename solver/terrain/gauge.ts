/**
 * How much water a piece's B-spline can feel, and at what level a share of that would stand. Both are
 * summed over the sites on which points are seeded, so that level water starts out level.
 */

import { offsetOf } from "../mesh/grid.ts";
import { splineWeights } from "../mesh/spline.ts";
import type { Memo } from "../parallel/memo.ts";
import type { Network } from "./network.ts";
import { moved, type Place } from "./terrain.ts";

/** Rows of a gauge to a cell, at least. */
const ROWS = 16;
/** The room, in cells, of a crevice that holds no site. */
const LEAST_ROOM = 1e-3;

/** How far a B-spline reaches, in cells. */
export const REACH = 1.5;

/** The fill of a node this many cells under a flat surface. */
export function fillOf(depth: number): number {
  if (depth < 0) return 1 - fillOf(-depth);
  return depth < 0.5
    ? 0.5 + 0.75 * depth - depth ** 3 / 3
    : 1 - Math.max(0, REACH - depth) ** 3 / 6;
}

/** The distance in cells from a node to a flat surface that leaves it this fill, positive under water. */
export function depthOf(fill: number): number {
  if (fill < 0.5) return -depthOf(1 - fill);
  return fill < 5 / 6
    ? Math.sqrt(3) * Math.sin(Math.asin(4 * (fill - 0.5) / Math.sqrt(3)) / 3)
    : REACH - Math.cbrt(6 * Math.max(0, 1 - fill));
}

/** The pores around one piece. */
export class Gauge {
  constructor(
    /** Σ S θ V, in cells. */
    readonly room: number,
    /** The share of it below each of some evenly spaced heights, whose middle is the node's. */
    readonly below: Float64Array,
    readonly spacing: number,
  ) {}

  /** The height above the node, in cells, at which this fill would stand. */
  levelOf(fill: number): number {
    const { below } = this, share = Math.min(fill, 1 - 1e-9);
    let low = 0, high = below.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (below[middle] <= share) low = middle;
      else high = middle;
    }
    return this.spacing *
      (low + (share - below[low]) / (below[high] - below[low]) -
        (below.length - 1) / 2);
  }
}

/** That of a copy whose surroundings are not held. Its owner's results replace all that comes of it. */
const UNKNOWN = new Gauge(1, Float64Array.of(0, 1), 1);

/** Gives each piece's Gauge, which is measured when it is first asked for. */
export function gaugesOf(
  network: Network,
  memo?: Memo,
): (piece: number) => Gauge {
  const { grid, terrain, nodeOf, uniform } = network,
    { down, model: { pointsPerCell } } = terrain;
  const known = new Array<Gauge | undefined>(network.pieces.length),
    alike = new Map<string, Gauge>();
  const slices = Math.ceil(ROWS / pointsPerCell),
    spacing = 1 / (slices * pointsPerCell);
  const lifts = Array.from(
    { length: slices },
    (_, slice) => (slice + 0.5 - slices / 2) * spacing,
  );
  const half = Math.ceil(
    (REACH * down.reduce((sum, x) => sum + Math.abs(x), 0) +
      1 / pointsPerCell) / spacing,
  );
  const around = new Int32Array(grid.support), weights = new Float64Array(6);
  const parts = lifts.slice();
  const sitesOf = new Map<
    number,
    { place: Place; piece: number; porosity: number }[]
  >();

  /** The sites in a node's cell, by their places relative to it. Those have the same bits in every cell, so like gauges do too. */
  function sites(
    node: number,
  ): { place: Place; piece: number; porosity: number }[] {
    const centre = terrain.placeOf(node);
    let places: Place[] = [[0, 0, 0]];
    for (const a of grid.axes) {
      const first = Math.ceil((centre[a] - 0.5) * pointsPerCell - 0.5);
      const line = Array.from(
        { length: pointsPerCell },
        (_, k) => (first - centre[a] * pointsPerCell + k + 0.5) / pointsPerCell,
      ).filter((x) =>
        grid.periodic[a] || centre[a] + x > 0 && centre[a] + x < grid.cells[a]
      );
      places = places.flatMap((place) => line.map((x) => place.with(a, x)));
    }
    return places.map((place) => {
      const at = moved(centre, place, 1),
        soil = uniform[node] ?? terrain.soilAt(at);
      return {
        place,
        piece: network.pieceAt(node, at, soil),
        porosity: soil.solid ? 0 : terrain.poresAt(at),
      };
    });
  }

  /** The weight of the node `toward` (−1, 0 or 1) a site's own, which lies at that `end` of the axis. */
  function weight(end: number, xi: number, toward: number): number {
    splineWeights(weights, 0, xi, end);
    return Math.max(0, weights[toward + 1]);
  }

  function measure(piece: number, nodes: number[]): Gauge {
    const rows = new Float64Array(2 * half + 2);
    let room = 0;
    nodes.forEach((node, n) => {
      if (node < 0) return;
      if (!sitesOf.has(node)) sitesOf.set(node, sites(node));
      const shift = [0, 1, 2].map((a) =>
        a < grid.dimension ? offsetOf(n, a) : 0
      );
      const ends = grid.endsOf(node);
      let last = -1;
      for (const site of sitesOf.get(node)!) {
        if (site.piece < 0) continue;
        if (site.piece !== last) network.around(last = site.piece, around);
        if (around[grid.support - 1 - n] !== piece) continue;
        let whole = site.porosity, middle = 0;
        parts.fill(1);
        for (let a = 0; a < grid.dimension; a++) {
          const end = ends >> 2 * a & 3, xi = site.place[a];
          whole *= weight(end, xi, -shift[a]);
          middle -= down[a] * (xi + shift[a]);
          // A site's weight is shared among slices of its height, each as the spline weighs it.
          for (let slice = 0; down[a] !== 0 && slice < slices; slice++) {
            parts[slice] *= weight(end, xi - lifts[slice] * down[a], -shift[a]);
          }
        }
        const sum = parts.reduce((a, b) => a + b) || 1;
        room += whole;
        for (let slice = 0; slice < slices; slice++) {
          const share = whole * parts[slice] / sum,
            height = middle + lifts[slice];
          const row = height / spacing + half + 0.5 + 1e-9,
            low = Math.floor(row),
            part = Math.max(0, row - low - 2e-9);
          rows[low] += (1 - part) * share, rows[low + 1] += part * share;
        }
      }
    });
    const below = rows.subarray(0, 2 * half + 1);
    for (let k = 1; k < below.length; k++) below[k] += below[k - 1];
    const all = below[2 * half];
    return new Gauge(
      Math.max(LEAST_ROOM, room / pointsPerCell ** grid.dimension),
      all > 0
        ? below.map((sum) => sum / all)
        : below.map((_, k) => k > half ? 1 : 0),
      spacing,
    );
  }

  function find(piece: number): Gauge {
    if (network.isOutermost(piece)) return UNKNOWN;
    const like = network.first[network.likeOf(nodeOf[piece])] + piece -
      network.first[nodeOf[piece]];
    if (like !== piece) return known[like] ??= find(like);
    const centre = terrain.placeOf(nodeOf[piece]),
      soil = uniform[nodeOf[piece]];
    const nodes = Array.from(
      { length: grid.support },
      (_, n) =>
        grid.axes.reduce((node, a) => {
          const share = grid.shareOf(centre[a] + offsetOf(n, a), a);
          return share < 0 ? -Infinity : node + share;
        }, 0),
    );
    if (
      !soil || nodes.some((node) =>
        node >= 0 &&
        (uniform[node] !== soil || terrain.near(node).facets.length > 0)
      )
    ) {
      const name = `gauge ${centre} ${piece - network.first[nodeOf[piece]]}`;
      return memo?.get(name, () => measure(piece, nodes)) ??
        measure(piece, nodes);
    }
    const key = `${soil.porosity} ${
      grid.axes.map((a) =>
        grid.periodic[a] ||
        [Math.min(2, centre[a]), Math.min(2, grid.cells[a] - centre[a])]
      )
    }`;
    if (!alike.has(key)) alike.set(key, measure(piece, nodes));
    return alike.get(key)!;
  }

  return (piece) => known[piece] ??= find(piece);
}
