/** The root, to round-off, of a function that is positive at `low` and not at `high`. */
export function bisect(
  f: (x: number) => number,
  low: number,
  high: number,
): number {
  for (let halving = 0; halving < 64; halving++) {
    const middle = (low + high) / 2;
    if (f(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}
