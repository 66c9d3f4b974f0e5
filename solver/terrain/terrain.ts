/**
 * Ground and solids exactly where they lie. Here and in all of `terrain/`, a place is three
 * coordinates in cells, and a cell is the box around one node, half a cell each way.
 */

import type { Grid } from "../mesh/grid.ts";
import { NUDGE as STRETCH } from "../model/region.ts";
import type { Model, Region } from "../model/types.ts";
import { areAlike, type Soil, soilsOf } from "./soil.ts";

/** x, y and z in cells. In 2D, z is 0. */
export type Place = readonly number[];

/** A distance that round-off cannot bridge, and that nothing else notices. */
export const HAIR = 3e-10;
/** Added to a place before it is tested, so that round-off never decides on which side of a facet a site lies. */
export const NUDGE: Place = [HAIR / 10, HAIR / 73, HAIR / 73];

/** How far from its node, along any axis, a point can come in a step of one cell. */
const NEAR = 1.6;

/** A rectangle on the boundary of a region: a corner, two unit edges with their lengths, and a unit normal. */
export interface Facet {
  corner: Place;
  edges: [Place, Place];
  lengths: [number, number];
  normal: Place;
}

/** Where a straight path leaves one soil, as a share of its length. */
export interface Crossing {
  share: number;
  facet: Facet;
}

/** The place a share of the way from one to another. */
export function between(from: Place, to: Place, share: number): Place {
  return [
    from[0] + share * (to[0] - from[0]),
    from[1] + share * (to[1] - from[1]),
    from[2] + share * (to[2] - from[2]),
  ];
}

/** A place moved along a direction. */
export function moved(from: Place, direction: Place, distance: number): Place {
  return [
    from[0] + distance * direction[0],
    from[1] + distance * direction[1],
    from[2] + distance * direction[2],
  ];
}

/** How far a place lies from a facet's corner along a direction. */
export function offset(
  { corner }: Facet,
  direction: Place,
  place: Place,
): number {
  return (place[0] - corner[0]) * direction[0] +
    (place[1] - corner[1]) * direction[1] +
    (place[2] - corner[2]) * direction[2];
}

/** The unit vectors. */
export const UNIT: readonly Place[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** The soils of a Model, and the facets between them. */
export class Terrain {
  /** All that reach into the box, with their images around periodic axes. */
  readonly facets: Facet[] = [];
  /** The facets that touch each node's cell, if any do. */
  readonly touching: Map<number, Facet[]> = new Map();
  /** The direction of gravity along the axes that have ends, or 0. */
  readonly down: Place;
  /** The soils that do not vary with position. */
  readonly soils: readonly Soil[];
  readonly #near: { place: Place; facets: Facet[] }[];
  readonly #soilAt: (position: readonly number[]) => Soil;

  constructor(readonly model: Model, readonly grid: Grid) {
    const { fixed, at } = soilsOf(model);
    this.soils = fixed, this.#soilAt = at;
    this.#near = new Array(grid.count);
    const pull = [0, 1, 2].map((a) =>
      grid.periodic[a] ? 0 : model.gravity[a] ?? 0
    );
    this.down = pull.map((g) => g && g / Math.hypot(...pull));
    let facets = [...model.porous, ...model.solids].flatMap((region) =>
      facetsOf(region, model)
    );
    for (const a of grid.axes.filter((a) => grid.periodic[a])) {
      const seam = facets.length > 0
        ? facetsOf({ box: [model.size.map(() => 0), model.size] }, model)
          .filter(({ normal }) => normal[a] !== 0)
        : [];
      facets = [...facets, ...seam].flatMap((facet) =>
        [-1, 0, 1].map((turn) => ({
          ...facet,
          corner: moved(facet.corner, UNIT[a], turn * grid.cells[a]),
        }))
      );
    }
    for (const facet of facets) this.#file(facet);
  }

  /** The soil at a place, which past a wall is that at the wall. */
  soilAt(place: Place): Soil {
    const { axes, cells, periodic, cell } = this.grid;
    return this.#soilAt(
      axes.map((a) =>
        cell / STRETCH[a] * Math.max(
          HAIR / 2,
          Math.min(
            cells[a] - HAIR / 2,
            NUDGE[a] + (periodic[a]
              ? place[a] - cells[a] * Math.floor(place[a] / cells[a])
              : place[a]),
          ),
        )
      ),
    );
  }

  /** A node's place. */
  placeOf(node: number): Place {
    return [
      this.grid.indexOf(node, 0),
      this.grid.indexOf(node, 1),
      this.grid.indexOf(node, 2),
    ];
  }

  /** The node whose cell holds a place, or −1 if that is not held. */
  nodeAt(place: Place): number {
    const { grid } = this;
    let node = 0;
    for (const a of grid.axes) {
      const share = grid.shareOf(this.#nearest(place[a], a), a);
      if (share < 0) return -1;
      node += share;
    }
    return node;
  }

  #nearest(x: number, a: number): number {
    const { grid } = this, i = Math.floor(x + 0.5);
    return grid.periodic[a]
      ? grid.wrap(i, a)
      : Math.max(0, Math.min(grid.cells[a] ?? 0, i));
  }

  /** A node's place, and the facets that its points can meet in a step of one cell. */
  near(node: number): { place: Place; facets: Facet[] } {
    return this.#near[node] ??= this.#around(this.placeOf(node));
  }

  /** That of the node whose cell holds a place, anywhere in the box. */
  nearTo(place: Place): { place: Place; facets: Facet[] } {
    const node = this.nodeAt(place);
    return node >= 0
      ? this.near(node)
      : this.#around([0, 1, 2].map((a) => this.#nearest(place[a] ?? 0, a)));
  }

  #around(place: Place): { place: Place; facets: Facet[] } {
    const within = (facet: Facet, direction: Place, length: number): boolean =>
      Math.abs(offset(facet, direction, place) - length / 2) <=
        length / 2 + NEAR * direction.reduce((sum, x) => sum + Math.abs(x), 0);
    const facets = this.facets.filter((facet) =>
      within(facet, facet.normal, 0) &&
      facet.edges.every((edge, k) => within(facet, edge, facet.lengths[k]))
    );
    return { place, facets };
  }

  /**
   * The pores that a site stands for, over its nominal volume. It reaches to any level or upright facet
   * that comes before the next site, so that boxes hold their exact volume wherever they lie.
   */
  poresAt(site: Place): number {
    const soil = this.soilAt(site),
      spacing = 1 / this.model.pointsPerCell;
    const { place, facets } = this.nearTo(site),
      from = site.map((x, a) => place[a] + x - Math.floor(x + 0.5) + NUDGE[a]);
    return (facets.length > 0 ? this.grid.axes : []).reduce((pores, a) => {
      const square = facets.filter(({ normal }) => Math.abs(normal[a]) === 1);
      const reach = (way: number): number => {
        const to = moved(from, UNIT[a], way * spacing);
        const met = crossings(from, to, square).find(({ share }) =>
          this.soilAt(moved(between(from, to, share), UNIT[a], way * HAIR)) !==
            soil
        );
        return met && Math.abs(met.share - 0.5) > 1e-6 ? met.share : 0.5;
      };
      return pores * (reach(-1) + reach(1));
    }, soil.porosity);
  }

  /** The stretches of one soil each along a straight path, with the shares of it at which they end. */
  stretches(
    from: Place,
    to: Place,
    facets: readonly Facet[],
  ): { soil: Soil; begin: number; end: number }[] {
    const ends = [...crossings(from, to, facets).map(({ share }) => share), 1];
    return ends.map((end, k) => ({ begin: ends[k - 1] ?? 0, end }))
      .filter(({ begin, end }) => end - begin > HAIR / 10)
      .map(({ begin, end }) => ({
        soil: this.soilAt(between(from, to, (begin + end) / 2)),
        begin,
        end,
      }));
  }

  /** Whether a straight path between places in like soils meets no contact and no solid. */
  isClear(from: Place, to: Place, facets: readonly Facet[]): boolean {
    return !facets.some((facet) => shareAt(facet, from, to) >= 0) ||
      this.stretches(from, to, facets).every(({ soil }, k, all) =>
        areAlike(soil, all[Math.max(0, k - 1)].soil)
      );
  }

  #file(facet: Facet): void {
    const { grid } = this, { corner, edges, lengths, normal } = facet;
    const far = moved(
      moved(corner, edges[0], lengths[0]),
      edges[1],
      lengths[1],
    );
    const [low, high] = [Math.min, Math.max].map((pick) =>
      corner.map((x, a) => pick(x, far[a]))
    );
    const beyond = (a: number): number => grid.periodic[a] ? NEAR : -HAIR;
    if (
      grid.axes.some((a) =>
        high[a] < -beyond(a) || low[a] > grid.cells[a] + beyond(a)
      )
    ) return;
    this.facets.push(facet);
    const [x, y, z] = [0, 1, 2].map((
      a,
    ) => [
      Math.max(0, Math.ceil(low[a] - 0.5 - HAIR)),
      Math.min(grid.shape[a] - 1, Math.floor(high[a] + 0.5 + HAIR)),
    ]);
    const reach = normal.reduce((sum, n) => sum + Math.abs(n) / 2, HAIR);
    for (let k = z[0]; k <= z[1]; k++) {
      for (let j = y[0]; j <= y[1]; j++) {
        for (let i = x[0]; i <= x[1]; i++) {
          if (Math.abs(offset(facet, normal, [i, j, k])) > reach) continue;
          const node = this.nodeAt([i, j, k]);
          if (node < 0) continue;
          this.touching.set(node, [...this.touching.get(node) ?? [], facet]);
        }
      }
    }
  }
}

/** Where a straight path passes through facets, in order. */
export function crossings(
  from: Place,
  to: Place,
  facets: readonly Facet[],
): Crossing[] {
  const found: Crossing[] = [];
  for (const facet of facets) {
    const share = shareAt(facet, from, to);
    if (share >= 0) found.push({ share, facet });
  }
  return found.sort((a, b) => a.share - b.share);
}

/** The share of a path at which it passes through a facet, or −1. */
function shareAt(facet: Facet, from: Place, to: Place): number {
  const before = offset(facet, facet.normal, from),
    after = offset(facet, facet.normal, to);
  if (before * after > 0 || before === after) return -1;
  const share = before / (before - after);
  return covers(facet, between(from, to, share)) ? share : -1;
}

/** Whether a place in a facet's plane lies on it. */
export function covers(facet: Facet, place: Place): boolean {
  const within = (k: number): boolean =>
    Math.abs(offset(facet, facet.edges[k], place) - facet.lengths[k] / 2) <=
      facet.lengths[k] / 2 + HAIR / 100;
  return within(0) && within(1);
}

/** The facets of a region. */
export function facetsOf(region: Region, { cell, cells }: Model): Facet[] {
  const [low, high] = "box" in region
    ? region.box.map((corner) => corner.map((x) => x / cell))
    : [[], []];
  const outline = "box" in region
    ? [[low[0], low[1]], [high[0], low[1]], [high[0], high[1]], [
      low[0],
      high[1],
    ]]
    : region.polygon.map((corner) => corner.map((x) => x / cell));
  const front = low[2] ?? -1, back = high[2] ?? (cells[2] ?? 0) + 1;
  const sides = outline.flatMap(([x, y], k): Facet[] => {
    const next = outline[(k + 1) % outline.length],
      length = Math.hypot(next[0] - x, next[1] - y);
    const dx = (next[0] - x) / length, dy = (next[1] - y) / length;
    return length > 0
      ? [{
        corner: [x, y, front],
        edges: [[dx, dy, 0], UNIT[2]],
        lengths: [length, back - front],
        normal: [dy, -dx, 0],
      }]
      : [];
  });
  const caps = (low.length === 3 ? [front, back] : []).map((z): Facet => ({
    corner: [low[0], low[1], z],
    edges: [UNIT[0], UNIT[1]],
    lengths: [high[0] - low[0], high[1] - low[1]],
    normal: UNIT[2],
  }));
  return [...sides, ...caps];
}
