/** What a user should know before a run starts: its size, and what is likely to go wrong. */

import type { Problem } from "../../solver/case/types.ts";
import { suppliesOf } from "../../solver/model/supplies.ts";
import { estimate } from "../../solver/run/estimate.ts";
import { foresee } from "../../solver/warnings/foresee.ts";
import { figure, sentence } from "../../solver/warnings/warning.ts";
import { outputBytes } from "../../reports/export/vtk/files.ts";
import { quantity } from "../../suite/results/words.ts";
import type { Room } from "./room.ts";

/** The planes to a rank below which its halo outweighs its own. */
const THINNEST = 4;

const count = (n: number) => Math.round(n).toLocaleString("en-US");
const bytes = (n: number) =>
  n < 1e9 ? quantity(n / 1e6, "MB", 2) : quantity(n / 1e9, "GB", 2);

/** Rows of label and value, and the warnings. */
export function preflight(
  problem: Problem,
  { vtk, room, ranks = 1 }: { vtk: boolean; room: Room; ranks?: number },
): { facts: string[][]; warnings: string[] } {
  const size = estimate(problem, ranks), { step, every, end, scheme } = problem;
  const forecast = foresee(problem);
  const outputs = Math.ceil(end / every - 1e-9) + 1;
  const disk = vtk ? outputs * outputBytes(size) : 0;
  const limit = `${
    quantity(forecast.stableStep, "s", 3)
  }, set by ${forecast.stepLimit}`;
  const isSlow = problem.regime === "slow";
  const facts = [
    ["Case", problem.name],
    ["Grid", `${problem.cells.join(" × ")} cells of ${problem.cell} m`],
    [
      "Points",
      (suppliesOf(problem).length > 0 ? "up to about " : "") +
      count(size.points),
    ],
    ["Unknowns", `about ${count(size.unknowns)}`],
    [
      "Memory",
      `about ${bytes(size.bytes)}${
        ranks > 1 ? ` on each of ${ranks} ranks` : ""
      }`,
    ],
    ["Scheme", `${scheme} with ${problem.transfer}`],
    [
      "Step",
      (step === "auto" ? step : `${step} s`) +
      (isSlow
        ? ", in the slow regime"
        : forecast.stableStep < Infinity
        ? ` (stable up to ${limit})`
        : ""),
    ],
    [
      "Steps",
      step === "auto" && isSlow
        ? "as the seepage needs"
        : step === "auto"
        ? `about ${figure(forecast.steps)}, set by ${forecast.limit}`
        : count(forecast.steps),
    ],
    [
      "Outputs",
      (problem.until ? "at most " : "") + count(outputs) +
      (vtk ? `, about ${bytes(disk)} of VTK` : ""),
    ],
  ];

  const warnings = forecast.warnings.map(sentence);
  const planes = Math.max(problem.cells[0], problem.cells[2] ?? 0) + 1;
  if (ranks > 1 && planes < THINNEST * ranks) {
    warnings.push(
      `${ranks} ranks share ${planes} planes of nodes, so much of their work is on halos. ` +
        "Fewer ranks, with more --threads, may be faster.",
    );
  }
  const { memory, allowed = Infinity } = room;
  if (size.bytes > Math.min(memory, allowed)) {
    warnings.push(
      (allowed < memory
        ? `this job or container may use only ${bytes(allowed)} of memory. `
        : `only ${bytes(memory)} of memory is free. `) +
        "Enlarge grid.cell or lower fluid.pointsPerCell.",
    );
  }
  if (disk > room.disk) {
    warnings.push(
      `only ${bytes(room.disk)} of disk is free. ` +
        "Lengthen output.every, or use --no-vtk.",
    );
  }
  return { facts, warnings };
}
