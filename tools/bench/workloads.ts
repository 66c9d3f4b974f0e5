/** The Cases that are timed, taken from the suite's paper tier. */

import type { Case, SchemeName } from "../../solver/case/types.ts";
import { benchmarks } from "../../suite/benchmarks/mod.ts";
import { caseOf, pickRun, type Planned } from "../../suite/plan/plan.ts";

/** A run of the suite, with some of its Case replaced. */
export interface Workload {
  id: string;
  variant?: string;
  scheme?: SchemeName;
  cell?: number;
  size?: number[];
  step?: number | "auto";
  end?: number;
  pointsPerCell?: number;
  numerics?: Case["numerics"];
  threads?: number;
  ranks?: number;
  /** Steps that are run but not timed, and then those that are. Without it the whole run is timed. */
  steps?: [warm: number, timed: number];
}

/** The 3D dam break that is timed beside a peer. It has the defaults, but for its points. */
export const COARSE_3D: Workload = {
  id: "4",
  scheme: "balanced",
  end: 2,
  pointsPerCell: 2,
};

/** The run, and its Case as the workload has it. */
export function prepare(workload: Workload): Planned & { input: Case } {
  const planned = pickRun(benchmarks, workload.id, {
    tier: "paper",
    variant: workload.variant,
    scheme: workload.scheme ?? "mixed-vms",
  });
  const base = caseOf(planned.benchmark, planned.run),
    { steps } = workload,
    step = workload.step ?? base.time.step;
  const input: Case = {
    ...base,
    grid: {
      size: workload.size ?? base.grid.size,
      cell: workload.cell ?? base.grid.cell,
    },
    fluid: {
      ...base.fluid,
      pointsPerCell: workload.pointsPerCell ?? base.fluid.pointsPerCell,
    },
    time: {
      ...base.time,
      end: steps
        ? (steps[0] + steps[1]) * Number(step)
        : workload.end ?? base.time.end,
      step,
    },
    output: steps ? { every: steps[0] * Number(step) } : base.output,
    ...workload.numerics &&
      { numerics: { ...base.numerics, ...workload.numerics } },
  };
  return { ...planned, input };
}
