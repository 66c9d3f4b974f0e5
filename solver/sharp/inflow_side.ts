/**
 * A wall through which a given discharge enters. Its wet sites share that as they would under one slope
 * of the head, so little enters tight ground beside loose. While it is dry, its foot counts as wet.
 */

import { peakOf, type Schedule, totalOf } from "../boundary/schedule.ts";
import type { Inlet } from "./inlet.ts";
import { depthAt } from "./patch.ts";
import type { Supply } from "./supply.ts";

/** The depth of the foot in ground, in cells. In open water it is the critical depth. */
const FOOT = 1;

/** Declares an inflow. `stiffness` is that of surface waves. */
export function inflowSide(
  inlet: Inlet,
  rate: Schedule,
  stiffness: number,
): Supply {
  const { axis, inward, side, sites, parcels: { water, spacing } } = inlet,
    { network, flow, live, entering } = water,
    { sides, grid, terrain: { model } } = network;
  const around = new Int32Array(grid.support),
    area = (spacing * grid.cell) ** (grid.dimension - 1);
  const floor = grid.whole.min(sites.reduce(
    (least, { place }) => Math.min(least, place[1] - spacing / 2),
    Infinity,
  ));
  const inGround = !grid.whole.any(
    sites.some(({ place, soil }) =>
      soil.linear === 0 && place[1] <= floor + spacing
    ),
  );
  const width = axis === 1 ? Infinity : model.size[2 - axis] ?? 1,
    g = Math.hypot(...model.gravity);
  /** The height in cells up to which the side is wet at least. */
  const footOf = (discharge: number): number =>
    floor + Math.max(
      inGround ? FOOT : spacing,
      Math.cbrt((discharge / width) ** 2 / g) / grid.cell,
    );

  return {
    longestStep: () =>
      inlet.waveStep(stiffness, axis === 1 ? Infinity : footOf(peakOf(rate))),
    impose() {
      const discharge = totalOf(rate, flow.time, flow.dt) / flow.dt,
        foot = footOf(discharge);
      inlet.soak(({ piece, place }) => {
        if (axis === 1) return spacing;
        if (!live.has[piece]) return foot - place[1];
        network.around(piece, around);
        const xi = place.map((x) => x - Math.round(x));
        return Math.max(
          foot - place[1],
          depthAt(network, around, water.depth, xi),
        );
      });
      let sum = 0;
      for (const site of sites) {
        site.flux = 1 / (site.soil.resistance * site.soil.skew[axis]);
        if (site.isOwn) sum += area * site.share * site.flux;
      }
      sum = grid.whole.sum(sum);
      for (const site of sites) {
        site.flux *= sum > 0 ? discharge / sum : 0;
        const face = site.piece * sides + side;
        entering[face] = inward * site.flux;
      }
    },
    speed: () => inlet.speed(),
    deliver: (progress) => inlet.deliver(progress),
  };
}
