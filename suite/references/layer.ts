/** A uniform layer of ground, and the drag that it puts on water. */

/** Porous ground or, with porosity 1 and no conductivity, open water. */
export interface Layer {
  porosity: number;
  /** Hydraulic conductivity in m/s. */
  conductivity?: number;
  /** Ergun's linear constant, 150 by default. */
  A?: number;
  /** Ergun's quadratic constant, 1.75 by default; 0 is Darcy flow. */
  B?: number;
}

/** The liquid and the gravity that pulls it: water on Earth by default. */
export interface Fluid {
  /** m/s², positive. */
  gravity?: number;
  /** kg/m³ */
  density?: number;
  /** Pa s */
  viscosity?: number;
}

/** The defaults of {@link Fluid}. */
export const WATER = { gravity: 9.81, density: 1000, viscosity: 1e-3 };

/**
 * The drag per unit mass at pore speed v is `linear` v + `quadratic` v²:
 * Ã = θ μ/(ρ k) and B̃ = B √(θ/(A k)), with k = K μ/(ρ · 9.81 m/s²).
 */
export function drag(
  { porosity, conductivity, A = 150, B = 1.75 }: Layer,
  { density = WATER.density, viscosity = WATER.viscosity }: Fluid,
): { linear: number; quadratic: number } {
  if (conductivity === undefined) return { linear: 0, quadratic: 0 };
  const k = conductivity * viscosity / (density * WATER.gravity);
  return {
    linear: porosity * viscosity / (density * k),
    quadratic: B * Math.sqrt(porosity / (A * k)),
  };
}
