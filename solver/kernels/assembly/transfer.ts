// @ts-nocheck: AssemblyScript, which asc checks when it builds kernels.wasm.
/**
 * Interpolation and its transpose. Within a group a field is one polynomial in ξ, so its nodal
 * values are turned into the coefficients of ξx^a ξy^b ξz^c once, and points are then taken two at
 * a time by Horner's rule. Projection sums moments of ξ and turns them into nodal values once.
 */

import {
  add,
  dimension,
  groupEnds,
  groupNodes,
  mad,
  mul,
  offsetAt,
  perMetre,
  rowBytes,
  scratch,
  startOf,
  support,
  total,
  xiX,
  xiY,
  xiZ,
} from "./shared.ts";

/** Three nodal values into three coefficients, a missing node extrapolated from the other two. */
function toPowers(at: usize, step: usize, end: i32): void {
  let low = load<f64>(at), high = load<f64>(at + 2 * step);
  const middle = load<f64>(at + step);
  if (end != 0) {
    if (end == 1) low = 2 * middle - high;
    else high = 2 * middle - low;
  }
  const curve = 0.5 * (low + high) - middle;
  store<f64>(at, middle + 0.25 * curve);
  store<f64>(at + step, 0.5 * (high - low));
  store<f64>(at + 2 * step, curve);
}

/** The transpose of `toPowers`. */
function toNodes(at: usize, step: usize, end: i32): void {
  const zeroth = load<f64>(at), first = load<f64>(at + step);
  let even = 0.125 * zeroth + 0.5 * load<f64>(at + 2 * step);
  if (end != 0) even = end == 1 ? 0.5 * first : -0.5 * first;
  store<f64>(at, even - 0.5 * first);
  store<f64>(at + step, zeroth - 2 * even);
  store<f64>(at + 2 * step, even + 0.5 * first);
}

/** Weighs each node by its offset along an axis. */
function applyLever(c: usize, axis: i32): void {
  const step: usize = axis == 0 ? 8 : axis == 1 ? 24 : 72;
  for (
    let block = c, end = c + (usize(support) << 3);
    block < end;
    block += 3 * step
  ) {
    for (let at = block; at < block + step; at += 8) {
      store<f64>(at, -load<f64>(at));
      store<f64>(at + step, 0);
    }
  }
}

function gatherPowers(c: usize, group: i32, field: usize, lever: i32): void {
  const ends = load<i32>(groupEnds + (usize(group) << 2)),
    last = c + (usize(support) << 3);
  let nodes = groupNodes + (usize(group * support) << 2);
  for (let at = c; at < last; at += 24, nodes += 12) {
    store<f64>(at, load<f64>(field + offsetAt(nodes)));
    store<f64>(at, load<f64>(field + offsetAt(nodes + 4)), 8);
    store<f64>(at, load<f64>(field + offsetAt(nodes + 8)), 16);
  }
  if (lever >= 0) applyLever(c, lever);
  for (let at = c; at < last; at += 72) {
    toPowers(at, 8, ends & 3);
    toPowers(at + 24, 8, ends & 3);
    toPowers(at + 48, 8, ends & 3);
    toPowers(at, 24, ends >> 2 & 3);
    toPowers(at + 8, 24, ends >> 2 & 3);
    toPowers(at + 16, 24, ends >> 2 & 3);
  }
  if (dimension == 3) {
    for (let at = c; at < c + 72; at += 8) toPowers(at, 72, ends >> 4);
  }
}

function scatterMoments(c: usize, group: i32, field: usize, lever: i32): void {
  const ends = load<i32>(groupEnds + (usize(group) << 2)),
    last = c + (usize(support) << 3);
  if (dimension == 3) {
    for (let at = c; at < c + 72; at += 8) toNodes(at, 72, ends >> 4);
  }
  for (let at = c; at < last; at += 72) {
    toNodes(at, 24, ends >> 2 & 3);
    toNodes(at + 8, 24, ends >> 2 & 3);
    toNodes(at + 16, 24, ends >> 2 & 3);
    toNodes(at, 8, ends & 3);
    toNodes(at + 24, 8, ends & 3);
    toNodes(at + 48, 8, ends & 3);
  }
  if (lever >= 0) applyLever(c, lever);
  let nodes = groupNodes + (usize(group * support) << 2);
  for (let at = c; at < last; at += 24, nodes += 12) {
    const a = field + offsetAt(nodes),
      b = field + offsetAt(nodes + 4),
      d = field + offsetAt(nodes + 8);
    store<f64>(a, load<f64>(a) + load<f64>(at));
    store<f64>(b, load<f64>(b) + load<f64>(at, 8));
    store<f64>(d, load<f64>(d) + load<f64>(at, 16));
  }
}

/** A group with an odd count writes one value too many, which the next group overwrites. */
export function interpolate(
  first: i32,
  end: i32,
  field: usize,
  jet: usize,
  gradient: bool,
  lever: i32,
): void {
  const c = scratch,
    top = c + (usize(support - 9) << 3),
    scale = f64x2.splat(perMetre);
  const xs = xiX,
    ys = xiY,
    zs = xiZ,
    step = rowBytes,
    values = jet - startOf(first);
  for (let group = first; group < end; group++) {
    gatherPowers(c, group, field, lever);
    const from = startOf(group), to = startOf(group + 1);
    for (let k = top; k != c - 72; k -= 72) {
      const c00 = v128.load64_splat(k),
        c10 = v128.load64_splat(k, 8),
        c20 = v128.load64_splat(k, 16);
      const c01 = v128.load64_splat(k, 24),
        c11 = v128.load64_splat(k, 32),
        c21 = v128.load64_splat(k, 40);
      const c02 = v128.load64_splat(k, 48),
        c12 = v128.load64_splat(k, 56),
        c22 = v128.load64_splat(k, 64);
      for (let p = from; p < to; p += 16) {
        const x = v128.load(xs + p), y = v128.load(ys + p), out = values + p;
        const a0 = mul(c20, x), a1 = mul(c21, x), a2 = mul(c22, x);
        const b0 = add(a0, c10), b1 = add(a1, c11), b2 = add(a2, c12);
        const curve = mul(mad(b2, x, c02), y),
          slope = add(curve, mad(b1, x, c01));
        const value = mad(slope, y, mad(b0, x, c00));
        if (!gradient) {
          v128.store(
            out,
            k == top ? value : mad(v128.load(out), v128.load(zs + p), value),
          );
          continue;
        }
        const dx = mul(
          mad(mad(add(a2, b2), y, add(a1, b1)), y, add(a0, b0)),
          scale,
        );
        const dy = mul(add(slope, curve), scale);
        if (k == top) {
          v128.store(out, value);
          v128.store(out + step, dx);
          v128.store(out + 2 * step, dy);
        } else {
          const z = v128.load(zs + p),
            above = v128.load(out),
            dz = mul(above, scale);
          v128.store(out, mad(above, z, value));
          v128.store(out + step, mad(v128.load(out + step), z, dx));
          v128.store(out + 2 * step, mad(v128.load(out + 2 * step), z, dy));
          v128.store(
            out + 3 * step,
            k == c ? mad(v128.load(out + 3 * step), z, dz) : dz,
          );
        }
      }
    }
  }
}

/** `jet` is the address of the batch's first point. */
export function project(
  first: i32,
  end: i32,
  jet: usize,
  field: usize,
  gradient: bool,
  lever: i32,
): void {
  const c = scratch,
    planes = support / 9,
    scale = f64x2.splat(perMetre),
    zero = f64x2.splat(0);
  const xs = xiX,
    ys = xiY,
    zs = xiZ,
    step = rowBytes,
    values = jet - startOf(first);
  for (let group = first; group < end; group++) {
    const from = startOf(group), to = startOf(group + 1);
    for (let k = 0; k < planes; k++) {
      let m00 = zero,
        m10 = zero,
        m20 = zero,
        m01 = zero,
        m11 = zero,
        m21 = zero,
        m02 = zero,
        m12 = zero,
        m22 = zero;
      if (gradient) {
        for (let p = from; p < to; p += 16) {
          const at = values + p;
          let u = v128.load(at),
            w = mul(v128.load(at + step), scale),
            dy = mul(v128.load(at + 2 * step), scale);
          if (k > 0) {
            const z = v128.load(zs + p),
              dz = mul(v128.load(at + 3 * step), scale);
            u = mad(u, z, dz), w = mul(w, z), dy = mul(dy, z);
            if (k > 1) u = mul(add(u, dz), z), w = mul(w, z), dy = mul(dy, z);
          }
          if (p + 8 == to) {
            u = f64x2.replace_lane(u, 1, 0),
              w = f64x2.replace_lane(w, 1, 0),
              dy = f64x2.replace_lane(dy, 1, 0);
          }
          const x = v128.load(xs + p), y = v128.load(ys + p);
          let t = mad(u, x, w);
          m00 = add(m00, u), m10 = add(m10, t), m20 = mad(add(t, w), x, m20);
          u = mad(u, y, dy), w = mul(w, y), t = mad(u, x, w);
          m01 = add(m01, u), m11 = add(m11, t), m21 = mad(add(t, w), x, m21);
          u = mul(add(u, dy), y), w = mul(w, y), t = mad(u, x, w);
          m02 = add(m02, u), m12 = add(m12, t), m22 = mad(add(t, w), x, m22);
        }
      } else {
        for (let p = from; p < to; p += 16) {
          let u = v128.load(values + p);
          if (k > 0) {
            const z = v128.load(zs + p);
            u = mul(u, k > 1 ? mul(z, z) : z);
          }
          if (p + 8 == to) u = f64x2.replace_lane(u, 1, 0);
          const x = v128.load(xs + p), y = v128.load(ys + p);
          let t = mul(u, x);
          m00 = add(m00, u), m10 = add(m10, t), m20 = mad(t, x, m20);
          u = mul(u, y), t = mul(u, x);
          m01 = add(m01, u), m11 = add(m11, t), m21 = mad(t, x, m21);
          u = mul(u, y), t = mul(u, x);
          m02 = add(m02, u), m12 = add(m12, t), m22 = mad(t, x, m22);
        }
      }
      const out = c + 72 * usize(k);
      store<f64>(out, total(m00)),
        store<f64>(out, total(m10), 8),
        store<f64>(out, total(m20), 16);
      store<f64>(out, total(m01), 24),
        store<f64>(out, total(m11), 32),
        store<f64>(out, total(m21), 40);
      store<f64>(out, total(m02), 48),
        store<f64>(out, total(m12), 56),
        store<f64>(out, total(m22), 64);
    }
    scatterMoments(c, group, field, lever);
  }
}
