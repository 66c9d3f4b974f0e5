/** A small standing wave on water of constant depth, by linear theory. */

import { type Fluid, WATER } from "./layer.ts";

/** A tank between slip walls is half a wavelength long in its lowest mode. Lengths are in m. */
export interface WaveSetup extends Fluid {
  depth: number;
  wavelength: number;
}

/** The surface is at depth + amplitude · cos(kx) cos(2πt/period) exp(−decayRate t). */
export interface Wave {
  /** Seconds: 2π/ω, with ω² = g k tanh(k depth). */
  period: number;
  /** Of the amplitude, in 1/s: 2νk², for slip walls and νk² ≪ ω. Energy decays twice as fast. */
  decayRate: number;
}

/** The wave's period and viscous decay. */
export function standingWave(setup: WaveSetup): Wave {
  const {
    gravity = WATER.gravity,
    density = WATER.density,
    viscosity = WATER.viscosity,
  } = setup;
  const k = 2 * Math.PI / setup.wavelength;
  return {
    period: 2 * Math.PI / Math.sqrt(gravity * k * Math.tanh(k * setup.depth)),
    decayRate: 2 * viscosity / density * k * k,
  };
}
