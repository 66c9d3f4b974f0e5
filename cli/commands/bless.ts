/** `seepline bless` */

import { bless, type BlessOptions } from "../../suite/harness/bless.ts";
import { labelOf } from "../../suite/harness/plan.ts";
import { type Command, pathFlag, wholeNumber } from "../arguments.ts";
import { RESOURCE_FLAGS, SELECTION_FLAGS } from "../gate/flags.ts";
import { showProgress } from "../gate/progress.ts";
import { print } from "../output.ts";

export default {
  arguments: { "[ids...]": "benchmarks to bless (default: all)" },
  flags: [
    {
      usage: "--reason <text>",
      help: "why the goldens move; it is kept in each",
      required: true,
    },
    ...SELECTION_FLAGS,
    ...RESOURCE_FLAGS,
    pathFlag("--out <dir>", "the folder for the runs' results", "out/bless"),
    pathFlag("--from <results>", "bless paper-tier results without running"),
    {
      ...pathFlag(
        "--perturbed <results>",
        "results of verify --perturb that measure paper-tier tolerances; may repeat",
      ),
      repeats: true,
    },
    {
      usage: "--reruns <n>",
      help: "perturbed reruns that measure a quick-tier run's tolerances",
      parse: wholeNumber(2, 100),
      fallback: "3",
    },
  ],
  async run(ids: string[], options: BlessOptions): Promise<number> {
    const blessings = await bless({ ...options, ids, ...showProgress() });
    const counts = { new: 0, changed: 0, unchanged: 0, refused: 0 };
    for (const { key, outcome, lines } of blessings) {
      counts[outcome]++;
      print([`${outcome.padEnd(9)} ${labelOf(key)}`, ...lines].join("\n  "));
    }
    const parts = Object.entries(counts).map(([what, n]) => `${n} ${what}`);
    print(`\nGoldens: ${parts.join(", ")}`);
    return counts.refused > 0 ? 1 : 0;
  },
} satisfies Command<BlessOptions>;
