/** The ground and the walls that the paper's cases share. */

/** The soil of benchmarks 1.1 to 1.5, under each drag law. */
export const SOIL = {
  darcy: { porosity: 0.5, conductivity: 0.1, B: 0 },
  forchheimer: { porosity: 0.5, conductivity: 0.1, B: 1.75 },
} as const;

/** The crushed rock of Liu et al. */
export const ROCK = {
  porosity: 0.49,
  grainSize: 0.0159,
  A: 1000,
  B: 1.1,
} as const;

/** Their glass beads. */
export const BEADS = {
  porosity: 0.39,
  grainSize: 0.003,
  A: 200,
  B: 1.1,
} as const;

/** The depth in m of the water that covers the floor in the dam breaks. */
export const TAIL_WATER = 0.025;

/** Slip walls all round. */
export const CLOSED = { top: "slip" } as const;

/** m/s² */
export const GRAVITY = 9.81;
