/** Reads numbers with either decimal mark, grouped thousands and Fortran's exponents. */

/** A decimal mark. */
export type Mark = "." | ",";

const grammar = (mark: string, group: string) =>
  new RegExp(
    String.raw`^([-+]?)(?=[${mark}]?\d)` +
      String.raw`([1-9]\d{0,2}(?:[${group}\s'’]\d{3})+|\d*)` +
      // Fortran leaves the letter out of an exponent with three digits.
      String
        .raw`(?:[${mark}](\d*))?(?:[edq]([-+]?\d+)|(?<=[${mark}]\d+)([-+]\d{3}))?$`,
    "i",
  );
const GRAMMAR = { ".": grammar(".", ","), ",": grammar(",", ".") };

/** The value of a cell if `mark` is the decimal mark, or NaN if it is then no number. */
export function numberWith(mark: Mark, cell: string): number {
  if (cell.length > 400) return NaN;
  const parts = GRAMMAR[mark].exec(cell.replaceAll("−", "-").replace(/^'/, ""));
  if (!parts) return NaN;
  const [, sign, whole, fraction = "", exponent, bare] = parts;
  return Number(
    `${sign}0${whole.replace(/\D/g, "")}.${fraction}e${exponent ?? bare ?? 0}`,
  );
}

/** Whether a cell is a number with either mark. */
export function isNumeral(cell: string): boolean {
  return !Number.isNaN(numberWith(".", cell)) ||
    !Number.isNaN(numberWith(",", cell));
}

/** The decimal marks that some cell proves: `0,5` proves the comma, and `1,234` nothing. */
export function provenMarks(cells: readonly string[]): Mark[] {
  return ([[".", ","], [",", "."]] as const).filter(([mark, other]) =>
    cells.some((cell) =>
      cell.includes(mark) && Number.isNaN(numberWith(other, cell)) &&
      !Number.isNaN(numberWith(mark, cell))
    )
  ).map(([mark]) => mark);
}
