/** 1.4: a column of free water sinks into porous ground. */

import { type Claim, defineBenchmark } from "../benchmark.ts";
import {
  columnParts,
  type ColumnVariant,
  OPEN,
  smoothnessCheck,
  smoothnessClaim,
} from "./parts/column.ts";
import { SOIL } from "./parts/materials.ts";
import { millimetres, percent } from "./parts/measures.ts";
import { fractional, mixed } from "./parts/runs.ts";

const shape = {
  upper: OPEN,
  interface: 0.7,
  top: 1.04,
  cell: 0.01,
  step: 1e-3,
};

function accuracyClaim(variant: string): Claim<ColumnVariant> {
  return {
    claim:
      `Mixed-VMS follows the heights and the pressure more closely than fractional-step (${variant}).`,
    paper: "significantly more accurate",
    runs: [mixed(variant), fractional(variant)],
    assess(runs): ReturnType<Claim["assess"]> {
      const [height, pressure] = ["front-error", "pressure-error"].map((name) =>
        runs.map((run) => run.metrics[name])
      );
      return {
        ours: `heights ${height.map(millimetres).join(" against ")}; pressure ${
          pressure.map(percent).join(" against ")
        }`,
        reproduces: height[0] < height[1] && pressure[0] < pressure[1],
      };
    },
  };
}

export default defineBenchmark<ColumnVariant>({
  id: "1.4",
  ...columnParts("Water entering a porous column"),
  purpose:
    "Fronts and pressure are right as free water crosses into porous ground.",
  variants: {
    darcy: {
      ...shape,
      lower: SOIL.darcy,
      end: 1.83,
      every: 0.005,
      limits: {
        height: [0.012, 0.014, 0.0026],
        pressure: [0.03, 0.068, 0.011],
      },
    },
    forchheimer: {
      ...shape,
      lower: SOIL.forchheimer,
      quickStep: 2e-3,
      end: 5.59,
      every: 0.01,
      limits: {
        height: [0.009, 0.044, 0.002],
        pressure: [0.017, 0.135, 0.014],
      },
    },
  },
  checks:
    () => [smoothnessCheck("darcy", 0.9), smoothnessCheck("forchheimer", 0.12)],
  claims: () =>
    ["darcy", "forchheimer"].flatMap((
      variant,
    ) => [accuracyClaim(variant), smoothnessClaim(variant)]),
});
