/** A side of the box through which water enters, site by site. */

import { dampedStep } from "../schemes/step_size.ts";
import type { Progress } from "../state.ts";
import { pieceOf, Sheet } from "../terrain/sides.ts";
import type { Soil } from "../terrain/soil.ts";
import type { Place } from "../terrain/terrain.ts";
import type { Parcels } from "./parcels.ts";

/** How far, in spacings, a point may lie beyond the new water and still take it. */
const NEAR = 1.1;

/** A site of the side, in a piece. */
export interface Site {
  index: number;
  place: Place;
  piece: number;
  soil: Soil;
  /** Whether it is no copy. */
  isOwn: boolean;
  /** How many sites' worth of it is wet, from its foot up. */
  share: number;
  /** The Darcy flux into the box, in m/s. */
  flux: number;
}

/** The sites of one side. */
export class Inlet {
  readonly sites: Site[];
  readonly axis: number;
  /** The sign of the direction into the box. */
  readonly inward: number;
  readonly #sheet: Sheet;
  readonly #byIndex: Site[] = [];
  readonly #nearest: Int32Array;

  constructor(readonly parcels: Parcels, readonly side: number) {
    const { network } = parcels.water;
    this.axis = side >> 1, this.inward = side & 1 ? -1 : 1;
    this.#sheet = new Sheet(network, side);
    this.sites = this.#sheet.places.map((place, index) => ({
      ...{ index, place, share: 0, flux: 0, isOwn: this.#sheet.owns(index) },
      ...pieceOf(network, place),
    })).filter(({ piece }) => piece >= 0);
    for (const site of this.sites) this.#byIndex[site.index] = site;
    this.#nearest = new Int32Array(this.#sheet.places.length);
  }

  /** Sets each site's share from how deep its middle lies, in cells. One that is barely wet is left to that below. */
  soak(depthOf: (site: Site) => number): void {
    const { spacing } = this.parcels;
    for (const site of this.sites) {
      site.share = Math.max(0, Math.min(1, depthOf(site) / spacing + 0.5));
      const below = this.#byIndex[this.#sheet.beside(site.index, 1, -1)];
      if (
        site.share < 0.5 && below?.share === 1 && below.soil === site.soil
      ) below.share += site.share, site.share = 0;
    }
  }

  /** The speed of the fastest water that enters. */
  speed(): number {
    return this.parcels.water.network.grid.whole.max(this.sites.reduce(
      (most, { share, flux, soil, isOwn }) =>
        isOwn && share > 0 ? Math.max(most, flux / soil.porosity) : most,
      0,
    ));
  }

  /** The step at which surface waves are stable in the water that is about to enter, below a height. */
  waveStep(stiffness: number, top: number): number {
    return this.sites.reduce(
      (dt, { place, soil: { linear, porosity, skew } }) =>
        place[1] < top
          ? Math.min(
            dt,
            dampedStep(stiffness, linear * porosity * Math.min(...skew)),
          )
          : dt,
      Infinity,
    );
  }

  /** Adds what each site's flux has brought in the step. */
  deliver(progress: Progress): void {
    const { parcels, axis, inward, side } = this,
      { spacing, unit, water: { flow, network: { terrain, grid } } } = parcels;
    const { position, count } = flow.domain.points,
      x = position[axis],
      wall = side & 1 ? grid.cells[axis] * grid.cell : 0;
    const nearest = this.#nearest.fill(-1),
      reach = this.speed() * flow.dt + NEAR * spacing * grid.cell;
    for (let p = 0; p < count; p++) {
      const distance = inward * (x[p] - wall);
      if (distance < 0 || distance > reach) continue;
      let index = this.#sheet.siteOf(position, p);
      // What is left to the site below is left with its points.
      const below = this.#sheet.beside(index, 1, -1);
      if (this.#byIndex[below]?.share > 1) index = below;
      if (index >= 0 && !(inward * (x[p] - x[nearest[index]]) >= 0)) {
        nearest[index] = p;
      }
    }
    const served = this.#sheet.contest(nearest, (p) => -inward * x[p]);
    for (const { index, place, soil, share, flux } of this.sites) {
      if (!(share * flux > 0 && served[index])) continue;
      const speed = flux / soil.porosity,
        travel = speed * flow.dt / grid.cell,
        whole = unit * soil.porosity,
        nominal = whole * Math.max(0.5, share);
      const lift = axis === 1 ? 0 : (share - 1) * spacing / 2,
        foot = place.with(1, place[1] + lift);
      const there = nearest[index] >= 0 && parcels.placeOf(nearest[index]),
        joins = there &&
          inward * (there[axis] - place[axis]) < travel + NEAR * spacing &&
          terrain.isClear(place, there, terrain.facets);
      const middle = foot.with(axis, foot[axis] + inward * travel / 2);
      parcels.add(joins ? nearest[index] : -1, {
        ...{ mass: whole * share * travel / spacing, nominal, side },
        place: terrain.isClear(place, middle, terrain.facets) ? middle : place,
        velocity: [0, 0, 0].with(axis, inward * speed),
      }, progress);
    }
  }
}
