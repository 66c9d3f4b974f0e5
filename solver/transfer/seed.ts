/** The points at t = 0. */

import { regionAt, valueAt } from "../model/region.ts";
import { renumber } from "../mesh/numbering.ts";
import type { Points } from "../mesh/points.ts";
import type { Model, Vector } from "../model/types.ts";
import { checkedVector, type Flow } from "../physics/flow.ts";
import { forEachSite, lineOf, ownPlanes, siteVolume } from "../model/sites.ts";

/** How far `perturb` moves a point, in cells: a few units in the last place of a typical position. */
const NUDGE = 1e-13;
/** Water that needs more than this is thinner than the blur, and is better left as it is. */
const MOST_SCALING = 0.05;

/** Puts a point at each site that holds water, with m = ρ θ V₀ from the blurred θ. */
export function seed(model: Model, flow: Flow, perturb?: number): void {
  const { domain: { points, basis, settings }, ground } = flow,
    volume = siteVolume(model);
  seedWith(model, flow, perturb, (position) => {
    basis.at(position);
    return {
      position,
      mass: model.density * (1 - basis.interpolate(ground.blurred.solid)) *
        volume,
    };
  });
  if (settings.handling.restoresVolume) restoreVolume(model, points);
}

/** Seeds the point, if any, that `pointAt` gives for each site of water. A `perturb` seed nudges each by round-off. */
export function seedWith(
  model: Model,
  { domain: { points, grid } }: Flow,
  perturb: number | undefined,
  pointAt: (site: Vector) => { position: Vector; mass: number } | undefined,
): void {
  let p = 0, sites = 0, random = perturb ?? 0;
  forEachSite(model, model.water, (site, region) => {
    const point = pointAt(site);
    sites++;
    if (!point) return;
    const { position, mass } = point;
    const velocity = typeof region.velocity === "function"
      ? checkedVector(
        `fluid.regions[${model.water.indexOf(region)}].velocity`,
        region.velocity,
        position,
      )
      : region.velocity;
    for (const axis of grid.axes) {
      random = (Math.imul(random, 1664525) + 1013904223) | 0;
      points.position[axis][p] = position[axis] +
        (perturb === undefined ? 0 : NUDGE * grid.cell * random / 2 ** 31);
      points.velocity[axis][p] = velocity?.[axis] ?? 0;
    }
    points.mass[p] = mass;
    points.id[p++] = lineOf(model, site, model.water.indexOf(region));
  }, ownPlanes(grid));
  if (sites > points.capacity) {
    throw new RangeError(
      `Seeded ${sites} points where ${points.capacity} were counted`,
    );
  }
  points.count = p;
  renumber(points.id.subarray(0, p), grid.whole);
}

/**
 * Water that starts against a porous face loses or gains the part of the blur that lies on its side.
 * This scales all masses to the volume that the sharp regions hold; a scheme's relief of
 * volume then finds the room for it.
 */
function restoreVolume(model: Model, points: Points): void {
  const { grid, mass, count } = points;
  let pores = 0;
  forEachSite(model, model.water, (position) => {
    pores += valueAt(regionAt(model.porous, position)?.porosity ?? 1, position);
  }, ownPlanes(grid));
  const ratio = model.density * grid.whole.sum(pores) * siteVolume(model) /
    points.totalMass();
  const factor = Math.min(1 + MOST_SCALING, Math.max(1 - MOST_SCALING, ratio));
  for (let p = 0; p < count; p++) mass[p] *= factor;
}
