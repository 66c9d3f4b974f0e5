/**
 * Solves `below[i] x[i−1] + diagonal[i] x[i] + above[i] x[i+1] = right[i]` by Thomas's algorithm,
 * which needs a dominant diagonal.
 */
export function solveTridiagonal(
  rows: { below: number; diagonal: number; above: number; right: number }[],
): number[] {
  const ratio: number[] = [], x: number[] = [];
  rows.forEach(({ below, diagonal, above, right }, i) => {
    const pivot = diagonal - (i ? below * ratio[i - 1] : 0);
    ratio.push(above / pivot);
    x.push((right - (i ? below * x[i - 1] : 0)) / pivot);
  });
  for (let i = rows.length - 2; i >= 0; i--) x[i] -= ratio[i] * x[i + 1];
  return x;
}
