import type { ProbeKind } from "./probe.ts";

/** The centre of mass of all the water. */
export const centreOfMass: ProbeKind = {
  title: "Centre of mass",
  label: "Position (m)",
  at: [],
  suffixes: (axes) => axes.map((axis) => `_${axis}`),
  read({ flow }) {
    const { points, grid: { whole } } = flow.domain,
      { count, mass, position } = points,
      total = points.totalMass();
    return position.map((x) => {
      let moment = 0;
      for (let p = 0; p < count; p++) moment += mass[p] * x[p];
      return total > 0 ? whole.sum(moment) / total : 0;
    });
  },
};
