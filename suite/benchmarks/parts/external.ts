/** The table that most benchmarks ask of another solver. */

import type { External } from "../../benchmark.ts";

/** A series against time, covering the times `at`. Each column is its name, its unit and its meaning. */
export function history(
  series: string,
  at: number[],
  ...columns: [name: string, unit: string, meaning: string][]
): External {
  return {
    series,
    shape: "curve",
    columns: [["t", "s", "time"], ...columns].map(([name, unit, meaning]) => ({
      name,
      unit,
      meaning,
    })),
    at,
  };
}
