import type { ProbeKind } from "./probe.ts";

/** The water in a box. A point is as wide as it was seeded, so the volume changes smoothly. */
export const volume: ProbeKind = {
  title: "Volume of water",
  label: "Volume (m²)",
  label3d: "Volume (m³)",
  at: [],
  may: ["box"],
  adds: true,
  suffixes: () => [""],
  read({ model: { size, density, cell, pointsPerCell }, flow }, { box }) {
    const { count, mass, position } = flow.domain.points,
      spacing = cell / pointsPerCell;
    const [low, high] = box ?? [[], []],
      past = (x: number): number => Math.max(0, Math.min(1, x / spacing + 0.5));
    let sum = 0;
    for (let p = 0; p < count; p++) {
      let inside = mass[p];
      for (let a = 0; a < low.length; a++) {
        const x = position[a][p];
        inside *= (low[a] > 0 ? past(x - low[a]) : 1) -
          (high[a] < size[a] ? past(x - high[a]) : 0);
      }
      sum += inside;
    }
    return [sum / density];
  },
};
