/** The folder of one run: who may write in it, and `run.json`, which says what it holds. */

import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { parseCase } from "../../solver/case/parse.ts";
import type { Case } from "../../solver/case/types.ts";
import { InputError } from "../../base/input_error.ts";
import type { Balance, Drifts, Warning } from "../../solver/state.ts";
import { exists, toJson } from "../../base/files.ts";
import { readStored } from "../../base/stored.ts";
import { CHECKPOINT_FILES, type Entry, pieceFiles } from "./checkpoint.ts";
import { replaceFile } from "./disk.ts";
import { continuing, hashOf, type Setup } from "./setup.ts";

/** How a run was asked for. */
export interface RunOptions {
  out: string;
  threads?: number;
  resume?: boolean;
  force?: boolean;
  vtk: boolean;
}

/** How a run stands. One that was killed outright stays `running`. */
export interface Standing {
  status: "running" | "finished" | "diverged" | "stopped";
  /** Why it ended early. */
  message?: string;
  totals?: Entry["totals"];
  warnings: readonly Warning[];
  /** The time of the last output, as of which the rest holds. */
  time?: number;
  /** Whether `time.until` ended it there. */
  steady?: boolean;
  balance?: Balance;
  slowError?: number;
  drifts?: Drifts;
}

/** A folder that this process alone writes in, until it is disposed of. */
export interface RunFolder extends Disposable {
  /** What to run. A resumed run keeps its interval of outputs. */
  setup: Setup;
  /** Whether the run writes VTK files. A resumed run keeps its first choice. */
  vtk: boolean;
  /** Rewrites `run.json`. */
  record(standing: Standing): void;
}

const OUTPUTS = [
  "probes.csv",
  "points.pvd",
  "grid.pvd",
  "index.html",
  "run.json",
];
const VTK_FILE =
  /^(?:points_\d{6}(?:_\d+)?\.p?vtu|grid_\d{6}(?:_\d+)?\.p?vti)(?:\.tmp)?$/;
const stored = z.looseObject({
  format: z.literal(1),
  problemHash: z.string(),
  vtk: z.boolean(),
  case: z.looseObject({}),
});

/** What `run.json` holds. */
export type RunRecord = Standing & {
  problemHash: string;
  vtk: boolean;
  case: Case;
};

/** The `run.json` of a folder, if it has one. */
export function readRun(out: string): RunRecord | undefined {
  const file = join(out, "run.json");
  if (!exists(file)) return undefined;
  const run = readStored(file, stored, "Start the run again with --force.");
  parseCase(run.case, file, Infinity);
  return run as unknown as RunRecord;
}

/**
 * Takes the folder for a run. With `force` it removes an earlier run's files, and no others.
 *
 * @throws {InputError} If that would overwrite anything unasked, or resume a different Case.
 */
export function claimFolder(
  asked: Setup,
  { out, resume, force, vtk }: RunOptions,
): RunFolder {
  if (exists(out)?.isDirectory === false) {
    throw new InputError(`--out ${out} is a file. Name a folder.`);
  }
  const runFile = join(out, "run.json");
  const earlier = resume && readRun(out);
  const setup = earlier ? continuing(asked, earlier) : asked;
  if (!setup) {
    throw new InputError(
      `${out} holds a run of a different Case, which is kept in its run.json. ` +
        "Only time.end and time.until may change. " +
        "Resume with that Case, choose another --out, or start again with --force.",
    );
  }
  const { input, problem } = setup, problemHash = hashOf(problem);
  const taken = runFiles(out).at(-1);
  if (taken && !earlier && !force) {
    throw new InputError(
      `${taken} is already there. Choose another --out, ${
        exists(runFile) ? "go on with --resume, " : ""
      }or overwrite with --force.`,
    );
  }

  Deno.mkdirSync(join(out, "checkpoint"), { recursive: true });
  const lock = lockFolder(out);
  const folder: RunFolder = {
    setup,
    vtk: earlier ? earlier.vtk : vtk,
    record(standing) {
      const run = { format: 1, ...standing, vtk: folder.vtk, problemHash };
      replaceFile(runFile, [`${toJson({ ...run, case: input }, 2)}\n`]);
    },
    [Symbol.dispose]: () => lock.close(),
  };
  if (!earlier) runFiles(out).forEach((file) => rmSync(file));
  return folder;
}

/** Removes a run's files from a folder, unless it is writing there. */
export function clearFolder(out: string): void {
  if (!exists(join(out, "checkpoint"))) return;
  using _lock = lockFolder(out);
  runFiles(out).forEach((file) => rmSync(file));
}

/** The files in a folder that a run would write. Removing them in this order is safe to interrupt. */
export function runFiles(out: string): string[] {
  const vtk = exists(join(out, "vtk"))?.isDirectory
    ? readdirSync(join(out, "vtk")).filter((name) => VTK_FILE.test(name))
    : [];
  return [
    ...[...CHECKPOINT_FILES, ...pieceFiles(join(out, "checkpoint"))].map((
      name,
    ) => join(out, "checkpoint", name)),
    ...vtk.map((name) => join(out, "vtk", name)),
    ...OUTPUTS.map((name) => join(out, name)),
  ].filter((file) => exists(file));
}

/** The system frees the lock when its process ends, however that happens. */
function lockFolder(out: string): Deno.FsFile {
  const lock = Deno.openSync(join(out, "checkpoint", "lock"), {
    write: true,
    create: true,
  });
  try {
    if (lock.tryLockSync(true)) return lock;
  } catch {
    return lock; // Some cluster file systems have no locks.
  }
  lock.close();
  throw new InputError(
    `Another run is writing in ${out}. Wait for it, stop it, or choose another --out.`,
  );
}
