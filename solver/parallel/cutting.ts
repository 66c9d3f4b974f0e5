/** Shares a row of planes among ranks by their work. */

/** The work of a part that has the planes from one up to another. More planes are never less work. */
export type Load = (from: number, to: number) => number;

/** The Load that sums a value of each plane, over a range that may reach past the row. */
export function summing(values: readonly number[]): Load {
  const before = [0];
  values.forEach((value, k) => before.push(before[k] + value));
  return (from, to) =>
    before[Math.min(to, values.length)] - before[Math.max(0, from)];
}

/** Each part's work, for the planes at which they start. */
export function loadsOf(load: Load, starts: readonly number[]): number[] {
  return starts.slice(1).map((end, part) => load(starts[part], end));
}

/**
 * Each part's first plane, and the end of the last. The most work in a part is the least possible,
 * and within that each part is as near as it can be to an even share of what is left.
 */
export function cutEvenly(load: Load, planes: number, parts: number): number[] {
  /** The earliest that each part can start, if none may have more than this. */
  const earliest = (most: number): number[] => {
    const starts = [planes];
    for (let at = planes; starts.length <= parts; starts.unshift(at)) {
      while (at > 0 && load(at - 1, starts[0]) <= most) at--;
    }
    return starts;
  };
  let tooLittle = 0, most = load(0, planes);
  for (let k = 0; k < 30; k++) {
    const middle = (tooLittle + most) / 2;
    if (earliest(middle)[0] === 0) most = middle;
    else tooLittle = middle;
  }
  const starts = earliest(most);
  for (let part = 1; part < parts; part++) {
    const last = starts[part - 1], left = parts - part;
    const aim = load(last, planes) / (left + 1);
    let at = Math.max(starts[part], Math.min(planes, last + 1));
    while (
      at < planes - left && load(last, at + 1) <= most &&
      load(last, at + 1) - aim < aim - load(last, at)
    ) at++;
    starts[part] = at;
  }
  return starts;
}
