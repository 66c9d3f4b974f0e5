/** The points at t = 0, where interfaces are sharp. */

import { InputError } from "../../base/input_error.ts";
import { regionAt } from "../model/region.ts";
import { siteVolume } from "../model/sites.ts";
import { suppliesOf } from "../model/supplies.ts";
import type { Vector } from "../model/types.ts";
import type { Flow } from "../physics/flow.ts";
import type { Soil } from "../terrain/soil.ts";
import type { Place, Terrain } from "../terrain/terrain.ts";
import { seedWith } from "../transfer/seed.ts";

/**
 * Puts a point at each site of water outside the solids, with m = ρ θ V₀. One at the free surface
 * stands for the water up to that, so that a level need not lie on the lattice.
 */
export function seed(terrain: Terrain, flow: Flow, perturb?: number): void {
  const { model } = terrain,
    { cell, size, water } = model,
    spacing = cell / model.pointsPerCell;
  const placeOf = (position: Vector): Place =>
    [0, 1, 2].map((a) => (position[a] ?? 0) / cell);
  const soilAt = (position: Vector): Soil => terrain.soilAt(placeOf(position));
  seedWith(model, flow, perturb, (site) => {
    const soil = soilAt(site);
    if (soil.solid) return;
    /** How far the point's water reaches one way along an axis, in spacings. */
    function reach(a: number, way: number): number {
      const at = (share: number): Vector =>
          site.map((x, b) => b === a ? x + way * share * spacing : x),
        next = at(1);
      if (
        next[a] < 0 || next[a] > size[a] || regionAt(water, next) ||
        Math.abs(soilAt(next).resistance / soil.resistance - 1) > 0.1 ||
        !terrain.isClear(placeOf(site), placeOf(next), terrain.facets)
      ) return 0.5;
      let inside = 0, outside = 1;
      while (outside - inside > 1e-9) {
        const middle = (inside + outside) / 2;
        if (regionAt(water, at(middle))) inside = middle;
        else outside = middle;
      }
      return Math.abs(inside - 0.5) < 1e-6 ? 0.5 : inside;
    }
    const extents = site.map((_, a) => [reach(a, -1), reach(a, 1)]);
    const middle = site.map((x, a) =>
      x + spacing * (extents[a][1] - extents[a][0]) / 2
    );
    return {
      position: terrain.isClear(
          placeOf(site),
          placeOf(middle),
          terrain.nearTo(placeOf(site)).facets,
        )
        ? middle
        : site,
      mass: extents.reduce(
        (mass, [back, on]) => mass * (back + on),
        model.density * terrain.poresAt(placeOf(site)) * siteVolume(model),
      ),
    };
  });
  if (flow.domain.points.totalCount() === 0 && suppliesOf(model).length === 0) {
    throw new InputError(
      "there is no water: solids cover all of fluid.regions. Move a solid, or add water outside them.",
    );
  }
}
