/** The lattice of sites, `pointsPerCell` to a cell along each axis, on which regions are sampled. */

import type { Grid } from "../mesh/grid.ts";
import { bounds, contains } from "./region.ts";
import type { Model, Region } from "./types.ts";

/** Some planes of nodes across an axis. A site belongs to the nearest. */
export interface Planes {
  axis: number;
  /** Whether they include the plane nearest to a coordinate in cells. */
  take(x: number): boolean;
}

/** The planes that a part of a grid owns. */
export function ownPlanes({ slowest, slab }: Grid): Planes {
  return { axis: slowest, take: (x) => slab.owns(slab.nearest(x)) };
}

/** The volume that one site stands for. */
export function siteVolume({ cell, pointsPerCell, cells }: Model): number {
  return cells.reduce((volume) => volume * cell / pointsPerCell, 1);
}

/**
 * The number of a site's line along x, in the order of `forEachSite`, given the index of its region.
 * The last half cell is a line of its own, since around a periodic axis it belongs to the first plane.
 */
export function lineOf(
  { cell, cells, pointsPerCell }: Model,
  [x, y, z = 0]: readonly number[],
  region = 0,
): number {
  const perMetre = pointsPerCell / cell;
  const line = Math.floor(y * perMetre) + cells[1] * pointsPerCell *
      (Math.floor(z * perMetre) + (cells[2] ?? 1) * pointsPerCell * region);
  return 2 * line + +(x * (1 / cell) + 0.5 >= cells[0]);
}

/** Visits once each site that lies in any of the regions, with the last region that holds it. x runs fastest. */
export function forEachSite<R extends Region>(
  model: Model,
  regions: readonly R[],
  visit: (position: readonly number[], region: R) => void,
  planes?: Planes,
): void {
  const spacing = model.cell / model.pointsPerCell,
    position = model.size.map(() => 0),
    perMetre = 1 / model.cell;
  regions.forEach((region, r) => {
    const [low, high] = bounds(region, model.size),
      later = regions.slice(r + 1);
    const lines = model.cells.map((cells, axis) => {
      const first = Math.floor(low[axis] / spacing),
        end = Math.min(
          Math.ceil(high[axis] / spacing),
          cells * model.pointsPerCell,
        );
      return Array.from(
        { length: end - first },
        (_, k) => (first + k + 0.5) * spacing,
      ).filter((x) => axis !== planes?.axis || planes.take(x * perMetre));
    });
    const walk = (axis: number): void => {
      for (const x of lines[axis]) {
        position[axis] = x;
        if (axis > 0) walk(axis - 1);
        else if (
          contains(region, position) &&
          !later.some((other) => contains(other, position))
        ) visit(position, region);
      }
    };
    walk(model.dimension - 1);
  });
}
