/**
 * Adds water to the points, and keeps their number in bounds. New water joins the nearest point, which
 * splits once it is half as heavy again as a seeded one. So any amount enters at once, and exactly.
 */

import { InputError } from "../../base/input_error.ts";
import { siteVolume } from "../model/sites.ts";
import type { Progress } from "../state.ts";
import { isTighter } from "../terrain/soil.ts";
import { moved, type Place, UNIT } from "../terrain/terrain.ts";
import type { Water } from "./water.ts";

/** The masses, over that of a seeded point, between which points are kept. */
const LIGHT = 0.5, HEAVY = 1.5;

/** Some water that enters. */
export interface Delivery {
  mass: number;
  /** The mass of a point that is one spacing long. */
  nominal: number;
  /** Its middle in cells, and its velocity. */
  place: Place;
  velocity: Place;
  /** The side of the box from which it comes. */
  side: number;
}

/** The points of one simulation, as they are added to. */
export class Parcels {
  /** The mass of a seeded point in open water, and the points' spacing in cells. */
  readonly unit: number;
  readonly spacing: number;

  constructor(readonly water: Water) {
    const { model } = water.network.terrain;
    this.unit = model.density * siteVolume(model);
    this.spacing = 1 / model.pointsPerCell;
  }

  /** A point's place. */
  placeOf(p: number): Place {
    const { points: { position }, grid: { cell } } = this.water.flow.domain;
    return [0, 1, 2].map((a) => (position[a]?.[p] ?? 0) / cell);
  }

  /** Adds a delivery to a point, or makes one of it if that is −1. */
  add(host: number, delivery: Delivery, progress: Progress): void {
    const { points } = this.water.flow.domain, { nominal, side } = delivery;
    const held = host < 0 ? 0 : points.mass[host], mass = held + delivery.mass;
    const origin = host < 0 ? delivery.place : this.placeOf(host),
      share = delivery.mass / mass;
    const middle = origin.map((x, a) => x + share * (delivery.place[a] - x)),
      velocity = points.velocity.map((v, a) =>
        (host < 0 ? 0 : (1 - share) * v[host]) + share * delivery.velocity[a]
      );
    const count = Math.max(1, Math.ceil(mass / nominal + 1 - HEAVY)),
      axis = side >> 1,
      outward = (side & 1 ? 1 : -1) * this.spacing / nominal;
    for (let k = 0; k < count; k++) {
      const own = k < count - 1 ? nominal : mass - k * nominal,
        p = k === 0 && host >= 0 ? host : this.#make(progress);
      // The newest water lies in line with the delivery, so that a row of sites stays evenly fed.
      const line = k === 0 ? middle : delivery.place.with(axis, middle[axis]);
      const to = moved(
        line,
        UNIT[axis],
        outward * (k * nominal + (own - mass) / 2),
      );
      this.#put(p, this.#toward(origin, to));
      points.mass[p] = own;
      velocity.forEach((v, a) => points.velocity[a][p] = v);
    }
    progress.gainedMass += delivery.mass;
  }

  /** Merges each light point into the nearest of its piece. The next sort drops what is left of it. */
  merge(): void {
    const { pieceOf, network: { terrain }, flow } = this.water,
      { points, bins: { groupStart }, grid } = flow.domain,
      { mass, position, velocity } = points,
      reach = (this.spacing * grid.cell) ** 2;
    for (let g = 0; groupStart[g] < points.count; g++) {
      for (let p = groupStart[g]; p < groupStart[g + 1]; p++) {
        const nominal = this.unit * this.water.soilOf(p).porosity;
        if (mass[p] >= LIGHT * nominal * (1 - 1e-9)) continue;
        let mate = -1, least = reach;
        for (let q = groupStart[g]; q < groupStart[g + 1]; q++) {
          if (
            q === p || mass[q] === 0 || pieceOf[q] !== pieceOf[p] ||
            mass[p] + mass[q] > HEAVY * nominal
          ) continue;
          let square = 0;
          for (const x of position) square += (x[p] - x[q]) ** 2;
          if (square < least) mate = q, least = square;
        }
        if (mate < 0) continue;
        const share = mass[p] / (mass[p] + mass[mate]),
          [from, to] = [mate, p].map((each) => this.placeOf(each));
        if (
          !terrain.isClear(from, to, terrain.nearTo(from).facets)
        ) continue;
        for (const x of [...position, ...velocity]) {
          x[mate] += share * (x[p] - x[mate]);
        }
        mass[mate] += mass[p];
        mass[p] = 0, position[0][p] = -1;
      }
    }
  }

  /** As far along a straight path as water can go: in the box, and short of tighter ground. */
  #toward(from: Place, wanted: Place): Place {
    const { terrain, grid } = this.water.network, margin = this.spacing / 1e3;
    const to = wanted.map((x, a) =>
      a < grid.dimension
        ? Math.max(margin, Math.min(grid.cells[a] - margin, x))
        : 0
    );
    if (terrain.facets.length === 0) return to;
    const soil = terrain.soilAt(from),
      wall = terrain.stretches(from, to, terrain.facets).find((stretch) =>
        isTighter(stretch.soil, soil)
      );
    return wall ? from.map((x, a) => x + 0.9 * wall.begin * (to[a] - x)) : to;
  }

  #put(p: number, place: Place): void {
    const { points, grid } = this.water.flow.domain;
    points.position.forEach((x, a) => x[p] = place[a] * grid.cell);
  }

  #make(progress: Progress): number {
    const { points } = this.water.flow.domain, p = points.count;
    if (p >= points.capacity) {
      throw new InputError(
        `the water that enters needs more than ${p} points. Enlarge grid.cell or lower fluid.pointsPerCell.`,
      );
    }
    points.count++;
    for (const array of points.arrays) array[p] = 0;
    points.id[p] = progress.nextId++;
    return p;
  }
}
