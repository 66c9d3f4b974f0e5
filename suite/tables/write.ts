/** Writes CSV. The only module that touches csv-stringify. */

import { stringify } from "csv-stringify/sync";

/** A line of names. One that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvHeader(names: readonly string[]): string {
  const inert = (name: string) =>
    /^\s*[-=+@＝＋－＠]/.test(name) ? `'${name}` : name;
  return stringify([names.map(inert)], { "quoted_match": /[;#]|^\s|\s$/ });
}

/** A line of numbers, each with the digits that give it back exactly. */
export function csvRow(values: readonly number[]): string {
  return `${values.join(",")}\n`;
}
