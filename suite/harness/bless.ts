/** Rewrites goldens from runs that meet their references. */

import { dirname, resolve } from "node:path";
import { InputError } from "../../solver/input_error.ts";

import type { Tier } from "../benchmark.ts";
import { exists, writeAtomically } from "./files.ts";
import { readRunData } from "./folder.ts";
import { formatGolden, goldenFile, listGoldens, readGolden } from "./golden.ts";
import {
  astray,
  derived,
  type Kin,
  makeGolden,
  measured,
  wasMeasured,
} from "./golden_make.ts";
import { describeMoves } from "./golden_moves.ts";
import { isRed } from "./judge.ts";
import { readParts } from "./merge.ts";
import type { VerifyOptions } from "./options.ts";
import { findRun } from "./page.ts";
import { labelOf } from "./plan.ts";
import {
  type Candidate,
  checkPerturbed,
  ownFailures,
  readReruns,
  rerun,
} from "./reruns.ts";
import type { Results, RunKey } from "./results.ts";
import { type Survey, survey } from "./survey.ts";
import { runSurvey } from "./verify.ts";

/** What to bless, and why. */
export interface BlessOptions extends VerifyOptions {
  reason: string;
  /** Perturbed reruns of each quick-tier run; 3 by default. */
  reruns?: number;
  /** Paper-tier results to bless, in place of running. */
  from?: string;
  /** Results of the paper tier with `--perturb`, which measure the tolerances of the runs that they hold. */
  perturbed?: string[];
}

/** What became of one run's golden. */
export interface Blessing {
  key: RunKey;
  outcome: "new" | "changed" | "unchanged" | "refused";
  /** What moved, why it was refused, and warnings. */
  lines: string[];
}

function candidatesOf(plan: Survey, results: Results): Candidate[] {
  return plan.runs.flatMap((run) => {
    const label = labelOf(run.key);
    const result = results.runs.find((each) => labelOf(each) === label);
    if (!result) return [];
    const refusals = ownFailures(result);
    if (refusals.length === 0 && result.caseHash !== run.caseHash) {
      refusals.push(run.broke ?? "Its Case has changed since it ran.");
    }
    for (const { benchmark, runs, name, status, message } of results.checks) {
      const spans = runs ? findRun(runs, result) : status === "error";
      if (benchmark === result.benchmark && spans && isRed(status)) {
        refusals.push(`check ${name}: ${message}`);
      }
    }
    return { run, result, reruns: [], refusals, warnings: [] };
  });
}

/**
 * The golden with measured tolerances that is most alike: of this benchmark, then by scheme, then of
 * the paper tier, then by the words of its variant. The run's own old one does not count.
 */
function nearestMeasured(dir: string, key: RunKey): Kin | undefined {
  const words = key.variant.split("-");
  const likeness = ({ scheme, variant, tier }: RunKey & { tier: Tier }) =>
    1000 * Number(scheme === key.scheme) + 100 * Number(tier === "paper") +
    Number(variant === key.variant) +
    variant.split("-").filter((word) => words.includes(word)).length;
  return (["quick", "paper"] as const).flatMap((tier) =>
    listGoldens(dir, tier).map((near) => ({ ...near, tier }))
  )
    .filter((near) =>
      near.benchmark === key.benchmark &&
      (near.tier === "quick" || labelOf(near) !== labelOf(key))
    )
    .sort((a, b) => likeness(b) - likeness(a))
    .flatMap(({ tier, ...near }) => {
      const { golden } = readGolden(goldenFile(dir, tier, near));
      // A declared divergence holds no tolerance to go by.
      return golden?.work.newton && wasMeasured(golden)
        ? [{ golden, tier, label: labelOf(near) }]
        : [];
    }).at(0);
}

function readFrom(path: string): { dir: string; results: Results } {
  const [{ file, results }] = readParts([path]);
  if (results.tier !== "paper") {
    throw new InputError(
      `${file} is of the quick tier, whose tolerances need reruns. Bless it without --from.`,
    );
  }
  if (results.plan?.perturb !== undefined) {
    throw new InputError(`${file} was run with --perturb. Run it without.`);
  }
  if (results.shard || results.unfinished) {
    throw new InputError(
      `${file} is a shard or was interrupted, so its checks are not judged. Pass it through \`seepline report\` first.`,
    );
  }
  return { dir: dirname(file), results };
}

/** Blesses each selected run that passes. Nothing is written until all have ended. */
export async function bless(options: BlessOptions): Promise<Blessing[]> {
  const reason = options.reason.trim();
  if (!reason) throw new InputError("--reason must say why the goldens move.");
  const given = options.from === undefined ? undefined : readFrom(options.from);
  const plan = await survey(given ? { ...options, tier: "paper" } : options);
  const perturbed = readParts(options.perturbed ?? []);
  for (const part of perturbed) {
    checkPerturbed(part, given?.results ?? plan.empty);
  }
  const dir = given?.dir ?? resolve(options.out ?? "out/bless");
  const results = given?.results ??
    await runSurvey(plan, { ...options, out: dir, goldens: false });
  const candidates = candidatesOf(plan, results);
  if (candidates.length === 0) {
    throw new InputError(`${options.from} holds none of the selected runs.`);
  }
  if (plan.tier === "quick") await rerun(plan, candidates, options);
  for (const part of perturbed) readReruns(candidates, part);

  const writes = new Map<string, string>();
  const blessings = candidates.map((candidate): Blessing => {
    const { run: { key, file, golden: old }, result, refusals } = candidate;
    if (refusals.length || !result.files?.data) {
      return { key, outcome: "refused", lines: refusals.sort() };
    }
    const { series } = readRunData(dir, result.files.data);
    const isMeasured = plan.tier === "quick" || candidate.reruns.length > 0;
    const how = isMeasured
      ? measured(candidate.reruns)
      : result.metrics.some(({ status }) => status === "expected-fail")
      ? astray()
      : derived(nearestMeasured(plan.golden, key));
    const golden = makeGolden({ result, series }, how, { reason, old });
    const lines = candidate.warnings.sort();
    if (old && wasMeasured(old) && !isMeasured) {
      lines.push(
        "Its tolerances were measured, and are now only estimated. Pass --perturbed to measure them again.",
      );
    }
    if (
      old && formatGolden({ ...old, reason }) === formatGolden(golden)
    ) return { key, outcome: "unchanged", lines };
    writes.set(file, formatGolden(golden));
    if (old) lines.unshift(...describeMoves({ result, series }, old, golden));
    return { key, outcome: exists(file) ? "changed" : "new", lines };
  });
  for (const [file, text] of writes) writeAtomically(file, text);
  return blessings;
}
