import assert from "node:assert/strict";
import { figures } from "./findings.ts";
import { number, quantity } from "./format.ts";
import { gains } from "./headline.ts";
import { run, verdict } from "./testing/fixtures.ts";

Deno.test("number rounds, groups and raises exponents", () => {
  assert.deepEqual(
    [
      0,
      -0,
      0.012345,
      -2.5,
      350208,
      1234.5,
      1e-10,
      9.999e-5,
      2.5e8,
      "NaN",
      "-Infinity",
    ].map((v) => number(v)),
    [
      "0",
      "0",
      "0.0123",
      "−2.5",
      "350,208",
      "1,235",
      "10⁻¹⁰",
      "10⁻⁴",
      "2.5×10⁸",
      "NaN",
      "−Infinity",
    ],
  );
  assert.equal(quantity(0.004, "m"), "4\u00a0mm");
});

Deno.test("a value that just fails does not read as its limit", () => {
  const shown = figures(verdict({ value: 0.0120004, status: "fail" }));
  assert.deepEqual(shown, {
    value: "12.0004\u00a0mm",
    limit: "≤\u00a012\u00a0mm",
  });
});

Deno.test("gains tells a loss as plainly as a gain, and compares only like with like", () => {
  const against = (changes) =>
    gains([run(), run({ scheme: "balanced", ...changes })]).map((gain) =>
      gain.text
    );
  assert.deepEqual(
    against({ metrics: [verdict({ value: 0.001 })], steps: 220, seconds: 12 }),
    ["4× smaller error", "10× fewer steps", "2× slower"],
  );
  assert.equal(
    against({ metrics: [verdict({ value: 0.006 })] })[0],
    "1.5× larger error",
  );
  for (const unlike of [{ name: "other" }, { value: "NaN" }, { min: 0.001 }]) {
    assert.deepEqual(against({ metrics: [verdict(unlike)] }), [
      "same steps",
      "same time",
    ]);
  }
  assert.deepEqual(
    against({ diverged: { fault: "collapse", step: 3, time: 1 } }),
    [],
  );
});
