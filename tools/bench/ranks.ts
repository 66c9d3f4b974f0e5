/** The studies of a simulation that MPI ranks share. Each gives the rows of a table, headings first. */

import { ask, measure, type Measurement } from "./measure.ts";
import { byScheme, digits, withMedians } from "./studies.ts";
import type { Traffic } from "./traffic.ts";
import { COARSE_3D, prepare, type Workload } from "./workloads.ts";

/** The network of the model, 10 Gbit/s Ethernet: seconds for a round of letters, and bytes in a second. */
const LATENCY = 25e-6, BANDWIDTH = 1.25e9;
/** Its ranks, and the planes' worth of work that it adds to each for its halo. */
const MODELLED = 64, HALO_PLANES = 2;
/** The parts of a run over which each rank's time is summed. */
const STRETCHES = 10;

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const overMean = (values: number[]): number =>
  Math.max(...values) * values.length / sum(values);

/** A count of each rank, for one step. */
function perStep({ ranks, steps }: Measurement, key: keyof Traffic): number[] {
  return ranks.map(({ spans }) => sum(spans.map((span) => span[key])) / steps);
}

/** Two ranks against one. */
export function speedUp(): Promise<string[][]> {
  return byScheme(async (workload) =>
    withMedians(
      ["1 rank (s)", "2 ranks (s)", "speed-up", "the machine's most"],
      await ask(`${import.meta.dirname}/turns.ts`, { ...workload, ranks: 2 }),
    )
  );
}

/** Krylov iterations of the opening steps on 1, 2 and 8 ranks. */
export async function iterations(): Promise<string[][]> {
  const fine = { id: "3", size: [0.9, 0.38], cell: 0.0025, step: 0.00025 };
  const workloads: Workload[] = [
    { id: "4" },
    { id: "4", scheme: "fractional-step", step: 0.002 },
    { id: "4", scheme: "balanced", pointsPerCell: 4, step: 0.002 },
    fine,
    { ...fine, scheme: "fractional-step" },
    { ...fine, scheme: "balanced", numerics: { interface: "sharp" } },
  ];
  const rows = [["benchmark", "scheme", "1 rank", "2", "8", "8 over 1"]];
  for (const workload of workloads) {
    const counts: number[] = [];
    for (const ranks of [1, 2, 8]) {
      const run = await measure({ ...workload, ranks, steps: [10, 10] });
      counts.push(run.krylov);
    }
    rows.push([
      workload.id,
      workload.scheme ?? "mixed-vms",
      ...counts.map(String),
      digits(counts[2] / counts[0]),
    ]);
  }
  return rows;
}

/** The most work on one of 4 ranks over the mean, through a dam break in 2D and in 3D. */
export async function balance(): Promise<string[][]> {
  const rows = [[
    "benchmark",
    "scheme",
    "steps",
    "fresh cuts",
    "counted, worst step",
    "timed, whole run",
    "timed, worst tenth",
  ]];
  for (const workload of [{ id: "3" }, COARSE_3D]) {
    const run = await measure({ ...workload, ranks: 4 });
    const tenths = Array.from(
      { length: STRETCHES },
      (_, k) =>
        overMean(run.ranks.map(({ spans }) =>
          sum(
            spans.filter((_, at) =>
              Math.floor(STRETCHES * at / spans.length) === k
            )
              .map(({ busy }) => busy),
          )
        )),
    );
    rows.push([
      workload.id,
      workload.scheme ?? "mixed-vms",
      ...[run.steps, run.cuts].map(String),
      ...[run.uneven, overMean(perStep(run, "busy")), Math.max(...tenths)]
        .map(digits),
    ]);
  }
  return rows;
}

/**
 * Benchmark 4 with 12 million points on 4 ranks, and a model of it on 64: in the same tank, and in one
 * 16 times as wide. The rounds of a step are taken to grow as log N, as those of a sum do.
 */
export function large(): Promise<string[][]> {
  return byScheme(async (base) => {
    const cell = 0.6 / 78, ranks = 4;
    const workload: Workload = {
      ...{ ...base, cell, step: 0.08 * cell, ranks },
      steps: [2, 3],
    };
    const run = await measure(workload),
      peaks = run.ranks.map(({ peakBytes }) => peakBytes);
    const [busy, rounds, letters, bytes] =
      (["busy", "rounds", "letters", "bytes"] as const).map((key) =>
        Math.max(...perStep(run, key))
      );
    const network = LATENCY * rounds * Math.log(MODELLED) / Math.log(ranks) +
      bytes / BANDWIDTH;
    const planes = prepare(workload).input.grid.size[2] / cell + 1,
      thickness = (ranks: number): number =>
        Math.ceil(planes / ranks - 1e-9) + HALO_PLANES;
    const figures = {
      "million points": run.points / 1e6,
      "most MB on a rank": Math.max(...peaks) / 1e6,
      "its share of all ranks' MB": Math.max(...peaks) / sum(peaks),
      "a step: most seconds of work": busy,
      "a step: most rounds": rounds,
      "a step: most letters": letters,
      "a step: most MB sent": bytes / 1e6,
      "model of 64: seconds on the network": network,
      "model of 64: a step in the same tank": network +
        busy * thickness(MODELLED) / thickness(ranks),
      "model of 64: a step in the wide tank": network + busy,
    };
    return [
      ["figure", "value"],
      ...Object.entries(figures).map(([name, value]) => [name, digits(value)]),
    ];
  });
}
