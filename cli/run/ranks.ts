/**
 * `run --mpi`. Rank 0 leads: it alone prints, and keeps the folder. A rank that cannot go on tells it
 * why, and it ends them all.
 */

import { join } from "node:path";
import { exists, isSystemError } from "../../base/files.ts";
import { InputError } from "../../base/input_error.ts";
import { messageOf } from "../../base/message.ts";
import { Alarm, Mpi } from "../../solver/parallel/mpi.ts";
import type { Ranks } from "../../solver/parallel/ranks.ts";
import { Whole } from "../../solver/parallel/whole.ts";
import { DivergenceError } from "../../solver/state.ts";
import { note } from "../output.ts";
import { codeOf, Interrupted, onInterrupt } from "./interrupt.ts";
import { type Job, outputsOf } from "./job.ts";
import { failOnce, launch, libraries } from "./launcher.ts";
import type { Crew } from "./run_case.ts";

const CURE =
  "Install MPICH (Debian's or conda-forge's mpich), or set SEEPLINE_MPI_LIBRARY to a library with its interface.";

/** The first word of an alarm that is no signal's name. */
const BAD_INPUT = "input", FAULT = "fault";

/**
 * Joins the other ranks.
 *
 * @throws {InputError} If there is no fit library, or it is not the launcher's.
 */
export async function joinRanks(): Promise<Mpi> {
  try {
    Deno.env.set("MPIR_CVAR_SUPPRESS_ABORT_MESSAGE", "1");
    const { size } = launch(), mpi = new Mpi(libraries(), CURE);
    if (mpi.size > 1 || !(size > 1)) return mpi;
    mpi.finish();
    throw new InputError(
      `${size} ranks were started, but MPICH sees only one, so the launcher is another MPI's. ` +
        "Use MPICH's own: on Debian that is mpiexec.mpich.",
    );
  } catch (error) {
    return await failOnce(error);
  }
}

/** Runs `lead` on rank 0, and its Job on the others. `stop` ends all after a signal. Gives the exit code. */
export async function onRanks(
  lead: (crew: Crew, stop: (signal: Deno.Signal) => void) => Promise<number>,
): Promise<number> {
  const mpi = await joinRanks();
  if (mpi.rank > 0) return await follow(mpi);
  const whole = new Whole(heeding(mpi));
  let isSent = false;
  const send = (job?: Job): void => {
    isSent = true;
    whole.collect(job);
  };
  const leave = (): void => {
    if (!isSent) send();
    // The others wait here, where an alarm is still heard.
    whole.any(false);
    mpi.finish();
  };
  try {
    const code = await lead({ whole, send }, (s) => mpi.abort(codeOf(s)));
    leave();
    return code;
  } catch (error) {
    if (error instanceof Interrupted) mpi.abort(codeOf(error.signal));
    if (isSent && mpi.size > 1) {
      const isMendable = error instanceof InputError || isSystemError(error);
      note(`error: ${isMendable ? error.message : storyOf(error)}`);
      mpi.abort(isMendable ? 2 : 1);
    }
    leave();
    throw error;
  }
}

const storyOf = (error: unknown): string =>
  error instanceof Error && error.stack || messageOf(error);

/** Ranks on which another's alarm is the error that it had. */
function heeding(mpi: Mpi): Ranks {
  return {
    rank: mpi.rank,
    size: mpi.size,
    trade(sends, receives) {
      try {
        mpi.trade(sends, receives);
      } catch (error) {
        if (!(error instanceof Alarm)) throw error;
        const [kind] = error.text.split(" ", 1),
          text = `on rank ${error.rank}, ${error.text.slice(kind.length + 1)}`;
        if (kind === BAD_INPUT) throw new InputError(text);
        throw kind === FAULT
          ? new Error(text)
          : new Interrupted(kind as Deno.Signal);
      }
    },
  };
}

async function follow(mpi: Mpi): Promise<number> {
  const whole = new Whole(mpi);
  using listener = onInterrupt((signal) => mpi.raise(signal));
  try {
    const [job] = whole.collect<Job | undefined>(undefined);
    if (job && !exists(join(job.out, "checkpoint"))) {
      throw new InputError(
        `${job.out} is not there. Choose an --out on a file system that all the machines share.`,
      );
    }
    for await (const _ of job ? outputsOf(job, { whole }) : []) {
      await listener.heed();
    }
  } catch (error) {
    // All ranks find a divergence together.
    if (!(error instanceof DivergenceError)) {
      mpi.raise(
        error instanceof InputError || isSystemError(error)
          ? `${BAD_INPUT} ${error.message}`
          : `${FAULT} ${storyOf(error)}`,
      );
    }
  }
  whole.any(false);
  mpi.finish();
  return 0;
}
