/** What each thread needs to build its view of a simulation: plain data, with every default chosen. */

import type { Model } from "../model/types.ts";
import type { Cuts } from "../parallel/slab.ts";

/** The transfers. The last two are FLIP relaxing towards TPIC or APIC. */
export const TRANSFERS = [
  "flip",
  "apic",
  "tpic",
  "flip-apic",
  "flip-tpic",
] as const;
/** A way to carry velocity between the points and the grid. */
export type TransferName = typeof TRANSFERS[number];

/** Expert settings. Each scheme has defaults of its own for those that are left out. */
export interface Numerics {
  /** Newton stops when the residual has fallen by this factor. */
  newtonTolerance?: number;
  /** A step that needs more Newton iterations than this has failed. */
  newtonLimit?: number;
  /** Each linear solve reduces its residual by this factor. */
  linearTolerance?: number;
  /** Rebuild the preconditioner from the current tangent in every Newton iteration. */
  freshTangent?: boolean;
  /** How B-splines are mended at walls: axis by axis, or by the paper's iterated least squares. */
  kernelCorrection?: "fold" | "least-squares";
  /** Whether `balanced` keeps contacts, solids and the surface where they lie, or blurs them as the paper does. */
  interface?: "sharp" | "blurred";
  /** How drag is blurred across an interface. */
  dragMapping?: "permeability" | "resistance" | "directional";
  /** How `fractional-step` treats walls and the free surface: with their fluxes, or as the paper prints it. */
  projection?: "consistent" | "paper";
  /** Whether the δ-correction moves crowded points apart. */
  deltaCorrection?: boolean;
  /** Seconds over which `flip-apic` and `flip-tpic` forget what the grid cannot see. */
  blendTime?: number;
  /** The share by which stored water and discharges may be short of settled when `time.until` ends a run. */
  steadyTolerance?: number;
}

/** How a scheme wants its points seeded, moved and shifted. */
export interface Handling {
  /** Whether their masses are scaled to the volume that the sharp regions hold. */
  restoresVolume: boolean;
  /** Whether they follow the displacement to second order, and move with the subscale too. */
  midpoint: boolean;
  /** The share by which a node may be overfilled before they are shifted. */
  slack: number;
}

/** A Problem without its regions, times and probes. */
export interface Settings extends
  Pick<
    Model,
    "cells" | "cell" | "walls" | "gravity" | "density" | "viscosity"
  > {
  scheme: string;
  handling: Handling;
  transfer: TransferName;
  numerics: Required<Numerics>;
  /** The most points that there can be. */
  points: number;
  /** Whether water fills a closed box, so that nothing sets the level of the pressure. */
  sealed: boolean;
  /** The share of the memory left for wet nodes that those of the finest grid may take. */
  wetShare: number;
  threads: number;
  simd: boolean;
  /** Where ranks share the simulation: how. `points` is then this rank's most. */
  cuts?: Cuts;
}
