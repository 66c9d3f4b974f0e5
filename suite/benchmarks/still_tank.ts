/** 5: water at rest must stay at rest. */

import type { Case, Numerics, SchemeName } from "../../solver/case/types.ts";
import { surfaceLevel } from "../../solver/level.ts";
import { defineBenchmark, type Run, type Tier } from "../benchmark.ts";
import type { Chart } from "../plot.ts";
import { resultCurve } from "./parts/figures.ts";
import { GRAVITY, SOIL } from "./parts/materials.ts";
import { largest, last, mean, spaced } from "./parts/measures.ts";
import { forEachNode, recorder } from "./parts/recording.ts";
import {
  forScheme,
  mixed,
  type PerScheme,
  tierNumerics,
} from "./parts/runs.ts";

interface Tank {
  /** Cells across the tank and down the water. */
  cells: [number, number];
  /** Which half is porous. */
  half?: "lower" | "left";
  /** c = Δt √(gD)/h */
  courant: PerScheme;
  steps: Record<Tier, number>;
  schemes?: SchemeName[];
  numerics?: Numerics;
  limits: { level: PerScheme; pressure: PerScheme; speed: PerScheme };
}

const CELL = 0.01;
const deep = {
  cells: [4, 30],
  courant: [0.2, 0.2, 4],
  steps: { quick: 600, paper: 10_000 },
} satisfies Partial<Tank>;
const small = {
  cells: [5, 5],
  courant: [0.1, NaN, NaN],
  steps: { quick: 300, paper: 2000 },
  schemes: ["mixed-vms"],
} satisfies Partial<Tank>;
const lower: Tank = {
  ...deep,
  half: "lower",
  limits: {
    level: [5e-5, 1e-3, 3e-4],
    pressure: [0.0025, 0.005, 0.002],
    speed: [6e-4, 0.01, 0.015],
  },
};

function setup(run: Run<Tank>): Case {
  const { cells: [across, down], half, numerics } = run.params,
    width = across * CELL,
    depth = down * CELL,
    top = (down + 4) * CELL;
  const step = Number(
    (forScheme(run, run.params.courant) * CELL / Math.sqrt(GRAVITY * depth))
      .toPrecision(4),
  );
  const end = step *
    run.params.steps[run.scheme === "fractional-step" ? "quick" : run.tier];
  return {
    format: 1,
    name: "Still tank",
    grid: { size: [width, top], cell: CELL },
    fluid: { regions: [{ box: [[0, 0], [width, depth]] }] },
    porous: half
      ? [{
        box: [[0, 0], half === "lower" ? [width, depth / 2] : [width / 2, top]],
        ...SOIL.forchheimer,
      }]
      : [],
    time: { end, step },
    output: { every: end / 50 },
    numerics: { ...tierNumerics(run).numerics, ...numerics },
  };
}

export default defineBenchmark<Tank>({
  id: "5",
  title: "Still tank",
  purpose:
    "Pressure balances gravity for thousands of steps: nothing stirs, and the level stays.",
  reference: "Hydrostatics.",
  notes: [
    "The step is given as c = Δt √(gD)/h: 4 for the balanced scheme and 0.2 for the others, which is near the most that mixed-vms allows.",
    "`long-step` shows mixed-vms at c = 4.",
    "`folded` and `least-squares` differ only in how the B-splines are mended at walls. The paper's least squares gives a gradient that is not the derivative of its basis, and jets grow along the walls.",
  ],
  variants: {
    "lower-half": lower,
    "left-half": {
      ...deep,
      half: "left",
      limits: {
        level: [6e-4, 1e-3, 2e-4],
        pressure: [0.003, 0.005, 0.002],
        speed: [0.008, 0.01, 0.0012],
      },
    },
    "long-step": { ...lower, courant: [4, NaN, NaN], schemes: ["mixed-vms"] },
    folded: {
      ...small,
      limits: {
        level: [1.2e-4, NaN, NaN],
        pressure: [0.015, NaN, NaN],
        speed: [0.0015, NaN, NaN],
      },
    },
    "least-squares": {
      ...small,
      numerics: { kernelCorrection: "least-squares" },
      limits: {
        level: [0.012, NaN, NaN],
        pressure: [0.15, NaN, NaN],
        speed: [0.4, NaN, NaN],
      },
    },
  },
  includes: ({ variant, params, scheme, tier }) =>
    params.schemes?.includes(scheme) ??
      (tier === "paper" || variant === "lower-half" || scheme === "balanced"),
  setup,
  diverges: ({ variant }) =>
    variant === "long-step"
      ? "Past c ≈ 0.5 the weak pressure force turns any unevenness of the points into a collapse."
      : undefined,
  record({ params: { cells: [across, down] } }) {
    const depth = down * CELL;
    return recorder({
      rest(state) {
        if (state.time === 0) return [];
        const nodes = state.nodes(),
          errors: number[] = [],
          speeds: number[] = [];
        forEachNode(nodes, (node, [, y]) => {
          if (y > depth - CELL / 2) return;
          errors.push(
            nodes.pressure[node] / (1000 * GRAVITY * depth) - (1 - y / depth),
          );
          speeds.push(
            Math.hypot(nodes.velocity[2 * node], nodes.velocity[2 * node + 1]),
          );
        });
        const level = mean(
          spaced(0, across * CELL, across).map((x) => surfaceLevel(nodes, [x])),
        );
        return {
          step: state.work.steps,
          level: level / depth - 1,
          pressure: largest(errors),
          speed: largest(speeds) / Math.sqrt(GRAVITY * depth),
        };
      },
    });
  },
  metrics: (run) =>
    ([
      [
        "pressure",
        "The largest error of the pressure at a node under water, over that at the floor.",
      ],
      ["level", "The largest change of the mean level, over the depth."],
      ["speed", "The greatest speed of a node under water, over √(gD)."],
    ] as const).map(([name, what]) => ({
      name: `${name}-error`,
      unit: "1",
      max: forScheme(run, run.params.limits[name]),
      why:
        `${what} These errors are noise, so the limit is two to three times what the long runs attain.`,
      ...run.scheme === "fractional-step" &&
        {
          shortfall:
            "Fractional-step's surface makes water and stirs it. It runs for 600 steps in both tiers.",
        },
      ...name === "level" && run.scheme === "balanced" &&
        run.tier === "paper" && run.variant === "lower-half" &&
        {
          shortfall:
            "After some 6,000 steps the top rows of points buckle and settle again. Round-off steers how far the level moves meanwhile, to either side of the limit.",
        },
      measure: ({ series }) => largest(series.rest[name]),
    })),
  checks: () => [{
    name: "least-squares-over-folded",
    unit: "1",
    min: 50,
    why:
      "The ratio of their greatest speeds at the end: the reason that folding is the default.",
    runs: [mixed("least-squares"), mixed("folded")],
    measure: ([fitted, folded]) =>
      last(fitted.series.rest.speed) / last(folded.series.rest.speed),
  }],
  plots: (runs) =>
    ([["pressure", "Pressure error"], ["speed", "Greatest speed / √(gD)"], [
      "level",
      "Change of level / D",
    ]] as const).flatMap(([name, title]) =>
      [true, false].flatMap((porous): Chart[] => {
        const group = runs.filter((run) =>
          !run.diverged && (run.params.half !== undefined) === porous
        );
        return group.length === 0 ? [] : [{
          kind: "chart",
          title,
          group: porous
            ? "The deep tank, half porous"
            : "The two kernel corrections",
          x: { label: "step" },
          y: { label: title, log: name !== "level" },
          curves: group.flatMap((run) =>
            resultCurve(
              run,
              "rest",
              name,
              porous ? `${run.scheme}, ${run.variant}` : run.variant,
            )
          ),
        }];
      })
    ),
});
