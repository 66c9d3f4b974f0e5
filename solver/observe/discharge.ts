import type { ProbeKind } from "./probe.ts";
import { integrate } from "./quadrature.ts";

/** The water that passes a segment, or in 3D its extrusion along z: the flux where wet, and the spray. */
export const discharge: ProbeKind = {
  title: "Discharge",
  label: "Discharge (m²/s)",
  label3d: "Discharge (m³/s)",
  at: [],
  needs: ["from", "to"],
  adds: true,
  suffixes: () => [""],
  read({ model, flow, water }, { from = [], to = [] }) {
    const { size, cell, density } = model,
      { count, mass, position: [x, y], velocity: [u, v] } = flow.domain.points;
    const edge = size.map((_, a) => a < 2 ? to[a] - from[a] : 0),
      length = Math.hypot(...edge);
    const nx = edge[1] / length, ny = -edge[0] / length;
    let sum = 0;
    integrate(
      { model, flow },
      size.map((_, a) => from[a] ?? 0),
      size.length === 3 ? [edge, [0, 0, size[2]]] : [edge],
      (at, area) => sum += area * water.flux(at, [nx, ny, 0]),
    );
    for (let p = 0; p < count; p++) {
      const dx = x[p] - from[0],
        dy = y[p] - from[1],
        along = nx * dy - ny * dx,
        off = dx * nx + dy * ny;
      if (along < 0 || along > length || Math.abs(off) >= cell) continue;
      // On a side of the box, all the points are on one side of the segment.
      const mirror =
        [x[p] - 2 * off * nx, y[p] - 2 * off * ny].some((there, a) =>
            there < 0 || there > size[a]
          )
          ? 2
          : 1;
      sum += water.spray(p) * mass[p] / density * (u[p] * nx + v[p] * ny) *
        mirror * (1 - Math.abs(off) / cell) / cell;
    }
    return [sum];
  },
};
