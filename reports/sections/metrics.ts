/** A benchmark's verdicts: each variant's metrics against their limits, its goldens, and the checks across runs. */

import { worstStatus } from "../../suite/harness/judge.ts";
import type { RunResult, Verdict } from "../../suite/harness/results.ts";
import { figures, isFailure } from "../findings.ts";
import {
  count,
  digitsFor,
  duration,
  limit,
  number,
  quantity,
} from "../format.ts";
import { leadingRuns } from "../headline.ts";
import { type Content, type Html, html } from "../html.ts";
import { schemeColour, schemesOf } from "../palette.ts";
import { headlineFigure, usualHeadline } from "./overview.ts";
import {
  anchor,
  badge,
  folded,
  mark,
  prose,
  schemeName,
  table,
} from "./parts.ts";

const isAgainstGolden = (verdict: Verdict) =>
  verdict.kind === "golden" || verdict.golden !== undefined;

/** How much of an upper limit a value uses. */
function meter({ value, min, max, status }: Verdict, scheme: string): Content {
  if (
    typeof value !== "number" || value < 0 || min !== undefined || !max ||
    max < 0
  ) return false;
  const percent = Math.min(100, 100 * value / max).toFixed(0);
  const colour = status === "fail" ? "var(--fail)" : schemeColour(scheme);
  return html`
    <span
      class="meter"><i style="width: ${percent}%; background: ${colour}"></i></span>
  `;
}

function remarks({ goal, unit, message, status }: Verdict): Content {
  return [
    goal && html`
      <small class="${goal.met ? "pass" : "expected-fail"}"
        title="${goal.why}">goal ${limit(goal, unit)} ${goal.met
          ? "met"
          : "not met"}</small>
    `,
    message && html`<small class="${status}">${prose(message)}</small>`,
  ];
}

function measured(verdict: Verdict, scheme = ""): Content {
  const shown = figures(verdict);
  const unmeasured = verdict.status === "skipped" ||
    (verdict.value === "NaN" && !shown.limit);
  return [
    unmeasured
      ? badge(verdict.status)
      : [mark(verdict.status), " ", html`<b>${shown.value}</b>`],
    " ",
    html`<span class="muted">${shown.limit}</span>`,
    scheme && meter(verdict, scheme),
    remarks(verdict),
  ];
}

function metricsTable(runs: RunResult[], schemes: string[]): Html {
  const row = (heading: Content, cell: (run: RunResult) => Content) => {
    const cells = schemes.map((scheme) => {
      const run = runs.find((run) => run.scheme === scheme);
      return html`<td data-label="${scheme}">${run && cell(run)}</td>`;
    });
    return html`<tr><th scope="row">${heading}</th>${cells}</tr>`;
  };
  const limited = runs.flatMap((run) => run.metrics).filter((v) =>
    !isAgainstGolden(v)
  );
  const rows = [...Map.groupBy(limited, (v) => `${v.kind} ${v.name}`).values()]
    .map((alike) => {
      const [{ name, why }] = alike;
      return row([name, html`<small>${prose(why ?? "")}</small>`], (run) => {
        const verdict = run.metrics.find((v) => alike.includes(v));
        return verdict && [
          measured(verdict, run.scheme),
          verdict.why !== why &&
          html`<small>${prose(verdict.why ?? "")}</small>`,
        ];
      });
    });
  const untold = (run: RunResult) =>
    !run.metrics.some((v) => v.message === run.message) && run.message;
  if (runs.some(untold)) {
    rows.unshift(
      row("Outcome", (run) =>
        untold(run) &&
        [badge(run.status), html`<small>${prose(run.message!)}</small>`]),
    );
  }
  if (runs.some((run) => run.steps > 0)) {
    rows.push(row("Cost", (run) =>
      run.steps > 0 && [
        `${count(run.steps, "step")} · ${duration(run.seconds)}`,
        html`<small>${count(run.newton, "solve")} · ${
          count(run.krylov, "Krylov iteration")
        }</small>`,
      ]));
  }
  return table(
    "metrics stacking",
    ["Metric", ...schemes.map(schemeName)],
    rows,
  );
}

function goldenRow(verdict: Verdict): Html {
  const { name, kind, value, unit, golden, leavesAt, why } = verdict;
  const digits = Math.max(
    6,
    isFailure(verdict) ? digitsFor(value, verdict) : 0,
  );
  const leaves = leavesAt !== undefined &&
    html`<small class="fail">First leaves the golden at ${
      number(leavesAt, 4)
    }.</small>`;
  return html`
    <tr>
      <th scope="row" title="${why}">${mark(
        verdict.status,
      )} ${name}${kind === "work" && " (work)"}</th>
      <td>${(golden || value !== "NaN") && quantity(value, unit, digits)}</td>
      <td>${golden?.value !== undefined &&
        quantity(golden.value, unit, digits)}</td>
      <td>${golden && quantity(golden.tolerance, unit, 2)}</td>
      <td>${golden?.origin}${remarks(verdict)}${leaves}</td>
    </tr>
  `;
}

function goldens(run: RunResult): Content {
  const verdicts = run.metrics.filter(isAgainstGolden);
  const failed = verdicts.filter(isFailure);
  const ordered = [...failed, ...verdicts.filter((v) => !isFailure(v))];
  const head = [
    "Quantity",
    "Value",
    "Golden",
    "Tolerance",
    "Where the tolerance comes from",
  ];
  return verdicts.length > 0 && folded(
    [
      mark(worstStatus(verdicts)),
      ` Golden and work checks of ${run.scheme}: `,
      failed.length > 0
        ? `${failed.length} of ${verdicts.length} failed`
        : verdicts.length,
    ],
    [
      table("goldens", head, ordered.map(goldenRow)),
      run.blessed &&
      html`<p><small>Blessed because: ${run.blessed}</small></p>`,
    ],
    failed.length > 0,
  );
}

/** A line for each variant, which opens to its verdicts. The leading variant and those that fail are open. */
export function variants(runs: RunResult[]): Html {
  const schemes = schemesOf(runs);
  const usual = usualHeadline(runs);
  const leading = leadingRuns(runs)[0]?.variant;
  const lines = [...Map.groupBy(runs, (run) => run.variant)].map(
    ([variant, runs]) => {
      const cells = schemes.map((scheme) => {
        const run = runs.find((run) => run.scheme === scheme);
        return html`<span>${run && headlineFigure(run, usual)}</span>`;
      });
      return html`
        <details class="variant" id="${anchor(
          runs[0].benchmark,
          variant,
        )}" ${(variant === leading || runs.some(isFailure)) && "open"}>
          <summary><span>${mark(
            worstStatus(runs),
          )} <b>${variant}</b></span>${cells}</summary>
          ${metricsTable(runs, schemes)}
          ${runs.map(goldens)}
        </details>
      `;
    },
  );
  const head = schemes.map((scheme) =>
    html`<span>${schemeName(scheme)}</span>`
  );
  return html`
    <div class="variants" style="--schemes: ${schemes.length}">
      <div class="head"><span>Variant${usual &&
        html`<span class="muted">, with its ${usual}</span>`}</span>${head}</div>
      ${lines}
    </div>
  `;
}

/** The checks that span runs. */
export function crossRunChecks(checks: Verdict[]): Html {
  const rows = checks.map((check) =>
    html`
      <tr>
        <th scope="row">${check.name}<small>${prose(
          check.why ?? "",
        )}</small></th>
        <td>${measured(check)}</td>
      </tr>
    `
  );
  return table("checks stacking", ["Check", "Value and limit"], rows);
}
