/** Colours, after Okabe and Ito's set for colour-blind readers. */

import { SCHEMES } from "../solver/case/types.ts";

/** Text, and references. */
export const INK = "#1b2430";
/** Axes and lesser text. */
export const MUTED = "#5b6675";

/** For each scheme: its colour, then a darker and a lighter shade. */
const SHADES = new Map([
  ["mixed-vms", ["#0072b2", "#003a63", "#56b4e9"]],
  ["fractional-step", ["#e08a00", "#8f5200", "#f2bd5c"]],
  ["balanced", ["#009e73", "#00543d", "#62cfae"]],
]);
const OTHER_SOLVER = ["#b8508c", "#6e2550", "#dfa0c4"];

/** For curves that belong to no scheme. */
export const NEUTRAL = [
  "#5d3a9b",
  "#d55e00",
  "#3a9fd6",
  "#8a7a00",
  "#cc79a7",
  "#44505f",
];

/** The colour of a scheme, or of another solver. */
export function schemeColour(scheme: string, shade = 0): string {
  return (SHADES.get(scheme) ?? OTHER_SOLVER)[shade % 3];
}

/** The distinct schemes of these runs: ours in their order, then other solvers. */
export function schemesOf(runs: readonly { scheme: string }[]): string[] {
  const present = new Set(runs.map((run) => run.scheme));
  return [...new Set([...SCHEMES.filter((s) => present.has(s)), ...present])];
}
