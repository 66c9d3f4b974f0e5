import type { ProbeKind } from "./probe.ts";

/** The box around all the water. A point is taken to keep its first width across each axis, as it does in a column. */
export const extent: ProbeKind = {
  title: "Extent of the water",
  label: "Position (m)",
  at: [],
  suffixes: (axes) => axes.flatMap((axis) => [`_${axis}min`, `_${axis}max`]),
  read({ model: { cell, pointsPerCell, dimension, density, size }, flow }) {
    const { points: { count, mass, position }, grid: { whole } } = flow.domain;
    const spacing = cell / pointsPerCell,
      section = dimension === 2 ? spacing : spacing * spacing;
    return position.flatMap((x, axis) => {
      let low = Infinity, high = -Infinity;
      for (let p = 0; p < count; p++) {
        const half = mass[p] /
          (2 * density * flow.ground.porosity[p] * section);
        low = Math.min(low, x[p] - half);
        high = Math.max(high, x[p] + half);
      }
      low = whole.min(low), high = whole.max(high);
      return low <= high
        ? [Math.max(0, low), Math.min(size[axis], high)]
        : [0, 0];
    });
  },
};
