/** Small simulations for the solver's tests. */

import assert from "node:assert/strict";
import { parseCase } from "../case/parse.ts";
import type { Case } from "../case/types.ts";

import { Grid } from "../mesh/grid.ts";
import { WetNodes } from "../mesh/wet_nodes.ts";
import { Arena, newMemory } from "../parallel/arena.ts";
import { type Engine, leadEngine } from "../run/engine.ts";
import { settingsOf } from "../case/settings.ts";
import { simulate } from "../run/simulate.ts";
import type {
  NodeFields,
  PointCloud,
  SimulateOptions,
  State,
} from "../state.ts";

/** Each scheme with each kind of interface that it has, by name. */
export const METHODS: [string, Pick<Case, "scheme" | "numerics">][] = [
  ["mixed-vms", { scheme: "mixed-vms" }],
  ["fractional-step", { scheme: "fractional-step" }],
  ["balanced, blurred,", {
    scheme: "balanced",
    numerics: { interface: "blurred" },
  }],
  ["balanced, sharp,", {
    scheme: "balanced",
    numerics: { interface: "sharp" },
  }],
];

/** The mesh of a Domain that is a row of this many wet nodes. */
export function wetRow(
  count: number,
  cell = 1,
): { grid: Grid; bins: { wet: WetNodes } } {
  const grid = new Grid([count - 1, 0], cell, []),
    wet = new WetNodes(grid, count, new Arena(newMemory(1e4, 1)));
  wet.number();
  return { grid, bins: { wet } };
}

/** Numbers between −1 and 1 from a seed. */
export function noise(seed = 1): () => number {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) | 0) / 2 ** 31;
}

/** Water 0.08 m deep in a box of 6 × 6 (× 3) cells, with or without a porous block standing in it. */
export function tank(
  dimension: number,
  porous: boolean,
  more: Partial<Case> = {},
): Case {
  const at = (x: number, y: number, z: number): number[] =>
    [x, y, z].slice(0, dimension);
  const soil = { porosity: 0.45, conductivity: 0.1, effectiveViscosity: 0.004 };
  return {
    format: 1,
    grid: { size: at(0.12, 0.12, 0.06), cell: 0.02 },
    fluid: {
      pointsPerCell: dimension === 2 ? 4 : 3,
      regions: [{ box: [at(0, 0, 0), at(0.12, 0.08, 0.06)] }],
    },
    porous: porous
      ? [{ box: [at(0.04, 0, 0), at(0.1, 0.12, 0.04)], ...soil }]
      : [],
    time: { end: 0.02, step: 2e-3 },
    output: { every: 0.01 },
    ...more,
  };
}

/** A Case with its interfaces blurred, whatever its scheme. */
export function blurred(input: Case): Case {
  return { ...input, numerics: { ...input.numerics, interface: "blurred" } };
}

/** An engine with blurred interfaces, whose points are off their lattice and moving at random, mapped to the grid. */
export function stirred(
  input: Case,
  { simd = true, speed = 0.3 } = {},
): Engine {
  const problem = parseCase(blurred(input)),
    settings = settingsOf(problem, 1, simd);
  const engine = leadEngine(problem, settings),
    { points, bins, stencil } = engine.domain,
    random = noise();
  engine.seed(problem);
  const reach = 0.49 * problem.cell / problem.pointsPerCell;
  for (let p = 0; p < points.count; p++) {
    for (const x of points.position) x[p] += reach * random();
    for (const v of points.velocity) v[p] = speed * random();
    for (const slope of points.affine.flat()) slope[p] = 10 * random();
    points.pressure[p] = 500 * random();
  }
  bins.sort();
  engine.toGrid();
  stencil.connect();
  engine.flow.walls.gather();
  engine.flow.dt = 2e-3;
  return engine;
}

/** The last state of a run, with its points and nodes. */
export async function finish(
  input: Case,
  options?: SimulateOptions,
): Promise<State & { cloud: PointCloud; fields: NodeFields }> {
  for await (const state of simulate(input, options)) {
    if (state.time === input.time.end) {
      return { ...state, cloud: state.points(), fields: state.nodes() };
    }
  }
  throw new Error("The run did not reach its end");
}

/** The largest magnitude. */
export function peak(values: ArrayLike<number>): number {
  return Array.from(values).reduce(
    (most, value) => Math.max(most, Math.abs(value)),
    0,
  );
}

/** Asserts that two arrays agree to a share of the second's largest entry, which must not be zero. */
export function assertClose(
  actual: ArrayLike<number>,
  expected: ArrayLike<number>,
  share: number,
  what = "",
): void {
  const scale = peak(expected),
    error = peak(Array.from(expected, (value, i) => actual[i] - value));
  assert.ok(
    scale > 0 && error <= share * scale,
    `${what} differs by ${error}, with a scale of ${scale}`,
  );
}
