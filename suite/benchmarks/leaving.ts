/** 1.5: water drains out of the foot of a porous column and hangs below it, under suction. */

import {
  type Claim,
  defineBenchmark,
  type Finished,
  type RunName,
  type Tier,
} from "../benchmark.ts";
import { interpolate } from "../references/interpolate.ts";
import {
  columnCharts,
  columnParts,
  type ColumnVariant,
  HEIGHT,
  odeOf,
  OPEN,
  smoothnessCheck,
  smoothnessClaim,
} from "./parts/column.ts";
import { refinementChart } from "./parts/figures.ts";
import { SOIL } from "./parts/materials.ts";
import { millimetres, order } from "./parts/measures.ts";
import { mixed } from "./parts/runs.ts";

const shape = { lower: OPEN, interface: 0.3, top: 0.64, cell: 0.01 };
const darcy: ColumnVariant = {
  ...shape,
  upper: SOIL.darcy,
  step: 1e-3,
  end: 1,
  every: 0.002,
  limits: { height: [9, 9, 9], pressure: [9, 9, 9] },
};
const forchheimer: ColumnVariant = {
  ...shape,
  upper: SOIL.forchheimer,
  step: 2.5e-4,
  end: 2.81,
  every: 0.005,
  limits: { height: [9, 9, 9], pressure: [9, 9, 9] },
};

/** Darcy flow with some cells to the water's height, at h/Δt = 10 m/s, for as long as it is judged. */
function refined(
  cells: number,
  height: number,
  pressure: number,
): [string, ColumnVariant] {
  const cell = HEIGHT / cells;
  return [`darcy-h-${cells}`, {
    ...darcy,
    ...{ cell, step: cell / 10, end: 0.9, study: "cell" },
    limits: { height: [height, NaN, NaN], pressure: [pressure, NaN, NaN] },
  }];
}

const variants: Record<string, ColumnVariant> = {
  darcy,
  forchheimer,
  "forchheimer-dt-1ms": {
    ...forchheimer,
    step: 1e-3,
    study: "step",
    shortfall:
      "At the step of the Darcy case the hanging water tears, which is why the paper takes a quarter of it.",
  },
  ...Object.fromEntries([
    refined(15, 9, 9),
    refined(60, 9, 9),
    refined(120, 9, 9),
    refined(240, 9, 9),
    refined(480, 9, 9),
  ]),
};

function inTier({ cell, study }: ColumnVariant, tier: Tier): boolean {
  return tier === "paper" || (cell > 0.004 && study !== "step");
}

function refinement(tier: Tier): RunName[] {
  return [
    "darcy",
    ...Object.keys(variants).filter((name) =>
      variants[name].study === "cell" && inTier(variants[name], tier)
    ),
  ].map(mixed);
}

const cellsOf = (runs: Finished<ColumnVariant>[]): number[] =>
  runs.map((run) => run.params.cell);
const heightErrors = (runs: Finished<ColumnVariant>[]): number[] =>
  runs.map((run) => run.metrics["front-error"]);

/** The paper's measure: the relative error of the interface pressure at 0.5 s. */
function pressureErrors(
  runs: Finished<ColumnVariant>[],
  jump: boolean,
): number[] {
  const exact = odeOf(darcy, jump).at(0.5).pressure;
  return runs.map(({ series: { column } }) =>
    Math.abs(interpolate(column.t, column.pressure, 0.5) / exact - 1)
  );
}

function claims(tier: Tier): Claim<ColumnVariant>[] {
  const orderClaim: Claim<ColumnVariant> = {
    claim: "The interface pressure at 0.5 s converges to the paper's ODE.",
    paper: "order 1.42",
    runs: refinement(tier),
    assess(runs): ReturnType<Claim["assess"]> {
      const [printed, jump] = [false, true].map((jump) =>
        order(cellsOf(runs), pressureErrors(runs, jump))
      );
      return {
        ours:
          `order ${printed.toFixed(2)} towards that ODE and ${
            jump.toFixed(2)
          } towards the one with the convective jump, ` +
          `over ${runs.length} grids; the heights have order ${
            order(cellsOf(runs), heightErrors(runs)).toFixed(2)
          }`,
        reproduces: tier === "paper" ? Math.abs(printed - 1.42) < 0.25 : null,
      };
    },
  };
  const stepClaim: Claim<ColumnVariant> = {
    claim: "Forchheimer flow needs a quarter of the step.",
    paper: "0.25 ms in place of 1 ms",
    runs: [mixed("forchheimer"), mixed("forchheimer-dt-1ms")],
    assess(runs): ReturnType<Claim["assess"]> {
      const [short, long] = heightErrors(runs);
      return {
        ours: `heights within ${millimetres(short)} at 0.25 ms and ${
          millimetres(long)
        } at 1 ms`,
        reproduces: long > 2 * short,
      };
    },
  };
  return [
    smoothnessClaim("darcy"),
    smoothnessClaim("forchheimer"),
    orderClaim,
    stepClaim,
  ];
}

export default defineBenchmark<ColumnVariant>({
  id: "1.5",
  ...columnParts("Water leaving a porous column"),
  purpose:
    "Fronts and pressure are right as water leaves porous ground under suction, and converge with the grid.",
  variants,
  includes: ({ params, scheme, tier }) =>
    inTier(params, tier) && (!params.study || scheme === "mixed-vms"),
  checks: (
    tier,
  ) => [smoothnessCheck("darcy", 9), smoothnessCheck("forchheimer", 9), {
    name: "order-of-heights",
    unit: "1",
    min: 0.85,
    max: 1.3,
    why:
      "The interface is blurred over a few cells, so the heights converge at first order.",
    runs: refinement(tier),
    measure: (runs) => order(cellsOf(runs), heightErrors(runs)),
  }],
  claims,
  plots(runs) {
    const study = runs.filter((run) =>
      run.scheme === "mixed-vms" && run.params.upper === SOIL.darcy &&
      !run.diverged
    );
    const set = { scheme: "mixed-vms", x: cellsOf(study) };
    return [
      ...columnCharts(runs),
      ...refinementChart("Refinement: heights", {
        x: "cell (m)",
        y: "largest error (m)",
      }, [
        { ...set, label: "mixed-vms", y: heightErrors(study) },
      ]),
      ...refinementChart("Refinement: interface pressure at 0.5 s", {
        x: "cell (m)",
        y: "relative error",
      }, [
        {
          ...set,
          label: "against the ODE with the jump",
          y: pressureErrors(study, true),
        },
        {
          ...set,
          label: "against the paper's ODE",
          y: pressureErrors(study, false),
        },
      ]),
    ];
  },
});
