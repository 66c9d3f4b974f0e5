/** Numbers as a reader wants them. */

import type { Stored } from "../suite/harness/results.ts";

/** `10` with an exponent in superscript. */
export function powerOfTen(exponent: number): string {
  const raised = [...String(exponent)]
    .map((c) => c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(c)]);
  return `10${raised.join("")}`;
}

/** A number to so many significant digits; whole numbers under ten million stay exact. */
export function number(stored: Stored, digits = 3): string {
  const value = Number(stored);
  if (value < 0) return `−${number(-value, digits)}`;
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return "0";
  if (value < 1e-3 || value >= 1e7) {
    const [mantissa, exponent] = value.toExponential(digits - 1).split("e");
    const power = powerOfTen(Number(exponent));
    return Number(mantissa) === 1 ? power : `${Number(mantissa)}×${power}`;
  }
  const rounded = value >= 10 ** digits || Number.isInteger(value)
    ? Math.round(value)
    : Number(value.toPrecision(digits));
  return String(rounded).replace(
    /^\d+/,
    (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","),
  );
}

/** A value with its unit. Small lengths are in mm. */
export function quantity(value: Stored, unit: string, digits = 3): string {
  if (unit === "1" || unit === "" || typeof value === "string") {
    return number(value, digits);
  }
  if (unit === "m" && Math.abs(value) >= 1e-5 && Math.abs(value) < 1) {
    return `${number(value * 1000, digits)}\u00a0mm`;
  }
  return number(value, digits) + (unit === "%" ? "%" : `\u00a0${unit}`);
}

/** The values that pass. */
export interface Bounds {
  min?: number;
  max?: number;
}

/** Enough digits to tell a value from its bounds, and the bounds from each other. */
export function digitsFor(value: Stored, { min, max }: Bounds): number {
  const distinct = new Set(
    [value, min, max].filter((v) => typeof v === "number"),
  );
  let digits = 3;
  const shown = () => new Set([...distinct].map((v) => number(v, digits)));
  while (digits < 17 && shown().size < distinct.size) digits++;
  return digits;
}

/** Bounds in words, as in `≤ 12 mm`. */
export function limit({ min, max }: Bounds, unit: string, digits = 3): string {
  const [low, high] = [min, max].map((bound) =>
    bound === undefined ? "" : quantity(bound, unit, digits)
  );
  if (low && high) return `${low} to ${high}`;
  return high ? `≤\u00a0${high}` : low && `≥\u00a0${low}`;
}

/** A wall time. */
export function duration(seconds: number): string {
  if (seconds < 0.01) return "<\u00a00.01\u00a0s";
  if (seconds < 120) return `${number(seconds, 2)}\u00a0s`;
  if (seconds < 7200) return `${number(seconds / 60, 2)}\u00a0min`;
  return `${number(seconds / 3600, 2)}\u00a0h`;
}

/** A count and its noun, as in `3 runs`. */
export function count(n: number, noun: string): string {
  return `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
}
