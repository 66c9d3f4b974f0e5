/** Naming, choosing and finding runs. */

import {
  type Case,
  type SchemeName,
  SCHEMES,
} from "../../../solver/case/types.ts";
import type { Finished, Run, RunName } from "../../benchmark.ts";

/** A value for mixed-vms, for fractional-step and for balanced, in that order. */
export type PerScheme<T = number> = readonly [
  mixed: T,
  fractional: T,
  balanced: T,
];

/** The value for a run's scheme. */
export function forScheme<T>(
  { scheme }: { scheme: SchemeName },
  values: PerScheme<T>,
): T {
  return values[SCHEMES.indexOf(scheme)];
}

/** One variant with mixed-vms. */
export function mixed(variant: string): RunName {
  return { variant, scheme: "mixed-vms" };
}

/** One variant with fractional-step. */
export function fractional(variant: string): RunName {
  return { variant, scheme: "fractional-step" };
}

/** One variant with balanced. */
export function balanced(variant: string): RunName {
  return { variant, scheme: "balanced" };
}

/** The runs that have something to draw, grouped by a key, in the order of their first. */
export function groupRuns<P>(
  runs: Finished<P>[],
  key: (run: Finished<P>) => string,
): [string, Finished<P>[]][] {
  return [...Map.groupBy(runs.filter((run) => !run.diverged), key)];
}

/** The phrase that explains most limits. */
export const ATTAINED = "The limit is about 1.5 times the error attained.";

/** The part of a Case that lets mixed-vms stop Newton's iteration earlier in the quick tier. */
export function tierNumerics(
  { scheme, tier }: Pick<Run, "scheme" | "tier">,
): Pick<Case, "numerics"> {
  return scheme === "mixed-vms" && tier === "quick"
    ? { numerics: { newtonTolerance: 1e-6 } }
    : {};
}
