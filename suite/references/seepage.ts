/** Water that falls from rest inside uniform ground: v′ = g − Ã v − B̃ v², with v downwards. */

import { drag, type Fluid, type Layer, WATER } from "./layer.ts";

/**
 * The pore speed in m/s after t seconds:
 * v = 2g (1 − e^(−Dt)) / (D + Ã + (D − Ã) e^(−Dt)), with D = √(Ã² + 4 B̃ g).
 */
export function seepageSpeed(
  layer: Layer,
  t: number,
  fluid: Fluid = {},
): number {
  const g = fluid.gravity ?? WATER.gravity;
  const { linear, quadratic } = drag(layer, fluid);
  const D = Math.sqrt(linear * linear + 4 * quadratic * g);
  if (D === 0) return g * t;
  return -2 * g * Math.expm1(-D * t) /
    (D + linear + (D - linear) * Math.exp(-D * t));
}

/** The pore speed in m/s at which drag balances gravity. */
export function terminalSpeed(layer: Layer, fluid: Fluid = {}): number {
  return seepageSpeed(layer, Infinity, fluid);
}
