/**
 * A steady flow in the unit square or cube, made exact by the body force that it needs:
 *
 *     b = (v·∇)v + (Ã + B̃|v|) v + ∇p/ρ − ∇·[μ_e (∇v + ∇vᵀ)]/(θρ),      ∇·(θv) = 0
 *
 * Every field is even or odd about each wall, so that the walls are slip walls. The constants make
 * all the terms of about the same size. Derivatives are taken by central differences, to about 1e-7.
 */

type Vector = readonly number[];

/** The liquid and the grains, in SI units. */
export const MEDIUM = {
  density: 1000,
  viscosity: 10,
  effectiveViscosity: 20,
  grainSize: 0.6,
  A: 150,
  B: 1.75,
} as const;

const STEP = 1e-4;

function cosines(x: Vector): number {
  return x.reduce((product, value) => product * Math.cos(Math.PI * value), 1);
}

function derivative(f: (x: Vector) => number, x: Vector, axis: number): number {
  return (f(x.with(axis, x[axis] + STEP)) - f(x.with(axis, x[axis] - STEP))) /
    (2 * STEP);
}

/** θ, between 0.35 and 0.85. */
export function porosity(x: Vector): number {
  return 0.6 + 0.15 * Math.cos(Math.PI * x[0]) + 0.1 * cosines(x.slice(1));
}

/** The water's own velocity in m/s. */
export function velocity(x: Vector): number[] {
  const flux = x.length === 2 ? [0.5, -0.5] : [0.3, 0.2, -0.5];
  return flux.map((size, a) =>
    size * Math.sin(Math.PI * x[a]) * cosines(x.toSpliced(a, 1)) / porosity(x)
  );
}

/** Pa, with a mean of zero. */
export function pressure(x: Vector): number {
  return 0.5 * MEDIUM.density * cosines(x);
}

/** b in m/s². */
export function bodyForce(x: Vector): number[] {
  const { density, viscosity, effectiveViscosity, grainSize, A, B } = MEDIUM;
  const theta = porosity(x),
    v = velocity(x),
    grains = (1 - theta) / (theta * grainSize);
  const drag = A * viscosity / density * grains * grains +
    B * grains * Math.hypot(...v);
  const slope = (at: Vector, a: number, b: number): number =>
    derivative((y) => velocity(y)[a], at, b);
  return v.map((_, a) =>
    v.reduce((sum, along, b) => {
      const shear = derivative((y) => slope(y, a, b) + slope(y, b, a), x, b);
      return sum + along * slope(x, a, b) -
        effectiveViscosity * shear / (theta * density);
    }, drag * v[a] + derivative(pressure, x, a) / density)
  );
}
