import assert from "node:assert/strict";

/** Asserts that a value is within a share `tolerance` of the expected one. NaN fails. */
export function near(actual: number, expected: number, tolerance = 1e-7): void {
  assert.ok(
    Math.abs(actual - expected) <= tolerance * Math.abs(expected),
    `${actual} is not within a share ${tolerance} of ${expected}`,
  );
}
