/** `seepline run`: one Case, into a folder of its own. */

import { join } from "node:path";
import type { Problem } from "../../solver/case/types.ts";
import { InputError } from "../../base/input_error.ts";
import { sentence } from "../../solver/warnings/warning.ts";
import { quantity } from "../../suite/results/words.ts";
import { type Command, FLAGS, pathFlag, userPath } from "../arguments.ts";
import { duration, note, print, table } from "../output.ts";
import { runFiles, type RunOptions } from "../run/folder.ts";
import { refuseSharing } from "../run/launcher.ts";
import { preflight } from "../run/preflight.ts";
import { progress } from "../run/progress.ts";
import { roomFor } from "../run/room.ts";
import { type Crew, runCase } from "../run/run_case.ts";
import { readSetup } from "../run/setup.ts";

type Options = Omit<RunOptions, "out"> & {
  out?: string;
  dryRun?: boolean;
  mpi?: boolean;
};

export default {
  arguments: { "<case>": "a Case, as JSON that may have comments" },
  flags: [
    pathFlag("--out <dir>", "the folder for probes.csv, VTK files and report"),
    FLAGS.threads,
    {
      usage: "--resume",
      help: "go on from the folder's last output, also to a later time.end",
    },
    { usage: "--force", help: "overwrite an earlier run in the folder" },
    {
      usage: "--mpi",
      help: "share the simulation among the ranks that mpiexec has started",
    },
    { usage: "--no-vtk", help: "write no VTK files" },
    {
      usage: "--dry-run",
      help: "check the Case, print its size and warnings, and stop",
    },
  ],
  async run([name], options) {
    if (!options.mpi) return await run(name, options);
    const { onRanks } = await import("../run/ranks.ts");
    return await onRanks((crew, stop) => run(name, options, crew, stop));
  },
} satisfies Command<Options>;

async function run(
  name: string,
  options: Options,
  crew?: Crew,
  stop?: (signal: Deno.Signal) => void,
): Promise<number> {
  const file = userPath(name), { out } = options;
  const ranks = crew?.whole.ranks.size ?? 1,
    setup = readSetup(file, ranks),
    { problem } = setup;
  const describe = (problem: Problem, say: (text: string) => void) => {
    const room = roomFor(out ?? userPath("."));
    const { facts, warnings } = preflight(problem, { ...options, room, ranks });
    say(table(facts));
    for (const warning of warnings) note(`warning: ${warning}`);
  };
  if (options.dryRun) {
    describe(problem, print);
    return 0;
  }
  if (!out) throw new InputError("Name a folder for the output: --out DIR.");
  if (options.resume && options.force) {
    throw new InputError(
      "Give --resume to go on or --force to start again, not both.",
    );
  }
  if (runFiles(out).includes(file)) {
    throw new InputError(
      `The run would overwrite ${file}. Choose another --out.`,
    );
  }

  if (!crew) await refuseSharing(out);

  let onStep = progress(0, problem);
  const { status, message, totals, warnings, time, steady, balance } =
    await runCase(
      setup,
      { ...options, out },
      {
        onStart(problem, from, isOver) {
          describe(problem, note);
          if (isOver && from! < problem.end) {
            note(
              "The run is steady already. To go on past that, remove time.until.",
            );
          } else if (from !== undefined) {
            note(`Resuming from t = ${quantity(from, "s", 6)}.`);
            onStep = progress(from, problem);
          } else {note(
              "Starting at t = 0. If it is stopped, --resume goes on.",
            );}
        },
        onInterrupt(message, signal) {
          note(message);
          stop?.(signal);
        },
        onStep: (report) => onStep(report),
        onWarning: (warning) => note(`warning: ${sentence(warning)}`),
      },
      crew,
    );
  if (message) note(`error: ${message}\nThe outputs until then are kept.`);
  else if (totals) {
    print(
      `Finished: ${
        steady ? "steady at " : ""
      }t = ${time} s in ${totals.steps} steps, ${duration(totals.seconds)}.`,
    );
  }
  const volume = (value: number, digits?: number) =>
    quantity(value, ["m²", "m³"][problem.dimension - 2], digits);
  if (balance?.in) {
    print(
      `Water: ${volume(balance.in)} in, ${volume(balance.out)} out, ` +
        `${volume(balance.stored)} stored, ${
          volume(balance.unexplained, 2)
        } unexplained.`,
    );
  } else if (totals?.lostVolume) {
    print(`Water lost through open sides: ${volume(totals.lostVolume)}.`);
  }
  if (warnings.length > 0) {
    const kinds = [...new Set(warnings.map(({ kind }) => kind))].join(", ");
    print(
      `The answer may be wrong. Read the warnings above, or in the report: ${kinds}.`,
    );
  }
  print(`Report: ${join(out, "index.html")}`);
  return status === "finished" ? 0 : 1;
}
