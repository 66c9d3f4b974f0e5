// @ts-nocheck: AssemblyScript, which asc checks when it builds kernels.wasm.
/**
 * Assembly by sum factorisation. A product of two basis functions is a quartic along each axis, so
 * a group's share of a term follows from the 5^d moments of its coefficient, an axis at a time.
 */

import {
  add,
  dimension,
  groupEnds,
  groupNodes,
  mad,
  mul,
  offsetAt,
  scratch,
  startOf,
  support,
  total,
  xiX,
  xiY,
  xiZ,
} from "./shared.ts";

// The layout of the scratch, in bytes.
const WEIGHTS: usize = 0,
  PLANE: usize = 1088,
  AFTER_X: usize = 2176,
  AFTER_Y: usize = 4224,
  LOCAL: usize = 7872;
/** A table of quartics: 9 pairs of nodes by 5 powers, then its transpose with rows of 10. */
const TABLE: usize = 768, TRANSPOSED: usize = 368;

/** moments[c][b][a] = Σ_p coefficient ξx^a ξy^b ξz^c */
export function sumMoments(
  group: i32,
  coefficient: usize,
  moments: usize,
): void {
  const from = startOf(group),
    to = startOf(group + 1),
    zero = f64x2.splat(0),
    xs = xiX,
    ys = xiY;
  const weights = scratch + WEIGHTS - from, plane = scratch + PLANE - from;
  for (let p = from; p < to; p += 16) {
    const c = v128.load(coefficient + p);
    v128.store(plane + p, p + 8 == to ? f64x2.replace_lane(c, 1, 0) : c);
  }
  for (let c = 0, planes = dimension == 3 ? 5 : 1; c < planes; c++) {
    if (c > 0) {
      for (let p = from; p < to; p += 16) {
        v128.store(plane + p, mul(v128.load(plane + p), v128.load(xiZ + p)));
      }
    }
    for (
      let b = 0, source = plane;
      b < 5;
      b++, moments += 40, source = weights
    ) {
      let m0 = zero, m1 = zero, m2 = zero, m3 = zero, m4 = zero;
      for (let p = from; p < to; p += 16) {
        const w = v128.load(source + p),
          x = v128.load(xs + p),
          x2 = mul(x, x),
          w1 = mul(w, x),
          w2 = mul(w, x2);
        v128.store(weights + p, mul(w, v128.load(ys + p)));
        m0 = add(m0, w),
          m1 = add(m1, w1),
          m2 = add(m2, w2),
          m3 = mad(w1, x2, m3),
          m4 = mad(w2, x2, m4);
      }
      store<f64>(moments, total(m0)),
        store<f64>(moments, total(m1), 8),
        store<f64>(moments, total(m2), 16);
      store<f64>(moments, total(m3), 24), store<f64>(moments, total(m4), 32);
    }
  }
}

/** c (+)= a b, where a has 5 columns and b has 5 rows of `width` bytes. */
function multiply(
  c: usize,
  a: usize,
  rows: usize,
  b: usize,
  width: usize,
  accumulate: bool,
): void {
  for (let j: usize = 0, end = a + 40 * rows; j < width; j += 32) {
    const at = b + j,
      b0 = v128.load(at),
      b1 = v128.load(at + width),
      b2 = v128.load(at + 2 * width);
    const b3 = v128.load(at + 3 * width), b4 = v128.load(at + 4 * width);
    if (j + 16 == width) {
      for (let k = a, out = c + j; k < end; k += 40, out += width) {
        const even = mad(
          v128.load64_splat(k, 32),
          b4,
          mad(v128.load64_splat(k, 16), b2, mul(v128.load64_splat(k), b0)),
        );
        const sum = add(
          even,
          mad(v128.load64_splat(k, 24), b3, mul(v128.load64_splat(k, 8), b1)),
        );
        v128.store(out, accumulate ? add(sum, v128.load(out)) : sum);
      }
      break;
    }
    const d0 = v128.load(at, 16),
      d1 = v128.load(at + width, 16),
      d2 = v128.load(at + 2 * width, 16);
    const d3 = v128.load(at + 3 * width, 16),
      d4 = v128.load(at + 4 * width, 16);
    for (let k = a, out = c + j; k < end; k += 40, out += width) {
      let x = v128.load64_splat(k), left = mul(x, b0), right = mul(x, d0);
      x = v128.load64_splat(k, 8),
        left = mad(x, b1, left),
        right = mad(x, d1, right);
      x = v128.load64_splat(k, 16),
        left = mad(x, b2, left),
        right = mad(x, d2, right);
      x = v128.load64_splat(k, 24),
        left = mad(x, b3, left),
        right = mad(x, d3, right);
      x = v128.load64_splat(k, 32),
        left = mad(x, b4, left),
        right = mad(x, d4, right);
      if (accumulate) {
        left = add(left, v128.load(out)),
          right = add(right, v128.load(out, 16));
      }
      v128.store(out, left);
      v128.store(out, right, 16);
    }
  }
}

function tableOf(
  tables: usize,
  ends: i32,
  axis: i32,
  test: i32,
  trial: i32,
): usize {
  return tables +
    TABLE *
      usize(
        4 * (ends >> 2 * axis & 3) + 2 * i32(test == axis) + i32(trial == axis),
      );
}

/** Sets the group's local matrix to one term, or adds the term to it. */
export function addTerm(
  group: i32,
  moments: usize,
  tables: usize,
  test: i32,
  trial: i32,
  accumulate: bool,
): void {
  const ends = load<i32>(groupEnds + (usize(group) << 2)),
    afterX = scratch + AFTER_X,
    afterY = scratch + AFTER_Y;
  const x = tableOf(tables, ends, 0, test, trial) + TRANSPOSED,
    y = tableOf(tables, ends, 1, test, trial);
  if (dimension == 2) {
    multiply(afterX, moments, 5, x, 80, false);
    multiply(scratch + LOCAL, y, 9, afterX, 80, accumulate);
    return;
  }
  multiply(afterX, moments, 25, x, 80, false);
  for (let c: usize = 0; c < 5; c++) {
    multiply(afterY + 720 * c, y, 9, afterX + 400 * c, 80, false);
  }
  multiply(
    scratch + LOCAL,
    tableOf(tables, ends, 2, test, trial),
    9,
    afterY,
    720,
    accumulate,
  );
}

/**
 * Adds the local matrix. For each pair of nodes, `pairs` has its byte offsets there and in the row.
 * Along x the local entries are `stride` bytes apart.
 */
export function addLocal(
  group: i32,
  matrix: usize,
  width: usize,
  pairs: usize,
  stride: usize,
  factor: f64,
  rowWeight: usize,
): void {
  const nodes = groupNodes + (usize(group * support) << 2),
    local = scratch + LOCAL,
    length = usize(support) << 2;
  for (let n: usize = 0; n < length; n += 4, pairs += length) {
    const node = offsetAt(nodes + n), row = matrix + node * width;
    const weight = rowWeight == 0
      ? factor
      : factor * load<f64>(rowWeight + node);
    if (weight == 0) continue;
    for (let at = pairs; at < pairs + length; at += 12) {
      const source = local + load<u16>(at);
      const a = row + load<u16>(at, 2),
        b = row + load<u16>(at, 6),
        c = row + load<u16>(at, 10);
      store<f64>(a, load<f64>(a) + weight * load<f64>(source));
      store<f64>(b, load<f64>(b) + weight * load<f64>(source + stride));
      store<f64>(c, load<f64>(c) + weight * load<f64>(source + 2 * stride));
    }
  }
}
