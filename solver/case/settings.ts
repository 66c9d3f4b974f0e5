/** The defaults of a Case's numerics. */

import { countSeeds } from "../model/seed_count.ts";
import { suppliesOf } from "../model/supplies.ts";
import { LIMITS } from "./limits.ts";
import type { Problem } from "./types.ts";
import { hasKozenyCarman } from "../physics/drag.ts";
import { kindOf } from "../boundary/mod.ts";
import type { Settings } from "../physics/settings.ts";
import { isSharp } from "../schemes/interface.ts";
import { isUniform } from "../terrain/soil.ts";
import { schemeOf } from "../schemes/mod.ts";

/** The blend's default time, in the times that gravity takes to move water by about a cell. */
const BLEND_TIMES = 4;

/** Where water enters, light points are merged, so that there are at most this many to a site. */
export const CROWD = 2;

/** Threads share only the transfers of sharp interfaces, and each lays out the ground for itself, so more would cost memory and save little. */
const MOST_SHARP_THREADS = 8;

/** The slow regime has no transfers in its steps, and a function cannot be sent to a thread. */
function sharpThreads({ regime, bodyForce, porous }: Problem): number {
  return regime === "slow" || bodyForce || !porous.every(isUniform)
    ? 1
    : MOST_SHARP_THREADS;
}

/** Chooses what a Problem leaves open. */
export function settingsOf(
  problem: Problem,
  threads = 1,
  simd = true,
): Settings {
  const { cells, cell, walls, gravity, scheme, numerics } = problem;
  const { numerics: usual, handling } = schemeOf(problem);
  const g = Math.hypot(...gravity),
    points = countSeeds(problem, problem.water, Infinity);
  const sites = cells.reduce(
    (count, n) => count * n * problem.pointsPerCell,
    1,
  );
  const mapping = numerics.dragMapping ??
    usual.dragMapping;
  const sharp = isSharp(problem);
  return {
    ...{ cells, cell, walls, gravity, scheme, handling, simd },
    points: problem.regime === "slow"
      ? sites
      : suppliesOf(problem).length > 0
      ? Math.min(CROWD * sites + 64, LIMITS.points)
      : points,
    threads: Math.min(threads, sharp ? sharpThreads(problem) : Infinity),
    wetShare: 1,
    density: problem.density,
    viscosity: problem.viscosity,
    transfer: problem.transfer,
    sealed: points === sites && !walls.some((wall) => kindOf(wall).open),
    numerics: {
      newtonTolerance: numerics.newtonTolerance ??
        usual.newtonTolerance,
      newtonLimit: numerics.newtonLimit ?? 12,
      linearTolerance: numerics.linearTolerance ?? 1e-4,
      freshTangent: numerics.freshTangent ?? false,
      kernelCorrection: numerics.kernelCorrection ?? "fold",
      interface: sharp ? "sharp" : "blurred",
      dragMapping: problem.porous.every(hasKozenyCarman)
        ? mapping
        : "resistance",
      projection: numerics.projection ?? "consistent",
      deltaCorrection: numerics.deltaCorrection ?? true,
      steadyTolerance: numerics.steadyTolerance ?? 1e-3,
      blendTime: numerics.blendTime ??
        BLEND_TIMES * Math.sqrt(cell / (g || 9.81)),
    },
  };
}
