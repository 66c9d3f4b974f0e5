/** Rain joins the highest point under each site of the top, or else lands on the solid or floor there. */

import { peakOf, type Schedule, totalOf } from "../boundary/schedule.ts";
import { bedUnder, Sheet } from "../terrain/sides.ts";
import { HAIR } from "../terrain/terrain.ts";
import type { Parcels } from "./parcels.ts";
import { depthAt } from "./patch.ts";
import type { Supply } from "./supply.ts";

const TOP = 3;
/** The most that rain raises the water in a step, in cells. */
const MOST_RISE = 0.25;
/** How far under the surface, in spacings, a point may lie and still take rain. */
const DEEPEST = 1.25;

/** Declares rain of this rate. */
export function rain(parcels: Parcels, rate: Schedule): Supply {
  const { water, spacing, unit } = parcels,
    { network, flow } = water,
    { terrain, grid } = network,
    { points, bins } = flow.domain;
  const sheet = new Sheet(network, TOP),
    beds = sheet.places.map((top) => bedUnder(network, top)),
    highest = new Int32Array(beds.length);
  const porosity = network.pieces.reduce(
    (least, { soil }) => Math.min(least, soil.porosity),
    1,
  );
  const around = new Int32Array(grid.support);
  /** The height of the surface over a site's highest point. The fill knows it better than the point's own size. */
  function surfaceOver(p: number): number {
    if (p < 0) return -Infinity;
    const piece = water.pieceOf[p],
      y = points.position[1][p] / grid.cell,
      half = spacing * points.mass[p] / (2 * unit * water.soilOf(p).porosity);
    if (piece < 0) return y + half;
    network.around(piece, around);
    const depth = depthAt(
      network,
      around,
      water.depth,
      bins.xi.map((xi) => xi[p]),
    );
    return y + (depth > 0 ? depth : half);
  }

  return {
    longestStep: () => MOST_RISE * grid.cell * porosity / peakOf(rate),
    deliver(progress) {
      const depth = totalOf(rate, flow.time, flow.dt) / grid.cell,
        y = points.position[1];
      if (!(depth > 0)) return;
      highest.fill(-1);
      for (let p = 0; p < points.count; p++) {
        const site = sheet.siteOf(points.position, p), top = highest[site];
        if (
          y[p] >= beds[site] * grid.cell && !(y[p] <= y[top]) &&
          y[p] <= grid.cells[1] * grid.cell
        ) highest[site] = p;
      }
      const served = sheet.contest(highest, (p) => y[p]),
        surfaces = sheet.greatest(Float64Array.from(highest, surfaceOver));
      sheet.places.forEach((top, site) => {
        if (!served[site] || beds[site] >= top[1] - HAIR) return;
        // A gap between the points of the top row is no place for rain to sink into.
        const beside = sheet.axes.map((a) =>
          Math.min(
            ...[-1, 1].flatMap((way) =>
              surfaces[sheet.beside(site, a, way)] ?? []
            ),
          )
        );
        const own = Math.max(beds[site] + HAIR, surfaces[site]),
          others = Math.max(...beside.filter(Number.isFinite)),
          level = Math.min(
            top[1] - spacing / 2,
            others > own + spacing ? others : own,
          );
        const host = y[highest[site]] / grid.cell > level - DEEPEST * spacing
            ? highest[site]
            : -1,
          mass = unit * depth / spacing,
          nominal = unit *
            terrain.soilAt(top.with(1, Math.max(level, beds[site] + HAIR)))
              .porosity;
        const place = top.with(
          1,
          Math.max(level, beds[site]) + spacing * mass / (2 * nominal),
        );
        parcels.add(
          host,
          { mass, nominal, place, velocity: [0, 0, 0], side: TOP },
          progress,
        );
      });
    },
  };
}
