/** Finds the first commit at which a benchmark fails, with `git bisect run` in a temporary checkout. */

import { join } from "node:path";
import { InputError } from "../../solver/input_error.ts";
import { borrow, withScratch } from "./checkout.ts";
import {
  type Commit,
  git,
  log,
  resolveCommit,
  shallowAdvice,
  shortSha,
  tryGit,
} from "./git.ts";
import { execute, lastWords } from "./process.ts";
import type { Project } from "./project.ts";
import type { Selection, Supervision } from "./revision.ts";
import { resultsAt, type Search, weigh } from "./trial.ts";

/** What to look for. */
export interface BisectOptions extends Supervision {
  good: string;
  bad: string;
  selection: Selection;
  /** Heeds only the metrics and checks of this name. */
  metric?: string;
  /** A program that hands the file named by its last argument to `bisectStep`. */
  step: string[];
}

/** What was found. */
export interface Bisection {
  /** The first bad commit; or, where commits that do not run hide it, all that may be, oldest first. */
  suspects: Commit[];
  /** What fails at the last suspect. */
  failures: string[];
}

/** Makes sure that BAD fails and GOOD passes, since git takes both on trust. */
async function checkEnds(
  search: Search,
  { good, bad }: Record<"good" | "bad", Commit>,
  { signal, progress }: Supervision,
): Promise<void> {
  const refuse = (commit: Commit, problem: string, reasons: string[]) =>
    new InputError(
      [`${shortSha(commit.sha)} ${problem}`, ...reasons].join("\n  "),
    );

  progress?.(`Checking that ${shortSha(bad.sha)} fails`);
  const results = await resultsAt(search, bad.sha, signal);
  search.brokenIsBad = weigh(results, search).verdict === "skip";
  const last = weigh(results, search);
  if (last.verdict !== "bad") {
    const problem =
      "does not fail. Give as BAD a commit at which the benchmark fails.";
    throw refuse(bad, problem, last.reasons);
  }
  search.failures[bad.sha] = last.reasons;

  progress?.(`Checking that ${shortSha(good.sha)} passes`);
  const first = weigh(await resultsAt(search, good.sha, signal), search);
  if (first.verdict !== "good") {
    const problem =
      "does not pass. Give an earlier commit as GOOD, or narrow the search with --metric.";
    throw refuse(good, problem, first.reasons);
  }
}

/** Bisects. The repository is only read, so a bisection of the user's own can be under way. */
export async function bisect(
  project: Project,
  options: BisectOptions,
): Promise<Bisection> {
  const { repository } = project;
  const { selection, metric, signal, progress } = options;
  const good = await resolveCommit(repository, options.good);
  const bad = await resolveCommit(repository, options.bad);
  const base = await tryGit(repository, ["merge-base", good.sha, bad.sha]);
  if (base === undefined || base === bad.sha) {
    throw new InputError(
      `"${options.bad}" does not come after "${options.good}". Give the older, passing commit first.` +
        await shallowAdvice(repository),
    );
  }

  return await withScratch(async (scratch) => {
    const [folder, file] = [
      join(scratch, "tree"),
      join(scratch, "search.json"),
    ];
    const search = {
      project,
      folder,
      selection,
      metric,
      brokenIsBad: false,
      failures: {},
    };
    await borrow(repository, folder);
    await checkEnds(search, { good, bad }, options);
    await Deno.writeTextFile(file, JSON.stringify(search));

    await git(folder, [
      "bisect",
      "start",
      "--no-checkout",
      bad.sha,
      good.sha,
      "--",
    ]);
    const suspectsLeft = () =>
      log(folder, [
        "--reverse",
        "--topo-order",
        "refs/bisect/bad",
        "--not",
        "--glob=refs/bisect/good-*",
      ]);
    if (base !== good.sha || (await suspectsLeft()).length > 1) {
      const exit = await execute([
        "git",
        "bisect",
        "run",
        ...options.step,
        file,
      ], {
        cwd: folder,
        env: { LC_ALL: "C" },
        signal,
        onStderr: (text) =>
          text.match(/^[0-9a-f]{8} .*/gm)?.forEach((line) => progress?.(line)),
      });
      if (exit.code !== 0 && !exit.stdout.includes("only 'skip'ped commits")) {
        throw new InputError(`git bisect run gave up:\n${lastWords(exit)}`);
      }
    }
    const suspects = await suspectsLeft();
    const { failures }: Search = JSON.parse(await Deno.readTextFile(file));
    return { suspects, failures: failures[suspects[suspects.length - 1].sha] };
  });
}
