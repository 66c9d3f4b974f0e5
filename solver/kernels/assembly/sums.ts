// @ts-nocheck: AssemblyScript, which asc checks when it builds kernels.wasm.
/** Sums of products of rows, sixteen points at a time. */

import { localEnd, mad, mul } from "./shared.ts";

/**
 * `program` is records of 16 bytes. One that starts a sum holds its target and its number of
 * products; each product holds two addresses and a factor. `start` and `length` are in bytes.
 */
export function evaluateSums(
  program: usize,
  end: usize,
  start: usize,
  length: usize,
): void {
  const zero = f64x2.splat(0), limit = localEnd;
  for (let q: usize = 0; q < length; q += 128) {
    const stored = start + q;
    for (let at = program; at < end;) {
      const into = load<usize>(at) + q, last = at + (load<usize>(at, 4) << 4);
      let s0 = zero,
        s1 = zero,
        s2 = zero,
        s3 = zero,
        s4 = zero,
        s5 = zero,
        s6 = zero,
        s7 = zero;
      for (at += 16; at <= last; at += 16) {
        let a = load<usize>(at), b = load<usize>(at, 4);
        a += select<usize>(q, stored, a < limit);
        b += select<usize>(q, stored, b < limit);
        const factor = v128.load64_splat(at, 8);
        s0 = mad(mul(v128.load(a), v128.load(b)), factor, s0);
        s1 = mad(mul(v128.load(a, 16), v128.load(b, 16)), factor, s1);
        s2 = mad(mul(v128.load(a, 32), v128.load(b, 32)), factor, s2);
        s3 = mad(mul(v128.load(a, 48), v128.load(b, 48)), factor, s3);
        s4 = mad(mul(v128.load(a, 64), v128.load(b, 64)), factor, s4);
        s5 = mad(mul(v128.load(a, 80), v128.load(b, 80)), factor, s5);
        s6 = mad(mul(v128.load(a, 96), v128.load(b, 96)), factor, s6);
        s7 = mad(mul(v128.load(a, 112), v128.load(b, 112)), factor, s7);
      }
      v128.store(into, s0),
        v128.store(into, s1, 16),
        v128.store(into, s2, 32),
        v128.store(into, s3, 48);
      v128.store(into, s4, 64),
        v128.store(into, s5, 80),
        v128.store(into, s6, 96),
        v128.store(into, s7, 112);
    }
  }
}
