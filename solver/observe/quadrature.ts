/** Integrals over the flat surfaces that probes name. */

import type { Model, Vector } from "../model/types.ts";
import { cornersOf } from "../model/region.ts";
import type { View } from "./probe.ts";

/** Samples to a cell along an edge, by dimension. Height gets as many in 3D, for the sake of the surface. */
const DENSITY = { 2: 16, 3: 4 };

/** The shares of an edge at which, seen along z, it crosses a polygon's outline. */
function crossings(
  polygon: readonly Vector[],
  from: Vector,
  [ex, ey]: Vector,
): number[] {
  return polygon.flatMap(([x, y], k) => {
    const next = polygon[(k + 1) % polygon.length],
      dx = next[0] - x,
      dy = next[1] - y,
      turn = ex * dy - ey * dx;
    const along = ((x - from[0]) * ey - (y - from[1]) * ex) / turn;
    return along >= 0 && along <= 1
      ? ((x - from[0]) * dy - (y - from[1]) * dx) / turn
      : [];
  });
}

/** The middles and lengths, as shares, of parts of a straight edge that each lie in one region, around one node, and in the box or out of it. */
function partsOf(model: Model, from: Vector, edge: Vector): [number, number][] {
  const regions = [...model.porous, ...model.solids];
  const corners = [
    model.size,
    model.size.map(() => 0),
    ...regions.flatMap(cornersOf),
  ];
  const cuts = [
    ...model.cells.flatMap((cells, a) =>
      edge[a] === 0
        ? []
        : Array.from({ length: cells }, (_, i) =>
          ((i + 0.5) * model.cell - from[a]) / edge[a])
    ),
    ...corners.flatMap((corner) =>
      edge.map((x, a) => (corner[a] - from[a]) / x)
    ),
    ...regions.flatMap((region) =>
      "polygon" in region ? crossings(region.polygon, from, edge) : []
    ),
  ];
  const ends = [
    0,
    ...new Set(cuts.filter((share) => share > 1e-9 && share < 1 - 1e-9)),
    1,
  ].sort((a, b) => a - b);
  const density = DENSITY[edge[1] === 0 ? model.dimension : 2] *
    Math.hypot(...edge) / model.cell;
  return ends.slice(1).flatMap((end, k) => {
    const length = end - ends[k],
      middle = from.map((x, a) => x + edge[a] * (end - length / 2));
    const outside = middle.some((x, a) =>
      edge[a] !== 0 && (x < 0 || x > model.size[a])
    );
    const count = outside ? 0 : Math.ceil(length * density - 1e-6);
    return Array.from(
      { length: count },
      (
        _,
        i,
      ): [number, number] => [
        ends[k] + length * (i + 0.5) / count,
        length / count,
      ],
    );
  });
}

/** Visits samples of a segment or rectangle inside the View's part of the box, each with its length or area. */
export function integrate(
  { model, flow: { domain: { grid } } }: Omit<View, "water">,
  corner: Vector,
  edges: readonly Vector[],
  visit: (at: Vector, area: number) => void,
): void {
  const [first, second = [[0, 1]]] = edges.map((edge) =>
    partsOf(model, corner, edge)
  );
  const whole = edges.reduce((area, edge) => area * Math.hypot(...edge), 1);
  for (const [s, ds] of first) {
    for (const [t, dt] of second) {
      const at = corner.map((x, a) =>
        x + s * edges[0][a] + t * (edges[1]?.[a] ?? 0)
      );
      if (grid.ownsAt(at)) visit(at, whole * ds * dt);
    }
  }
}
