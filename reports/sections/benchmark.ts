/** One benchmark's section of the report. */

import { InputError } from "../../solver/input_error.ts";
import { readFrames, readRunData } from "../../suite/harness/folder.ts";
import { worstStatus } from "../../suite/harness/judge.ts";
import type { Page, Results } from "../../suite/harness/results.ts";
import type { Assets } from "../assets.ts";
import { leadingRuns } from "../headline.ts";
import { type Content, type Html, html } from "../html.ts";
import { crossRunChecks, variants } from "./metrics.ts";
import { anchor, badge, prose } from "./parts.ts";
import { player, sceneOf } from "./player.ts";
import { plotFigures, workCharts } from "./plots.ts";
import { caseFacts, geometries } from "./setup.ts";

/** The results folder that a report is written from, and into. */
export interface Folder {
  dir: string;
  results: Results;
  assets: Assets;
  /** Why files that the results name could not be used. */
  gaps: string[];
}

/** Reads a file that the results name. One that is missing or damaged leaves a gap, and the rest is still reported. */
export function readPart<T>(
  folder: Folder,
  read: (dir: string, file: string) => T,
  file?: string,
): T | undefined {
  try {
    return file === undefined ? undefined : read(folder.dir, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    folder.gaps.push(error.message);
  }
}

function part(title: string, content: Content): Content {
  return content && [html`<h3>${title}</h3>`, content];
}

/** Its purpose, geometry, verdicts, plots and player. */
export function benchmarkSection(page: Page, folder: Folder): Html {
  const { results, assets } = folder;
  const runs = results.runs.filter((run) => run.benchmark === page.id);
  const checks = results.checks.filter((check) => check.benchmark === page.id);
  const loaded = runs.map(({ variant, scheme, files }) => {
    const data = readPart(folder, readRunData, files?.data);
    const scene = sceneOf(
      readPart(folder, readFrames, files?.frames),
      data?.case,
    );
    return {
      variant,
      scheme,
      setup: data?.case,
      work: data?.series.work,
      scene,
    };
  });
  const leading = leadingRuns(loaded);
  const cases = [...leading, ...loaded].flatMap(({ variant, setup }) =>
    setup ? [{ variant, setup }] : []
  );
  const filmed = loaded.flatMap(({ scene, ...run }) =>
    scene ? [{ ...run, scene }] : []
  );
  const plots = [
    ...page.plots,
    ...workCharts(`Iterations and steps: ${leading[0]?.variant}`, leading),
  ];
  const { first, others } = geometries(cases);
  const notes = page.notes.map((note) => html`<li>${prose(note)}</li>`);
  return html`
    <section class="benchmark" id="${anchor(page.id)}">
      <h2><span class="id">${page.id}</span> ${page.title} ${badge(
        worstStatus([...runs, ...checks]),
      )}</h2>
      <div class="intro">
        <div>
          <p class="lede">${prose(page.purpose)}</p>
          ${page.reference &&
            html`<p><b>Reference.</b> ${prose(page.reference)}</p>`}
          ${notes.length > 0 && html`<ul class="notes">${notes}</ul>`}
          ${cases.length > 0 &&
            part(`Set-up: ${cases[0].variant}`, caseFacts(cases[0].setup))}
        </div>
        ${first}
      </div>
      ${others}
      ${part("Metrics against their limits", runs.length > 0 && variants(runs))}
      ${part("Across runs", checks.length > 0 && crossRunChecks(checks))}
      ${part("Figures", plotFigures(plots, filmed, assets))}
      ${player(filmed, page.plots, assets)}
    </section>
  `;
}
