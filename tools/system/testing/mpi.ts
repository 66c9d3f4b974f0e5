/** Starts programs under MPICH's launcher, on this machine. */

import { type Ending, ending } from "../../../cli/gate/testing/program.ts";
import { Scratch } from "../../../cli/run/testing/scratch.ts";
import { denoRun, INSTALLED } from "../../../tracking/revisions/project.ts";
import { MPIEXEC } from "../../bench/mpiexec.ts";

/** The command that runs Seepline. */
export const SEEPLINE: string[] = denoRun(INSTALLED, "cli/main.ts");

/** A desk on which to start ranks. */
export class Launcher extends Scratch {
  /** Starts a program on some ranks. */
  launch(ranks: number, program: string[], env = {}): Deno.ChildProcess {
    return this.spawn([MPIEXEC!, "-n", `${ranks}`, ...program], env);
  }

  /** Starts `seepline run --mpi`. The words are split at their spaces. */
  share(ranks: number, words: string, env = {}): Deno.ChildProcess {
    const command = ["run", ...words.split(" "), "--mpi"];
    return this.launch(ranks, [...SEEPLINE, ...command], env);
  }

  shared(ranks: number, words: string, env = {}): Promise<Ending> {
    return ending(this.share(ranks, words, env));
  }

  /** The rows of a run's `probes.csv`. */
  rows(out: string): number[][] {
    return this.read(`${out}/probes.csv`).trim().split("\n").slice(1)
      .map((line) => line.split(",").map(Number));
  }
}
