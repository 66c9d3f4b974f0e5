/**
 * The broken line through the points at x, held constant beyond its ends; NaN if there is no point.
 *
 * @param xs In rising order.
 */
export function interpolate(
  xs: ArrayLike<number>,
  ys: ArrayLike<number>,
  x: number,
): number {
  let low = 0, high = xs.length - 1;
  if (high < 0 || Number.isNaN(x)) return NaN;
  if (x <= xs[low]) return ys[low];
  if (x >= xs[high]) return ys[high];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  if (x === xs[low]) return ys[low];
  return ys[low] + (ys[high] - ys[low]) * (x - xs[low]) / (xs[high] - xs[low]);
}
