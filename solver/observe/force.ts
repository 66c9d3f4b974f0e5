import { kindOf } from "../boundary/mod.ts";
import { regionAt } from "../model/region.ts";
import { SIDES, type Vector } from "../model/types.ts";
import { facetsOf } from "../terrain/terrain.ts";
import type { ProbeKind } from "./probe.ts";
import { integrate } from "./quadrature.ts";

/** How far from a face the water is read, in cells. */
const SKIN = 1e-5;

/** The force of the water on a solid or a side of the box: its pressure, and its shear where it sticks. */
export const force: ProbeKind = {
  title: "Force",
  label: "Force (N/m)",
  label3d: "Force (N)",
  at: [],
  needs: ["on"],
  adds: true,
  suffixes: (axes) => axes.map((axis) => `_${axis}`),
  read({ model, flow, water }, { on }) {
    const { size, cell, solids, porous } = model,
      side = SIDES.findIndex((name) => name === on),
      sum = size.map(() => 0);
    const named = solids.filter(({ name }) => name === on),
      box = { box: [size.map(() => 0), size], wall: model.walls[side] };
    const inBox = (at: Vector): boolean =>
      at.every((x, a) => x >= 0 && x <= size[a]);
    const metres = (place: Vector, length = 1): Vector =>
      size.map((_, a) => place[a] * length * cell);
    for (const body of side < 0 ? named : [box]) {
      const { holds, velocity = size.map(() => 0) } = kindOf(body.wall);
      for (
        const { corner, edges, lengths, normal } of holds === "none"
          ? []
          : facetsOf(body, model)
      ) {
        if (
          side >= 0 &&
          !(normal[side >> 1] !== 0 &&
            corner[side >> 1] > 0 === (side % 2 === 1))
        ) continue;
        const spans = edges.slice(0, size.length - 1).map((edge, k) =>
          metres(edge, lengths[k])
        );
        integrate({ model, flow }, metres(corner), spans, (at, area) => {
          for (const way of [1, -1]) {
            const out = (cells: number): Vector =>
              at.map((x, a) => x + way * normal[a] * cells * cell);
            const exposed = inBox(out(SKIN)) && !regionAt(solids, out(SKIN)) &&
              (side >= 0 || regionAt(solids, out(-SKIN)) === body);
            if (!exposed || !water.isWet(out(SKIN))) continue;
            const pressure = water.pressure(out(SKIN));
            sum.forEach((_, a) => sum[a] -= way * normal[a] * pressure * area);
            if (holds !== "all") continue;
            // The slope at the wall of a parabola through two cells of water, or else of a line through one or less.
            const reach = [2, 1, 0.5, 0.25].find((cells) =>
              inBox(out(cells)) && water.isWet(out(cells))
            ) ?? 0;
            if (reach === 0) {
              continue;
            }
            const [near, far] = [reach / 2, reach].map((cells) =>
              water.velocity(out(cells)).map((v, a) =>
                v - velocity[a]
              )
            );
            const slope = far.map((v, a) =>
              (reach === 2 ? 4 * near[a] - v : v) / (reach * cell)
            );
            const across = slope.reduce((dot, s, a) => dot + s * normal[a], 0);
            const viscosity = regionAt(porous, out(SKIN))?.effectiveViscosity ??
              model.viscosity;
            sum.forEach((_, a) =>
              sum[a] += viscosity * (slope[a] - across * normal[a]) * area
            );
          }
        });
      }
    }
    return sum;
  },
};
