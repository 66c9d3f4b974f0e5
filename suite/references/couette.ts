/**
 * Steady flow between a sliding bottom plate and a fixed top plate that carries a porous layer.
 * In the gap the profile is straight. In the layer, with u = v/v_bottom,
 *
 *     u″ = a u + b u²,   a = θ² μ/(k μ_e),   b = ρ θ B̃ v_bottom/μ_e,   B̃ = B √(θ/(A k)),
 *
 * and at the interface u and the shear stress are continuous: μ_e u′ = −μ (1 − u)/gap.
 */

import { bisect } from "./bisect.ts";
import { solveTridiagonal } from "./tridiagonal.ts";

/** The channel, in SI units. */
export interface CouetteSetup {
  /** From plate to plate. */
  height: number;
  /** Of open water, above the sliding plate. */
  gap: number;
  porosity: number;
  permeability: number;
  A: number;
  B: number;
  viscosity: number;
  effectiveViscosity: number;
  density: number;
  /** Of the sliding plate. */
  speed: number;
}

/** v/v_bottom at a height y in m above the sliding plate. */
export type CouetteProfile = (y: number) => number;

function coefficients(setup: CouetteSetup) {
  const { porosity: theta, permeability: k, effectiveViscosity } = setup;
  const quadratic = setup.B * Math.sqrt(theta / (setup.A * k));
  return {
    a: theta * theta * setup.viscosity / (k * effectiveViscosity),
    b: setup.density * theta * quadratic * Math.abs(setup.speed) /
      effectiveViscosity,
    /** At the interface, u′ = −shear (1 − u). */
    shear: setup.viscosity / (effectiveViscosity * setup.gap),
  };
}

/**
 * The closed form for a layer so thick that the flow dies out in it. One integration gives
 * u′ = −u √(a + ⅔ b u), and a second u = (3a/2b)(z² − 1) with z = (1 + r)/(1 − r), where r falls as
 * exp(−√a depth). The paper prints the prefactor upside down. The form below also holds for b = 0.
 */
export function couetteFarField(setup: CouetteSetup): CouetteProfile {
  const { a, b, shear } = coefficients(setup);
  const edge = bisect(
    (u) => shear * (1 - u) - u * Math.sqrt(a + 2 / 3 * b * u),
    0,
    1,
  );
  const z = Math.sqrt(1 + 2 * b * edge / (3 * a));
  return (y) => {
    if (y <= setup.gap) return 1 - (1 - edge) * y / setup.gap;
    const decay = Math.exp(-Math.sqrt(a) * (y - setup.gap));
    return 4 * edge * decay / (z + 1 - (z - 1) * decay) ** 2;
  };
}

const INTERVALS = 8000;

/** The solution with no slip at the top plate, by central differences and Newton, to about 1e-6. */
export function couetteTwoWalls(setup: CouetteSetup): CouetteProfile {
  const { a, b, shear } = coefficients(setup);
  // Twenty decay lengths in, u is below 1e-8.
  const depth = Math.min(setup.height - setup.gap, 20 / Math.sqrt(a));
  const h = depth / INTERVALS;
  let u = new Array<number>(INTERVALS).fill(0);
  for (let pass = 0, change = 1; pass < 50 && change > 1e-9; pass++) {
    const next = solveTridiagonal(u.map((old, i) => ({
      // The interface's row has a mirrored node, set by the stress.
      below: -1,
      diagonal: 2 + h * h * (a + 2 * b * old) + (i ? 0 : 2 * h * shear),
      above: i ? -1 : -2,
      right: h * h * b * old * old + (i ? 0 : 2 * h * shear),
    })));
    change = Math.abs(next[0] - u[0]);
    u = next;
  }
  return (y) => {
    if (y <= setup.gap) return 1 - (1 - u[0]) * y / setup.gap;
    const place = (y - setup.gap) / h, i = Math.floor(place);
    return (u[i] ?? 0) * (i + 1 - place) + (u[i + 1] ?? 0) * (place - i);
  };
}
