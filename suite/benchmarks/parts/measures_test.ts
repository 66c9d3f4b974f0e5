import assert from "node:assert/strict";
import { largest, last, mean, order, rms, spaced, within } from "./measures.ts";
import { fitOscillation } from "./oscillation.ts";

Deno.test("a measure of nothing, or of a NaN, is NaN", () => {
  for (const measure of [largest, mean, rms, last]) {
    assert.deepEqual([measure([]), measure([1, NaN])], [NaN, NaN]);
  }
  assert.ok(Number.isNaN(largest([NaN, 1])));
});

Deno.test("a range takes its ends despite round-off", () => {
  assert.deepEqual(within([0.1, 0.1 + 0.2, 0.4], [1, 2, 3], 0.1, 0.3), [1, 2]);
});

Deno.test("the order of a power law is its exponent", () => {
  assert.ok(
    Math.abs(
      order([1, 0.5, 0.2], [1, 0.5, 0.2].map((h) => 3 * h ** 1.7)) - 1.7,
    ) < 1e-12,
  );
});

Deno.test("a damped, offset sinusoid gives back its period and its loss", () => {
  const t = spaced(0, 2.1, 140);
  for (const rate of [0.2, -0.05]) {
    const { period, loss } = fitOscillation(
      t,
      t.map((time) =>
        5 + Math.exp(-rate * time) * Math.cos(2 * Math.PI * time / 0.8 + 1)
      ),
      0.75,
    );
    assert.ok(
      Math.abs(period - 0.8) < 1e-5 &&
        Math.abs(loss + Math.expm1(-1.6 * rate)) < 1e-4,
      `${period}, ${loss}`,
    );
  }
});
