/** Profiles of the water's surface, and how far simulated ones lie from measured ones. */

import { interpolate } from "./interpolate.ts";

/** The surface at one instant, in s and m, with x rising. */
export interface Profile {
  time: number;
  x: number[];
  y: number[];
}

/** Rows of time, place and height, in the columns `t`, `x` and `y`, in any order. */
export type ProfileRows = Readonly<Record<string, readonly number[]>>;

/** The rows of one instant, to within a microsecond; empty if there are none. */
export function profileAt({ t, x, y }: ProfileRows, time: number): Profile {
  const rows = [...t.keys()].filter((row) => Math.abs(t[row] - time) <= 1e-6)
    .sort((a, b) => x[a] - x[b]);
  return { time, x: rows.map((row) => x[row]), y: rows.map((row) => y[row]) };
}

/**
 * The RMS, in m, of the simulated height less the measured one, over all measured points with
 * t > 0. NaN if the series lacks one of their instants, or if there is no such point.
 */
export function profileError(
  series: ProfileRows,
  measured: readonly Profile[],
): number {
  const errors = measured.filter(({ time }) => time > 0).flatMap((lab) => {
    const { x, y } = profileAt(series, lab.time);
    return lab.x.map((at, i) => interpolate(x, y, at) - lab.y[i]);
  });
  return Math.sqrt(errors.reduce((sum, e) => sum + e * e, 0) / errors.length);
}
