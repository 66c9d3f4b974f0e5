/** The table of benchmarks, with the schemes side by side. */

import { worstStatus } from "../../suite/harness/judge.ts";
import type {
  Page,
  Results,
  RunResult,
  Verdict,
} from "../../suite/harness/results.ts";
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

/** A run's status, naming the verdict behind it if that is not the one shown. */
function blame({ status, metrics }: RunResult, shown: Verdict): Html {
  const cause = metrics.find((verdict) => verdict.status === status);
  if (!cause || shown.status === status) return mark(status);
  const name = cause.kind === "reference" ? cause.name : cause.kind;
  return html`<span class="blame ${status}">${mark(status)} ${name}</span>`;
}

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
    run.status !== "pass" && [" ", blame(run, verdict)],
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
  const [first, ...rest] = gains(runs).map(({ text, better }) => {
    const kind = better === null ? "muted" : better ? "gain" : "loss";
    return html`<span class="${kind}">${text}</span>`;
  });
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
        under its title. Each scheme has its own step, and may have its own grid or duration.
        Times come from single runs, and do not gate.
      </p>
      ${table("overview stacking", head, rows)}
    </section>
  `;
}
