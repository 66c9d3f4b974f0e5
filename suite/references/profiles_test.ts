import assert from "node:assert/strict";
import { interpolate } from "./interpolate.ts";
import { profileError } from "./profiles.ts";
import { near } from "./testing/near.ts";

Deno.test("interpolate() is linear inside and constant outside", () => {
  const at = (x) => interpolate([0, 1, 3], [5, 7, 3], x);
  assert.deepEqual([-1, 0.5, 1, 2.5, 9, NaN].map(at), [5, 6, 7, 4, 3, NaN]);
  assert.equal(interpolate([], [], 0), NaN);
});

const series = { t: [0.1 + 0.2, 0.3, 1, 1], x: [1, 0, 0, 1], y: [2, 0, 1, 1] };

Deno.test("profileError() weighs every point after t = 0 alike", () => {
  const error = profileError(series, [
    { time: 0, x: [0], y: [99] },
    { time: 0.3, x: [0.5, 7], y: [0, 0] },
    { time: 1, x: [0.5], y: [4] },
  ]);
  near(error, Math.sqrt((1 + 4 + 9) / 3));
});

Deno.test("profileError() is NaN when something is missing", () => {
  assert.equal(profileError(series, [{ time: 0.5, x: [0], y: [0] }]), NaN);
  assert.equal(profileError(series, []), NaN);
});
