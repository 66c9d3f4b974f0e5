/** The table of benchmarks, with the schemes side by side. */

import { worstStatus } from "../../suite/harness/judge.ts";
import type { Page, Results, RunResult } from "../../suite/harness/results.ts";
import { figures, isFailure } from "../findings.ts";
import { count, duration, number } from "../format.ts";
import { gains, headline, leadingRuns } from "../headline.ts";
import { type Content, type Html, html } from "../html.ts";
import { schemesOf } from "../palette.ts";
import { anchor, badge, mark, schemeName, table } from "./parts.ts";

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

function runCell(scheme: string, runs: RunResult[]): Html {
  const run = runs.find((run) => run.scheme === scheme);
  if (!run) return html`<td class="muted" data-label="${scheme}">not run</td>`;
  const cost = run.steps > 0 &&
    html`<small>${count(run.steps, "step")} · ${duration(run.seconds)}</small>`;
  return html`<td data-label="${scheme}">${
    headlineFigure(run, usualHeadline(runs))
  }${cost}</td>`;
}

function gainCell(runs: RunResult[]): Html {
  const [first, ...rest] = gains(runs).map(({ text, better }) =>
    html`<span class="${better ? "gain" : "muted"}">${text}</span>`
  );
  const others = rest.map((gain, i) => [i > 0 && " · ", gain]);
  return html`<td class="gains">${first}<small>${others}</small></td>`;
}

/** A row for each benchmark: its verdict over all runs, and the figures of one variant. */
export function overview(
  results: Results,
  pages: Pick<Page, "id" | "title">[],
): Html {
  const schemes = schemesOf(results.runs);
  const compared = schemes.includes("mixed-vms") &&
    schemes.includes("balanced");
  const rows = pages.map(({ id, title }) => {
    const runs = results.runs.filter((run) => run.benchmark === id);
    const judged = [
      ...runs,
      ...results.checks.filter((check) => check.benchmark === id),
    ];
    const leading = leadingRuns(runs);
    const failed = runs.filter(isFailure).length;
    const shown = [usualHeadline(leading), leading[0]?.variant].filter(Boolean)
      .join(" · ");
    return html`
      <tr>
        <th scope="row"><a href="#${anchor(
          id,
        )}"><span class="id">${id}</span> ${title}</a><small>${shown}</small></th>
        <td class="verdict">${badge(worstStatus(judged))}<small>${failed > 0 &&
          `${failed} of `}${count(runs.length, "run")}</small></td>
        ${schemes.map((scheme) => runCell(scheme, leading))}
        ${compared && gainCell(leading)}
      </tr>
    `;
  });
  const head = ["Benchmark", "Verdict", ...schemes.map(schemeName)];
  return html`
    <section id="benchmarks">
      <h2>Benchmarks</h2>
      <p class="muted">The verdict covers every run. The figures are for the metric and variant under each title${compared &&
        "; times are from single runs"}.</p>
      ${table(
        "overview stacking",
        compared ? [...head, "balanced against mixed-vms"] : head,
        rows,
      )}
    </section>
  `;
}
