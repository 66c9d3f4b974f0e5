/** Runs the Cases in a JSON file one after another on the ranks that it was started on, and prints what each gave. */

import { print } from "../../../cli/output.ts";
import { joinRanks } from "../../../cli/run/ranks.ts";
import { parseCase } from "../../../solver/case/parse.ts";
import { Whole } from "../../../solver/parallel/whole.ts";
import { simulatePart } from "../../../solver/run/simulate.ts";

const mpi = await joinRanks(), whole = new Whole(mpi);
const results: Record<string, unknown> = {};
for (
  const [name, input] of Object.entries(
    JSON.parse(Deno.readTextFileSync(Deno.args[0])),
  )
) {
  let uneven = 1, cuts = 0;
  const rows = [];
  for await (
    const state of simulatePart(parseCase(input), {
      whole,
      onLoads(loads, isFresh) {
        const mean = loads.reduce((a, b) => a + b) / loads.length;
        uneven = Math.max(uneven, Math.max(...loads) / mean), cuts += +isFresh;
      },
    })
  ) {
    const { time, work, balance, drifts, probes } = state;
    rows.push({ time, ...Object.fromEntries(probes) });
    results[name] = { rows, work, balance, drifts, uneven, cuts };
  }
}
if (mpi.rank === 0) print(JSON.stringify(results));
mpi.finish();
