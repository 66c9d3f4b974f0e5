/** `mutants.json`: what the gate made of each planted fault and harmless change. */

import { join } from "node:path";
import { z } from "zod";
import { exists } from "./harness/files.ts";
import { readStored } from "./harness/stored.ts";

const fault = z.object({
  name: z.string(),
  description: z.string(),
  /** The source file that it patches. */
  file: z.string(),
  /** `error` means that it did not apply or compile, which is no catch. */
  status: z.enum(["caught", "survived", "error"]),
  /** Whether a reference caught it, so that no golden was needed. */
  byReference: z.boolean(),
  message: z.string().optional(),
  caughtBy: z.array(z.object({
    benchmark: z.string(),
    variant: z.string().optional(),
    scheme: z.string().optional(),
    name: z.string(),
    /** A verdict's kind, or how the run broke. */
    kind: z.string(),
  })),
});

const schema = z.object({
  format: z.literal(1),
  commit: z.string().nullable(),
  faults: z.array(fault),
  harmless: z.array(z.object({
    name: z.string(),
    description: z.string(),
    status: z.enum(["pass", "false-alarm", "error"]),
    message: z.string().optional(),
  })),
});

/** The content of `mutants.json`. */
export type MutantResults = z.infer<typeof schema>;

/** The file's name in a results folder. */
export const MUTANTS_FILE = "mutants.json";

/** Whether a folder holds the file. */
export function hasMutantResults(dir: string): boolean {
  return exists(join(dir, MUTANTS_FILE)) !== undefined;
}

/** Reads the file in a folder, or throws an `InputError` that names it and the field. */
export function readMutantResults(dir: string): MutantResults {
  return readStored(
    join(dir, MUTANTS_FILE),
    schema,
    "Run `deno task mutants` to write it.",
  );
}
