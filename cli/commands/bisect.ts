/** `bisect`: the first commit at which a benchmark fails. */

import { bisect } from "../../suite/tracking/bisect.ts";
import { denoRun, INSTALLED } from "../../suite/tracking/project.ts";
import type { Command } from "../arguments.ts";
import { note, print } from "../output.ts";
import {
  ONLY_FLAG,
  projectOf,
  REVISION_FLAGS,
  type RevisionOptions,
} from "../tracking/flags.ts";
import { supervise } from "../tracking/supervise.ts";

export default {
  arguments: {
    "<good>": "a revision at which the benchmarks pass",
    "<bad>": "a later one at which they fail",
  },
  flags: [
    ONLY_FLAG,
    { usage: "--metric <name>", help: "heed only this metric or check" },
    ...REVISION_FLAGS,
  ],
  run: ([good, bad], options) =>
    supervise(async ({ signal }) => {
      const { suspects, failures } = await bisect(await projectOf(options), {
        good,
        bad,
        selection: options,
        metric: options.metric,
        step: denoRun(INSTALLED, "cli/tracking/bisect_step.ts"),
        signal,
        progress: note,
      });
      const names = suspects.map(({ sha, subject }) => `${sha} ${subject}`);
      print(
        names.length === 1 ? `The first bad commit is ${names[0]}` : [
          "The first bad commit is one of these. Only the last of them runs.",
          ...names,
        ].join("\n"),
      );
      for (const failure of failures) print(`  ${failure}`);
      return names.length === 1 ? 0 : 1;
    }),
} satisfies Command<RevisionOptions & { metric?: string }>;
