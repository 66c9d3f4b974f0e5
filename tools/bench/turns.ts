/** Times runs of one Case that take turns, so that a machine whose speed drifts slows them alike. */

import { print } from "../../cli/output.ts";
import { joinRanks } from "../../cli/run/ranks.ts";
import { parseCase } from "../../solver/case/parse.ts";
import { Whole } from "../../solver/parallel/whole.ts";
import { simulatePart } from "../../solver/run/simulate.ts";
import { prepare, type Workload } from "./workloads.ts";

const WARM_TURNS = 4, TURNS = 5, ROUNDS = 7;

/**
 * For each round: the seconds of one thread, those of the workload's threads and ranks, and their ratio.
 * With ranks there follows the most that the machine allowed then, from whole runs side by side.
 */
export async function inTurns(
  workload: Workload,
  whole: Whole = new Whole(),
): Promise<number[][]> {
  const problem = parseCase(prepare({ ...workload, steps: [2, 100] }).input);
  const runs = [
    whole.ranks.rank === 0 ? simulatePart(problem, {}) : undefined,
    simulatePart(problem, { threads: workload.threads, whole }),
    ...whole.isSplit ? [simulatePart(problem, {})] : [],
  ];
  const round = async (turns: number): Promise<number[]> => {
    const seconds = runs.map(() => 0);
    for (let turn = 0; turn < turns; turn++) {
      for (const [k, run] of runs.entries()) {
        const start = performance.now();
        await run?.next();
        whole.any(false);
        seconds[k] += (performance.now() - start) / 1000;
      }
    }
    const [one, many, ...beside] = seconds;
    return [
      one,
      many,
      one / many,
      ...beside.map((all) => whole.ranks.size * one / all),
    ];
  };
  await round(WARM_TURNS);
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await round(TURNS));
  for (const run of runs) await run?.return(undefined);
  return rounds;
}

if (import.meta.main) {
  const mpi = await joinRanks(),
    rounds = await inTurns(JSON.parse(Deno.args[0]), new Whole(mpi));
  if (mpi.rank === 0) print(JSON.stringify(rounds));
  mpi.finish();
}
