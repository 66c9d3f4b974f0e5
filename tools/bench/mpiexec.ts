import { delimiter, join } from "node:path";
import { exists } from "../../base/files.ts";

/** MPICH's launcher, if it is on the PATH. Debian's plain `mpiexec` may be Open MPI's. */
export const MPIEXEC: string | undefined = ["mpiexec.mpich", "mpiexec.hydra"]
  .flatMap((name) =>
    (Deno.env.get("PATH") ?? "").split(delimiter).map((at) => join(at, name))
  ).find((file) => exists(file));
