/** What the program that started this process, such as `mpiexec` or `srun`, says of it. */

import { readdirSync, realpathSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { exists } from "../../base/files.ts";
import { InputError } from "../../base/input_error.ts";

/** Where MPICH's, Open MPI's and Slurm's launchers put the number of ranks, and a rank's place on its machine. */
const VARIABLES = [
  ["PMI_SIZE", "MPI_LOCALRANKID"],
  ["OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_RANK"],
  ["SLURM_STEP_NUM_TASKS", "SLURM_LOCALID"],
];
/** Milliseconds within which the ranks of one launch reach their folder. */
const TOGETHER = 2000;

/** How many processes were started together, and whether this is the first on its machine. */
export function launch(): { size: number; isFirst: boolean } {
  const [size = "1", local = "0"] =
    VARIABLES.map((names) => names.map((name) => Deno.env.get(name)))
      .find(([size]) => size) ?? [];
  return { size: Number(size), isFirst: local === "0" };
}

/** The libraries to try: the user's; or else the system's, and those installed beside a launcher on the PATH, as conda's is. */
export function libraries(): string[] {
  const named = Deno.env.get("SEEPLINE_MPI_LIBRARY");
  if (named) return [named];
  const names = Deno.build.os === "darwin"
    ? ["libmpi.12.dylib"]
    : ["libmpich.so.12", "libmpi.so.12"];
  const [first = [], ...later] = (Deno.env.get("PATH") ?? "").split(delimiter)
    .map((folder) => join(folder, "mpiexec")).filter((file) => exists(file))
    .map((file) =>
      names.map((name) => join(dirname(realpathSync(file)), "..", "lib", name))
        .filter((file) => exists(file))
    );
  return [...first, ...names, ...later.flat()];
}

/** Throws an error on the first rank of each machine. The others end in silence, once that has had time to speak. */
export async function failOnce(error: unknown): Promise<never> {
  if (launch().isFirst) throw error;
  await pause(TOGETHER / 2);
  Deno.exit(2);
}

/**
 * Ranks without `--mpi` may each run a Case of their own, but not into one folder. Each leaves a mark
 * there for a moment, and looks for another's.
 */
export async function refuseSharing(out: string): Promise<void> {
  const { size } = launch();
  if (!(size > 1) || exists(out)?.isDirectory === false) return;
  const own = `.rank-${crypto.randomUUID()}`, begun = Date.now();
  const isRival = (name: string): boolean =>
    name.startsWith(".rank-") && name !== own &&
    Number(exists(join(out, name))?.mtime) > begun - 5 * TOGETHER;
  Deno.mkdirSync(out, { recursive: true });
  Deno.writeTextFileSync(join(out, own), "");
  let isShared = false;
  while (Date.now() < begun + TOGETHER) {
    await pause(50);
    isShared ||= readdirSync(out).some(isRival);
  }
  rmSync(join(out, own));
  if (!isShared) return;
  await failOnce(
    new InputError(
      `${size} ranks were started, and several would write in ${out}. ` +
        "Add --mpi to share one simulation among them, or give each its own --out.",
    ),
  );
}
