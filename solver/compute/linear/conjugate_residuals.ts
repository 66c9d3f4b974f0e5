/** Solves B x = b for a B that is near the identity but not symmetric, by generalised conjugate residuals. */

import type { Whole } from "../../parallel/whole.ts";

/** Directions that are kept, and iterations in all. */
const KEPT = 20, MOST_ITERATIONS = 100;

function ownDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function add(to: Float64Array, factor: number, from: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * from[i];
}

const ownLargest = (a: Float64Array): number =>
  a.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

/**
 * Sets `x`, and uses up `b`. It stops once no residual exceeds `allowed` of the largest x.
 *
 * @returns The number of iterations, and the largest residual over the largest x; 0 if that is allowed.
 */
export function conjugateResiduals(
  x: Float64Array,
  b: Float64Array,
  apply: (v: Float64Array) => Float64Array,
  allowed: (size: number) => number,
  whole: Whole,
): { iterations: number; error: number } {
  const dot = (a: Float64Array, b: Float64Array): number =>
      whole.sum(ownDot(a, b)),
    largest = (a: Float64Array): number => whole.max(ownLargest(a));
  const kept: [Float64Array, Float64Array, number][] = [];
  x.fill(0);
  for (let iterations = 1;; iterations++) {
    const wrong = largest(b), size = largest(x);
    if (wrong <= allowed(size)) {
      add(x, 1, b);
      return { iterations, error: 0 };
    }
    if (iterations === MOST_ITERATIONS || !Number.isFinite(wrong)) {
      return { iterations, error: wrong / size };
    }
    const direction = b.slice(), image = apply(direction);
    for (const [before, itsImage, square] of kept) {
      const share = -dot(image, itsImage) / square;
      add(direction, share, before), add(image, share, itsImage);
    }
    const square = dot(image, image), length = dot(b, image) / square;
    add(x, length, direction), add(b, -length, image);
    if (kept.push([direction, image, square]) > KEPT) kept.shift();
  }
}
