/** The table of benchmarks, with the schemes side by side. */

import { worstStatus } from "../../suite/harness/judge.ts";
import type { Page, Results, RunResult } from "../../suite/harness/results.ts";
import { figures, isFailure } from "../findings.ts";
import { count, duration, number } from "../format.ts";
import { gains, headline, leadingRuns } from "../headline.ts";
import { type Content, type Html, html } from "../html.ts";
import { schemesOf } from "../palette.ts";
import {
  anchor,
  aside,
  badge,
  benchmarkName,
  mark,
  row,
  schemeName,
  table,
} from "./parts.ts";

/** A run's headline error, which is named if it is not the `usual` one, or else how the run ended. */
export function headlineFigure(run: RunResult, usual?: string): Content {
  const verdict = headline(run);
  if (run.diverged) {
    return badge(run.status, `diverged at step ${number(run.diverged.step)}`);
  }
  if (!verdict) return badge(run.status);
  return [
    html`<b>${figures(verdict).value}</b>`,
    verdict.name !== usual && html`
      <span class="muted">${verdict.name}</span>
    `,
    run.status !== "pass" && [" ", mark(run.status)],
  ];
}

/** The name of the first headline among these runs. */
export function usualHeadline(runs: readonly RunResult[]): string | undefined {
  return runs.map(headline).find(Boolean)?.name;
}

function runFigures(run: RunResult | undefined, usual?: string): Content {
  if (!run) return aside("not run");
  return [headlineFigure(run, usual), aside(cost(run))];
}

/** A run's steps and time, if it took any. */
export function cost({ steps, seconds }: RunResult): string {
  return steps > 0 ? `${count(steps, "step")} · ${duration(seconds)}` : "";
}

function gainFigures(runs: RunResult[]): Content {
  const [first, ...rest] = gains(runs).map(({ text, better }) =>
    html`<span class="${better ? "gain" : "muted"}">${text}</span>`
  );
  return [first, aside(rest.map((gain, i) => [i > 0 && " · ", gain]))];
}

/** A row for each benchmark: its verdict over all runs, and the figures of one variant. */
export function overview(results: Results, pages: Page[]): Html {
  const schemes = schemesOf(results.runs);
  const compared = schemes.includes("mixed-vms") &&
    schemes.includes("balanced");
  const rows = pages.map((page) => {
    const runs = results.runs.filter((run) => run.benchmark === page.id);
    const checks = results.checks.filter((check) =>
      check.benchmark === page.id
    );
    const leading = leadingRuns(runs);
    const usual = usualHeadline(leading);
    const failed = runs.filter(isFailure).length;
    const tally = (failed > 0 ? `${failed} of ` : "") +
      count(runs.length, "run");
    return row([
      html`<a href="#${anchor(page.id)}">${benchmarkName(page)}</a>`,
      aside([usual, leading[0]?.variant].filter(Boolean).join(" · ")),
    ], [
      {
        kind: "verdict",
        content: [badge(worstStatus([...runs, ...checks])), aside(tally)],
      },
      ...schemes.map((scheme) => ({
        label: scheme,
        content: runFigures(
          leading.find((run) => run.scheme === scheme),
          usual,
        ),
      })),
      ...compared ? [{ kind: "gains", content: gainFigures(leading) }] : [],
    ]);
  });
  const head: Content[] = ["Benchmark", "Verdict", ...schemes.map(schemeName)];
  if (compared) head.push("balanced against mixed-vms");
  return html`
    <section id="benchmarks">
      <h2>Benchmarks</h2>
      <p class="muted">
        Each verdict covers all of a benchmark’s runs. The figures are for the metric and variant
        under its title. Times come from single runs, and do not gate.
      </p>
      ${table("overview stacking", head, rows)}
    </section>
  `;
}
