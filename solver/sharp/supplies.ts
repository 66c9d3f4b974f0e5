/** All the ways in which water enters the points. */

import { kindOf } from "../boundary/mod.ts";
import type { Supply } from "./supply.ts";
import { inflowSide } from "./inflow_side.ts";
import { Inlet } from "./inlet.ts";
import { levelSide } from "./level_side.ts";
import { Parcels } from "./parcels.ts";
import { rain } from "./rain.ts";
import type { Water } from "./water.ts";

/** Declares them as one, if there are any. `stiffness` is that of surface waves. */
export function supplyOf(
  water: Water,
  stiffness: number,
): Required<Supply> | undefined {
  const { walls, recharge } = water.network.terrain.model,
    parcels = new Parcels(water);
  const all = walls.flatMap((wall, side): Supply | [] => {
    const { level, inflow } = kindOf(wall);
    return level !== undefined
      ? levelSide(new Inlet(parcels, side), level, stiffness)
      : inflow !== undefined
      ? inflowSide(new Inlet(parcels, side), inflow, stiffness)
      : [];
  });
  // Rain goes first, as it reads what the last sort found of each point.
  if (recharge !== undefined) all.unshift(rain(parcels, recharge));
  if (all.length === 0) return;
  return {
    longestStep: () => Math.min(...all.map((each) => each.longestStep())),
    impose() {
      water.outside.fill(-Infinity);
      for (const each of all) each.impose?.();
    },
    speed: () => Math.max(...all.map((each) => each.speed?.() ?? 0)),
    deliver(progress) {
      parcels.merge();
      const { points, grid: { whole } } = water.flow.domain,
        { count } = points,
        own = { ...progress, gainedMass: 0 };
      for (const each of all) each.deliver(own);
      const before = whole.before(points.count - count);
      for (let p = count; p < points.count; p++) points.id[p] += before;
      progress.nextId += whole.sum(points.count - count);
      progress.gainedMass += whole.sum(own.gainedMass);
    },
  };
}
