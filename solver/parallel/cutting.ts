/** Shares a row of planes among ranks by their work. */

/** Each part's work, for the planes at which they start. */
export function loadsOf(
  work: ArrayLike<number>,
  starts: readonly number[],
): number[] {
  return starts.slice(1).map((end, part) => {
    let load = 0;
    for (let plane = starts[part]; plane < end; plane++) load += work[plane];
    return load;
  });
}

/**
 * Each part's first plane, and the end of the last. The most work in a part is the least possible,
 * and within that each cut is as near as it can be to an even share.
 */
export function cutEvenly(work: ArrayLike<number>, parts: number): number[] {
  const planes = work.length, before = [0];
  for (let k = 0; k < planes; k++) before.push(before[k] + work[k]);
  /** The earliest that each part can start, if none may have more than this. */
  const earliest = (most: number): number[] => {
    const starts = [planes];
    for (let at = planes; starts.length <= parts; starts.unshift(at)) {
      while (at > 0 && before[starts[0]] - before[at - 1] <= most) at--;
    }
    return starts;
  };
  let tooLittle = 0, most = before[planes];
  for (let k = 0; k < 50; k++) {
    const middle = (tooLittle + most) / 2;
    if (earliest(middle)[0] === 0) most = middle;
    else tooLittle = middle;
  }
  const starts = earliest(most);
  for (let part = 1; part < parts; part++) {
    const last = starts[part - 1], left = parts - part;
    const aim = before[last] + (before[planes] - before[last]) / (left + 1);
    let at = Math.max(starts[part], Math.min(planes, last + 1));
    while (
      at < planes - left && before[at + 1] - before[last] <= most &&
      before[at + 1] - aim < aim - before[at]
    ) at++;
    starts[part] = at;
  }
  return starts;
}
