/** The height of the water's surface, from how the points fill the nodes. */

import type { Vector } from "../model/types.ts";
import type { NodeFields } from "../state.ts";
import type { ProbeKind } from "./probe.ts";

/** The fill of each node, by its place in a listing with x fastest. */
interface Filled extends Pick<NodeFields, "shape" | "cell"> {
  fill: { at(listed: number): number | undefined };
}

/** The surface above a place on the floor. */
export const level: ProbeKind = {
  title: "Water level",
  label: "Height (m)",
  at: [0, 2],
  suffixes: () => [""],
  read: ({ water }, { at }) => [water.level(at)],
};

/** Water that hangs clear of the floor and is thinner than this many nodes is spray. */
const LEAST_BODY = 2;

/**
 * The surface above `[x]` or `[x, z]`: the top of the highest body of water, inside porous ground
 * too, placed between the nodes by the volume that they hold. It is 0 where dry.
 */
export function surfaceLevel(
  nodes: Filled,
  at: Vector,
): number {
  const fill = columnAt(nodes, at), last = fill.length - 1;
  let top = last;
  for (; top >= 0; top--) {
    let bottom = top;
    while (bottom >= 0 && fill[bottom] >= 0.5) bottom--;
    if (top - bottom >= LEAST_BODY || (bottom < 0 && top >= 0)) break;
    top = Math.min(top, bottom + 1);
  }
  // The heights that the nodes stand for: the integrals of their splines.
  const height = (j: number): number =>
    last === 1
      ? 1 / 2
      : j === 0 || j === last
      ? 13 / 24
      : 1 - (j === 1 ? 1 / 24 : 0) - (j === last - 1 ? 1 / 24 : 0);
  let depth = 0;
  for (let j = 0; j <= Math.min(last, top + 2); j++) {
    depth += height(j) * (j < top - 1 ? 1 : fill[j]);
  }
  return nodes.cell * Math.min(depth, last);
}

/** The fill up a vertical line, interpolated linearly. */
function columnAt(
  { shape, cell, fill }: Filled,
  at: Vector,
): number[] {
  const sides = (x: number, count: number): [number, number][] => {
    const low = Math.max(0, Math.min(count - 2, Math.floor(x / cell))),
      share = x / cell - low;
    return [[low, 1 - share], [low + 1, share]];
  };
  const column = new Array<number>(shape[1]).fill(0);
  for (const [i, alongX] of sides(at[0], shape[0])) {
    for (
      const [k, alongZ] of shape.length === 3
        ? sides(at[1], shape[2])
        : [[0, 1]]
    ) {
      for (let j = 0; j < shape[1]; j++) {
        column[j] += alongX * alongZ *
          fill.at(i + shape[0] * (j + shape[1] * k))!;
      }
    }
  }
  return column;
}
