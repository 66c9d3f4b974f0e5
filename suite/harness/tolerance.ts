/** From the spread between reruns that differ by round-off, to how far a harmless change may go. */

import type { Blessed } from "./golden.ts";

/** The least tolerance of a column, as a share of its scale: linear solves stop short of round-off. */
const COLUMN_FLOOR = 1e-6;
/** That of a metric, as a share of it or its limit: an error is a small difference of large numbers. */
const METRIC_FLOOR = 1e-4;
/** In SI units. Below this, a value is round-off around zero. */
const NOISE = 1e-9;
/** Iteration counts move by up to this share between platforms. */
const WORK_FLOOR = 0.1;
/** A harmless change may start to grow this share of a series sooner than the reruns did. */
const LOOK_AHEAD = 0.2;

type Tolerance = Omit<Blessed, "value">;

/** The largest magnitude. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Two digits, rounded up, so that a spread's last digits stay out of a diff. */
export function roundUp(value: number): number {
  const near = Number(value.toPrecision(2));
  return near >= value * (1 - 1e-12)
    ? near
    : Number((near + 10 ** (Math.floor(Math.log10(near)) - 1)).toPrecision(2));
}

/**
 * A small spread may still be growing exponentially, and a few reruns tell only its order of magnitude;
 * a large one has saturated. So the factor falls from 100 to `least` as the spread nears the scale.
 */
function safety(spread: number, scale: number, least: number): number {
  const factor = spread > 0 ? Math.sqrt(scale / spread) : Infinity;
  return Math.round(Math.min(Math.max(factor, least), 100));
}

function fromSpread(
  { spread, factor, reruns }: Record<"spread" | "factor" | "reruns", number>,
  floor: number,
  floorName: string,
): Tolerance {
  const count = reruns === 1 ? "1 rerun" : `${reruns} reruns`;
  const seen = `${spread.toExponential(0)} in ${count}`;
  if (factor * spread > Math.max(floor, NOISE)) {
    const origin = `${factor} × the spread of ${seen}`;
    return { tolerance: roundUp(factor * spread), origin };
  }
  const name = floor > NOISE ? floorName : "round-off around zero";
  const origin = `floor: ${name}, above the spread in ${count}`;
  return { tolerance: roundUp(Math.max(floor, NOISE)), origin };
}

/** The tolerance of a metric. `scale` is the larger of it and its limit. */
export function metricTolerance(
  value: number,
  reruns: readonly number[],
  scale: number,
): Tolerance {
  const spread = largest(reruns.map((other) => other - value));
  return fromSpread(
    { spread, factor: safety(spread, scale, 20), reruns: reruns.length },
    METRIC_FLOOR * scale,
    "1e-4 of the value or its limit",
  );
}

/** The tolerance of a count of steps or iterations. */
export function workTolerance(
  value: number,
  reruns: readonly number[],
): Tolerance {
  const spread = largest(reruns.map((other) => other - value));
  const few = Number.isInteger(value) && WORK_FLOOR * value < 2;
  return fromSpread(
    { spread, factor: 5, reruns: reruns.length },
    few ? 2 : WORK_FLOOR * Math.abs(value),
    few ? "two counts" : "10% of the count",
  );
}

/** The tolerance of each row of a column, from the largest spread up to a little past that row. */
export function columnTolerances(
  values: readonly number[],
  reruns: readonly (readonly number[])[],
  scale: number,
): { rows: number[]; origin: string } {
  const last = values.length - 1;
  let spread = 0;
  const envelope = values.map((value, row) => {
    for (const other of reruns) {
      const twin = other[Math.round(row * (other.length - 1) / (last || 1))];
      spread = Math.max(spread, Math.abs(twin - value));
    }
    return spread;
  });
  const each = values.map((_, row) => {
    const spread = envelope[Math.min(row + Math.ceil(LOOK_AHEAD * last), last)];
    return fromSpread(
      { spread, factor: safety(spread, scale, 10), reruns: reruns.length },
      COLUMN_FLOOR * scale,
      "1e-6 of the column's scale",
    );
  });
  const { origin } = each[last];
  return {
    rows: each.map(({ tolerance }) => tolerance),
    origin: origin.startsWith("floor") ? origin : `rising to ${origin}`,
  };
}

/**
 * A paper-tier tolerance from a quick-tier one. The longer or finer run may amplify round-off more, so
 * the quick tolerance's share of its scale is widened: 100 times if it is tight, twice if it is wide.
 */
export function widened(
  quick: { tolerance: number; scale: number },
  scale: number,
): { tolerance: number; factor: number } {
  const share = Math.min(quick.tolerance / quick.scale || 0, 1);
  const factor = safety(share, 1, 2);
  const noise = share === 1 ? factor * quick.tolerance : NOISE;
  const floor = Math.max(noise, COLUMN_FLOOR * scale);
  return {
    tolerance: roundUp(Math.max(factor * share * scale, floor)),
    factor,
  };
}
