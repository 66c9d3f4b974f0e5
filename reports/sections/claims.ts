/** The page of the paper's claims. */

import type { Page, Results } from "../../suite/harness/results.ts";
import { commitText } from "../findings.ts";
import { count } from "../format.ts";
import { type Html, html } from "../html.ts";
import { anchor, badge, prose, table } from "./parts.ts";

/** The paper that the method and the benchmarks come from. */
export const PAPER =
  "Chandra, Hashimoto, Kamrin and Soga, “Mixed material point method formulation, stabilization, and validation for a unified analysis of free-surface and seepage flow”";

function outcome(reproduces: boolean | null): Html {
  if (reproduces === null) return badge("skipped", "not judged");
  return reproduces
    ? badge("pass", "reproduces")
    : badge("fail", "does not reproduce");
}

/** Each claim beside the paper's figure and ours. */
export function claimsPage(results: Results, pages: Page[]): Html {
  const claims = pages.flatMap((page) => page.claims);
  const having = (outcome: boolean | null) =>
    claims.filter((c) => c.reproduces === outcome).length;
  const rows = pages.filter((page) => page.claims.length > 0).map((
    { id, title, claims },
  ) => [
    html`
      <tr class="heading">
        <th
          colspan="4"><a href="index.html#${anchor(
            id,
          )}"><span class="id">${id}</span> ${title}</a></th>
      </tr>
    `,
    claims.map(({ claim, paper, ours, reproduces }) =>
      html`
        <tr>
          <th scope="row">${prose(claim)}</th>
          <td data-label="The paper">${prose(paper)}</td>
          <td data-label="Ours">${prose(ours)}</td>
          <td class="verdict">${outcome(reproduces)}</td>
        </tr>
      `
    ),
  ]);
  const coarse = results.tier === "quick" &&
    "This tier may be shorter or coarser than the paper’s runs; `--tier paper` has its grids and steps.";
  return html`
    <h1>The paper’s claims</h1>
    <p
      class="lede">${count(claims.length, "claim")}. Reproduced: ${having(
        true,
      )}. Not reproduced: ${having(false)}. Not judged: ${having(null)}.</p>
    <p
      class="muted">The claims are those of ${PAPER}, in our words. They inform, and do not gate.</p>
    <p
      class="muted">Ours are from the ${results
        .tier} tier at commit ${commitText(results)}. ${coarse &&
        prose(coarse)}</p>
    ${table("claims stacking", ["Claim", "The paper", "Ours", "Verdict"], rows)}
  `;
}
