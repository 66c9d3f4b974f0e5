/** The water in one upright plane, for drawing. */

import type { Section } from "../state.ts";
import { head } from "./head.ts";
import type { View } from "./probe.ts";

/** Samples to a cell, and the most in all. */
const PER_CELL = 2, MOST = 40_000;

/** Samples the x-y plane, at mid-depth in 3D. The outermost samples lie on the sides. */
export function sectionOf(view: View): Section {
  const { model: { size, cells, gravity }, water } = view;
  const density = Math.min(PER_CELL, Math.sqrt(MOST / (cells[0] * cells[1])));
  const [x, y] = [0, 1].map((a) => {
    const count = Math.ceil(density * cells[a]);
    return Array.from({ length: count + 1 }, (_, k) => size[a] * k / count);
  });
  const z = size.slice(2).map((depth) => depth / 2),
    places = y.flatMap((height) => x.map((along) => [along, height, ...z]));
  const { grid } = view.flow.domain;
  /** Reads `width` values at each of some places, in the part that has it. */
  const everywhere = (
    places: number[][],
    width: number,
    read: (at: number[]) => number[],
  ): Float64Array => {
    const rows = grid.whole.join(
        places.flatMap((at, k) => grid.ownsAt(at) ? [k, ...read(at)] : []),
      ),
      values = new Float64Array(places.length * width);
    for (let at = 0; at < rows.length; at += width + 1) {
      values.set(rows.subarray(at + 1, at + 1 + width), rows[at] * width);
    }
    return values;
  };
  const weighs = gravity.some(Boolean);
  return {
    x,
    y,
    head: everywhere(
      places,
      1,
      (at) => weighs && water.isWet(at) ? head.read(view, { at }) : [NaN],
    ),
    flux: everywhere(
      places,
      2,
      (at) => [water.flux(at, [1, 0, 0]), water.flux(at, [0, 1, 0])],
    ),
    surface: [...everywhere(
      x.map((along) => [along, 0, ...z]),
      1,
      ([along]) => [water.level([along, ...z])],
    )],
  };
}
