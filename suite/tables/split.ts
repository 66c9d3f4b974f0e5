/** Splits text into rows of cells. The only module that touches csv-parse. */

import { CsvError, parse } from "csv-parse/sync";

/** What may stand between cells, in the order in which they are tried. A space means any blanks. */
export const DELIMITERS = [";", "\t", "|", ",", " "] as const;
/** One of {@link DELIMITERS}. */
export type Delimiter = typeof DELIMITERS[number];

/** A row without its empty last cells, and the line that it starts on. */
export interface Row {
  line: number;
  cells: string[];
}

/** The most lines that one quoted cell may span. */
const LONGEST_CELL = 50;

/** The cells of one row. */
export function splitRow(text: string, delimiter: Delimiter): string[] {
  return cellsOf(text, delimiter) ??
    cellsOf(text.replaceAll('"', ""), delimiter)!;
}

/** The rows from the line at index `from` on. Lines for which `skip` holds are left out. */
export function* splitRows(
  lines: readonly string[],
  { from, delimiter, skip }: {
    from: number;
    delimiter: Delimiter;
    skip: (text: string) => boolean;
  },
): Generator<Row> {
  for (let i = from; i < lines.length; i++) {
    if (skip(lines[i])) continue;
    const line = i + 1;
    let cells = cellsOf(lines[i], delimiter);
    if (!cells) {
      const ahead = lines.slice(line, line + LONGEST_CELL);
      const more = 1 + ahead.findIndex((l) => l.split('"').length % 2 === 0);
      cells = cellsOf(lines.slice(i, line + more).join(" "), delimiter, false);
      if (cells) i += more;
    }
    yield { line, cells: cells ?? splitRow(lines[i], delimiter) };
  }
}

/** `undefined` if a quote is left open. */
function cellsOf(
  text: string,
  delimiter: Delimiter,
  relaxQuotes = true,
): string[] | undefined {
  const row = delimiter === " " ? text.trim().replace(/\s+/g, " ") : text;
  let cells: string[];
  if (!row.includes('"')) cells = row.split(delimiter);
  else {
    try {
      const padded = delimiter !== " " && delimiter !== "\t";
      [cells = []] = parse(row, { delimiter, trim: padded, relaxQuotes });
    } catch (error) {
      if (error instanceof CsvError) return;
      throw error;
    }
  }
  cells = cells.map((cell) => cell.trim());
  while (cells.at(-1) === "") cells.pop();
  return cells;
}
