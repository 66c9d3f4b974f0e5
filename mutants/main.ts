/** `deno task mutants`: measures both error rates of the gate. */

import { join } from "node:path";
import { type Command, FLAGS, runProgram } from "../cli/arguments.ts";
import { print } from "../cli/output.ts";
import { supervise } from "../cli/tracking/supervise.ts";
import { writeMutantsReport } from "../reports/mod.ts";
import { suggest } from "../solver/case/suggest.ts";
import { InputError } from "../solver/input_error.ts";
import { toJson, writeAtomically } from "../suite/harness/files.ts";
import { provenance } from "../suite/harness/provenance.ts";
import { type MutantResults, MUTANTS_FILE } from "../suite/mutant_results.ts";
import { withScratch } from "../suite/tracking/checkout.ts";
import { FAULTS } from "./faults.ts";
import { HARMLESS } from "./harmless.ts";
import { type Setting, tryFault, tryHarmless } from "./trial.ts";

interface Options {
  out: string;
  data?: string;
}

/** A fault's first run is a single one, so two are tried at once; more would crowd the few that need the whole tier. */
const AT_ONCE = 2;

function chosen<T extends { name: string }>(
  all: T[],
  group: string,
  names: string[],
): T[] {
  return names.length === 0 || names.includes(group)
    ? all
    : all.filter(({ name }) => names.includes(name));
}

function summary({ faults, harmless }: MutantResults): string {
  const count = (status: string): number =>
    [...faults, ...harmless].filter((trial) => trial.status === status).length;
  return `${count("caught")} of ${faults.length} faults caught (${
    faults.filter((fault) => fault.byReference).length
  } by a reference alone), ` +
    `${count("survived")} survived; ${
      count("pass")
    } of ${harmless.length} harmless changes passed, ` +
    `${count("false-alarm")} false alarms; ${count("error")} errors`;
}

async function measure(
  names: string[],
  setting: Setting,
  progress: (line: string) => void,
): Promise<MutantResults> {
  const results: MutantResults = {
    format: 1,
    commit: provenance().commit,
    faults: [],
    harmless: [],
  };
  const faults = chosen(FAULTS, "faults", names), queue = faults.entries();
  for (const change of chosen(HARMLESS, "harmless", names)) {
    progress(`Trying ${change.name}`);
    const result = await tryHarmless(change, setting);
    results.harmless.push(result);
    print(
      `${result.status.padEnd(12)} ${change.name}${
        result.message ? `: ${result.message}` : ""
      }`,
    );
  }
  // A gate that is red anyway would catch everything. Any harmless change that passes shows it green.
  if (
    faults.length > 0 &&
    !results.harmless.some(({ status }) => status === "pass")
  ) {
    progress("Trying the source as it is");
    const { status, message } = await tryHarmless({
      name: "unchanged",
      description: "",
    }, setting);
    if (status !== "pass") {
      throw new InputError(
        `The gate is red with no fault planted, so a catch would mean nothing: ${message}`,
      );
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    for (const [k, fault] of queue) {
      const { status, byReference, caughtBy, message } = results.faults[k] =
        await tryFault(fault, setting);
      const first = caughtBy.find(({ kind }) => kind !== "golden") ??
        caughtBy[0];
      const how = first
        ? `${first.benchmark} ${first.name}, by ${
          byReference ? "a reference" : "a golden"
        }`
        : message;
      print(`${status.padEnd(12)} ${fault.name}${how ? `: ${how}` : ""}`);
    }
  }));
  return results;
}

const command: Command<Options> = {
  arguments: {
    "[names...]": "changes to try, or `faults` or `harmless` (default: all)",
  },
  flags: [FLAGS.out, FLAGS.data],
  run(names, { out, data }) {
    const known = [
      "faults",
      "harmless",
      ...[...FAULTS, ...HARMLESS].map(({ name }) => name),
    ];
    const unknown = names.find((name) => !known.includes(name));
    if (unknown) {
      const near = suggest(unknown, known);
      throw new InputError(
        `No change is named "${unknown}". ${
          near ? `Did you mean "${near}"?` : "They are listed in mutants/."
        }`,
      );
    }
    return supervise(({ signal, progress }) =>
      withScratch(async (scratch) => {
        const results = await measure(names, {
          scratch,
          signal,
          flags: data ? ["--data", data] : [],
        }, progress);
        writeAtomically(join(out, MUTANTS_FILE), toJson(results, 2));
        await writeMutantsReport(out);
        print(summary(results));
        return [...results.faults, ...results.harmless].every(({ status }) =>
            status === "caught" || status === "pass"
          )
          ? 0
          : 1;
      })
    );
  },
};

await runProgram(
  "mutants",
  "Plant faults and harmless changes, and see what the gate makes of them",
  command,
);
