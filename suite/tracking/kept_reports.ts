/** The reports of single commits that are kept beside a history. */

import { cp } from "node:fs/promises";
import { join } from "node:path";
import { exists } from "../harness/files.ts";
import { removeFolder } from "./checkout.ts";
import type { HistoryRecord } from "./record.ts";
import { sum } from "./statistics.ts";

/** The folder that holds a commit's report. */
export function reportName(
  { commit, tier }: Pick<HistoryRecord, "commit" | "tier">,
): string {
  return `${commit}-${tier}`;
}

function sizeOf(path: string): number {
  const info = Deno.lstatSync(path);
  return info.isDirectory
    ? sum(
      [...Deno.readDirSync(path)].map(({ name }) => sizeOf(join(path, name))),
    )
    : info.size;
}

/**
 * Copies the report in a results folder, less the raw series and frames that it was built from.
 *
 * @returns Its bytes; `undefined` if the folder has no report.
 */
export async function keepReport(
  from: string,
  to: string,
): Promise<number | undefined> {
  if (!exists(join(from, "index.html"))) return undefined;
  const raw = ["runs", "pages"].map((name) => join(from, name));
  await removeFolder(to);
  await cp(from, to, {
    recursive: true,
    filter: (path) => !raw.includes(path),
  });
  return sizeOf(to);
}
