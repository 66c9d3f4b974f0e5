/** Runs a Case into a folder, from its start or from the folder's checkpoint. */

import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Problem } from "../../solver/case/types.ts";
import { InputError } from "../../base/input_error.ts";
import { Whole } from "../../solver/parallel/whole.ts";
import {
  DivergenceError,
  type StepReport,
  type Warning,
} from "../../solver/state.ts";
import { warningsOf } from "../../solver/warnings/drifts.ts";
import { foresee } from "../../solver/warnings/foresee.ts";
import { messageOf } from "../../base/message.ts";
import { flowNet } from "../../reports/case/net/flow_net.ts";
import { isSystemError, toJson } from "../../base/files.ts";
import { collectFrames } from "../../suite/backends/frames.ts";
import { quantity } from "../../suite/results/words.ts";
import { collectWork } from "../../suite/backends/series.ts";
import { columnsOf } from "../../suite/study/columns.ts";
import { type Entry, openCheckpoint } from "./checkpoint.ts";
import { claimFolder, type RunOptions, type Standing } from "./folder.ts";
import { Interrupted, onInterrupt } from "./interrupt.ts";
import { type Job, outputsOf } from "./job.ts";
import { openOutputs } from "./outputs.ts";
import type { Setup } from "./setup.ts";

/** What the caller is told as the run goes. */
export interface Observer {
  /** The folder is ours. `from` is the time of the checkpoint, if the run resumes from one. */
  onStart?(problem: Problem, from?: number, isOver?: boolean): void;
  onStep?(report: StepReport): void;
  /** The run has found something, or had found it before its checkpoint. Told once for each kind. */
  onWarning?(warning: Warning): void;
  /** A signal is about to end the process. */
  onInterrupt?(message: string, signal: Deno.Signal): void;
}

/** The ranks that share a run, as rank 0 has them. */
export interface Crew {
  whole: Whole;
  /** Sets the others to work. */
  send(job: Job): void;
}

/**
 * Runs a Case and writes its outputs and report, also after a divergence.
 *
 * @throws {InputError} If the folder cannot be had, or the disk refuses a file.
 */
export async function runCase(
  setup: Setup,
  options: RunOptions,
  observer: Observer = {},
  crew?: Crew,
): Promise<Standing> {
  using folder = claimFolder(setup, options);
  const { input, problem } = folder.setup, { out, threads } = options;
  const checkpoint = openCheckpoint(join(out, "checkpoint"));
  const { entries } = checkpoint,
    columns = columnsOf(problem).map(({ name }) => name);
  const reached = entries.at(-1)?.time ?? 0;
  if (reached > problem.end) {
    throw new InputError(
      `${out} has reached t = ${reached} s, which is past time.end. ` +
        "Give a later time.end, or start again with --force.",
    );
  }
  const whole = crew?.whole ?? new Whole(),
    film = collectFrames(problem, [], whole);
  // A long run's steps are on disk; in memory only their summary stays.
  const work = collectWork();
  for (const entry of entries) {
    for (const [step, time, dt, newton, mostKrylov] of entry.steps.splice(0)) {
      work.onStep({ step, time, dt, newton, mostKrylov } as StepReport);
    }
  }
  const secondsBefore = entries.at(-1)?.totals.seconds ?? 0;
  const started = performance.now();
  const seconds = () => secondsBefore + (performance.now() - started) / 1000;
  let steps: Entry["steps"] = [];
  // A run that is steady would have ended there whatever its `time.end`.
  const { ending } = entries.at(-1) ?? {};
  const isOver = reached === problem.end || !!(problem.until && ending?.steady);
  let warnings = isOver && ending?.warnings ||
    warningsOf(foresee(problem), entries.at(-1)?.drifts);
  const told = new Set<string>();
  const record = (standing: Omit<Standing, "warnings">): Standing => {
    const { time, ending, balance, slowError, drifts } = entries.at(-1) ?? {};
    const steady = problem.until && standing.status === "finished" &&
      !!ending?.steady;
    const full = {
      ...standing,
      time,
      steady,
      balance,
      slowError,
      warnings,
      drifts,
    };
    folder.record(full);
    return full;
  };

  /** Keeps `run.json` up with the warnings, since a kill gives no chance to write it. */
  function warn(latest: readonly Warning[]) {
    const changed = toJson(latest) !== toJson(warnings);
    warnings = latest;
    if (changed) record({ status: "running" });
    for (const warning of warnings) {
      if (warning.since === undefined || told.has(warning.kind)) continue;
      told.add(warning.kind);
      observer.onWarning?.(warning);
    }
  }

  /** Records a run that can go on, and gives the message. */
  function stop(cause: (where: string) => string, cure: string): string {
    const saved = entries.at(-1);
    const [step, time] = steps.at(-1) ?? [saved?.totals.steps, saved?.time];
    const at = (time = 0) => `t = ${quantity(time, "s", 6)}`;
    const message = `${cause(`after step ${step ?? 0}, at ${at(time)}`)}. ${
      saved ? `All up to ${at(saved.time)} is kept. ` : ""
    }${cure} with --resume.`;
    try {
      record({ status: "stopped", message, totals: saved?.totals });
    } catch { /* The disk has no room for this either. */ }
    return message;
  }

  function interrupt(signal: Deno.Signal) {
    const message = stop((where) => `Stopped by ${signal} ${where}`, "Go on");
    observer.onInterrupt?.(message, signal);
  }

  async function advance() {
    using listener = onInterrupt(interrupt);
    const write = openOutputs(problem, entries, { out, vtk: folder.vtk });
    const onStep = (report: StepReport) => {
      const { step, time, dt, newton, mostKrylov } = report;
      steps.push([step, time, dt, newton, mostKrylov]);
      work.onStep(report);
      observer.onStep?.(report);
    };
    const { pieces } = checkpoint,
      job = { input, out, threads, vtk: folder.vtk, pieces, isOver },
      outputs = outputsOf(job, { whole, onStep, onSlow: warn }, film);
    crew?.send(job);
    // The first frame of a resumed run is in the journal already.
    let filmed = pieces ? 1 : 0;
    for await (const { state, section, saved } of outputs) {
      const { time, lostVolume, steady = false, warnings = [] } = state;
      const { frames } = film.frames();
      const entry: Entry = {
        time,
        probes: columns.map((column) => state.probes.get(column) ?? NaN),
        steps,
        frame: frames[filmed],
        totals: { ...state.work, lostVolume, seconds: seconds() },
        drifts: state.drifts,
        balance: state.balance,
        slowError: state.slowError,
        ranks: whole.isSplit ? whole.ranks.size : undefined,
        ending: section && { steady, warnings, net: flowNet(section, problem) },
      };
      filmed = frames.length;
      write(entry, state.index);
      checkpoint.save(entry, saved);
      entries.push({ ...entry, steps: [] });
      steps = [];
      warn(warnings);
      await listener.heed();
    }
  }

  async function report({ totals, message, ...standing }: Standing) {
    const { writeRunReport } = await import("../../reports/mod.ts");
    await writeRunReport(out, {
      ...standing,
      case: input,
      probes: Object.fromEntries([
        ["t", entries.map(({ time }) => time)],
        ...columns.map((name, c) => [name, entries.map((e) => +e.probes[c])]),
      ]),
      work: work.series(),
      frames: {
        ...film.frames(),
        frames: entries.flatMap(({ frame }) => frame ?? []),
      },
      totals: totals ?? { steps: 0, newton: 0, krylov: 0 },
      failure: message,
      net: entries.at(-1)?.ending?.net,
      vtk: folder.vtk,
    });
  }

  try {
    record({ status: "running" });
    rmSync(join(out, "index.html"), { force: true });
    observer.onStart?.(problem, entries.at(-1)?.time, isOver);
    warn(warnings);
    const standing = await advance().then(
      () => record({ status: "finished", totals: entries.at(-1)?.totals }),
      (error) => {
        if (!(error instanceof DivergenceError)) throw error;
        const lostVolume = entries.at(-1)?.totals.lostVolume ?? 0;
        const totals = { ...error.at.work, lostVolume, seconds: seconds() };
        return record({ status: "diverged", message: error.message, totals });
      },
    );
    await report(standing);
    return standing;
  } catch (error) {
    if (error instanceof Interrupted) {
      interrupt(error.signal);
      throw error;
    }
    if (!isSystemError(error)) {
      const totals = entries.at(-1)?.totals;
      record({ status: "stopped", message: messageOf(error), totals });
      throw error;
    }
    throw new InputError(stop(
      (where) => `Cannot write in ${out} ${where}: ${error.message}`,
      "Free some space or move the folder, then go on",
    ));
  }
}
