/** What a user should know before a run starts: its size, and what is likely to go wrong. */

import { area, perimeter } from "../../solver/case/polygon.ts";
import { bounds } from "../../solver/case/region.ts";
import { countSeeds } from "../../solver/case/seed_count.ts";
import type { Problem, Region } from "../../solver/case/types.ts";
import { estimate } from "../../solver/estimate.ts";
import { outputBytes } from "../../reports/vtk/files.ts";
import { quantity } from "../../suite/harness/judge.ts";

/** The bytes that the machine has to spare. */
export interface Room {
  memory: number;
  disk: number;
}

const count = (n: number) => Math.round(n).toLocaleString("en-US");
const bytes = (n: number) =>
  n < 1e9 ? quantity(n / 1e6, "MB", 2) : quantity(n / 1e9, "GB", 2);

/** Rows of label and value, and the warnings. */
export function preflight(
  problem: Problem,
  { vtk, room }: { vtk: boolean; room: Room },
): { facts: string[][]; warnings: string[] } {
  const size = estimate(problem), { step, every, end, scheme } = problem;
  const outputs = Math.ceil(end / every - 1e-9) + 1;
  const disk = vtk ? outputs * outputBytes(size) : 0;
  const limit = `${
    quantity(size.stableStep, "s", 3)
  }, set by ${size.stepLimit}`;
  const facts = [
    ["Case", problem.name],
    ["Grid", `${problem.cells.join(" × ")} cells of ${problem.cell} m`],
    ["Points", count(size.points)],
    ["Unknowns", `about ${count(size.unknowns)}`],
    ["Memory", `about ${bytes(size.bytes)}`],
    ["Scheme", `${scheme} with ${problem.transfer}`],
    [
      "Step",
      (step === "auto" ? step : `${step} s`) +
      (size.stableStep < Infinity ? ` (stable up to ${limit})` : ""),
    ],
    ["Outputs", count(outputs) + (vtk ? `, about ${bytes(disk)} of VTK` : "")],
  ];

  const warnings = [...thinFeatures(problem)];
  if (step !== "auto" && Math.min(step, every, end) > size.stableStep * 1.001) {
    warnings.push(
      `time.step = ${step} s is beyond the stability limit of ${scheme}: ${limit}. ` +
        `Shorten it, or use "auto".`,
    );
  }
  if (size.bytes > room.memory) {
    warnings.push(
      `only ${bytes(room.memory)} of memory is free. ` +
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

function* thinFeatures(problem: Problem): Generator<string> {
  const { cell } = problem;
  const kinds = { "fluid.regions": problem.water, porous: problem.porous };
  for (const [field, regions] of Object.entries(kinds)) {
    for (const [i, region] of regions.entries()) {
      const across = thickness(region, problem);
      if (!countSeeds(problem, [region], 5000)) {
        yield `${field}[${i}] falls between the points, so it has no effect. Reduce grid.cell.`;
      } else if (across < cell * (1 - 1e-6)) {
        yield `${field}[${i}] is ${quantity(across, "m", 3)} thick, thinner ` +
          `than the grid's cell of ${cell} m, which will smear it. Reduce grid.cell.`;
      }
    }
  }
}

/** The least side of a box, or of the rectangle that has a polygon's area and perimeter. */
function thickness(region: Region, { size }: Problem): number {
  const [low, high] = bounds(region, size);
  const least = Math.min(...high.map((x, axis) => x - low[axis]));
  if ("box" in region) return least;
  const quarter = perimeter(region.polygon) / 4;
  const spread = Math.sqrt(Math.max(quarter ** 2 - area(region.polygon), 0));
  return Math.min(least, quarter - spread);
}
