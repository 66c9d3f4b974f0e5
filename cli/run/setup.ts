/** A Case to run, and whether it goes on from an earlier one. */

import { createHash } from "node:crypto";
import { toJson } from "../../base/files.ts";
import { InputError } from "../../base/input_error.ts";
import { readTextFile } from "../../base/text_file.ts";
import { parseJson } from "../../solver/case/json.ts";
import { LIMITS } from "../../solver/case/limits.ts";
import { parseCase, withDefaults } from "../../solver/case/parse.ts";
import type { Case, Problem } from "../../solver/case/types.ts";

/** A Case as it was written, and with its defaults. */
export interface Setup {
  input: Case;
  problem: Problem;
}

/** Reads and checks a Case's file, for this many ranks. */
export function readSetup(file: string, ranks = 1): Setup {
  const input = parseJson(readTextFile(file, LIMITS.fileBytes), file) as Case;
  return { input, problem: parseCase(input, file, ranks) };
}

/** What tells one Problem from another. */
export function hashOf(problem: Problem): string {
  // An empty list is left out, as it is in the folders of release 0.1.0.
  const solids = problem.solids.length > 0 ? problem.solids : undefined;
  return createHash("sha256").update(toJson({ ...problem, solids }))
    .digest("hex");
}

/**
 * The Case with which to go on from an earlier run: nothing if they differ in more than when they
 * end. It keeps that run's interval of outputs, which by default would follow `time.end`.
 */
export function continuing(
  { input, problem }: Setup,
  earlier: { case: Case; problemHash: string },
): Setup | undefined {
  const { every, end, until } = withDefaults(earlier.case);
  const output = { ...input.output, every: input.output?.every ?? every };
  const kept = problem.every === every ? input : { ...input, output };
  const before = { ...input, output, time: { ...input.time, end, until } };
  // Its size has been checked.
  const parse = (input: Case) => parseCase(input, undefined, Infinity);
  try {
    if (hashOf(parse(before)) !== earlier.problemHash) return undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return { input: kept, problem: parse(kept) };
}
