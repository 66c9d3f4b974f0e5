import assert from "node:assert/strict";
import { bodyForce, porosity, velocity } from "./manufactured.ts";

for (const x of [[0.23, 0.61], [0.23, 0.61, 0.87]]) {
  Deno.test(`the manufactured flux in ${x.length}D has no divergence and does not cross a wall`, () => {
    const flux = (at, a) => porosity(at) * velocity(at)[a];
    const slopes = x.map((value, a) =>
      (flux(x.with(a, value + 1e-5), a) - flux(x.with(a, value - 1e-5), a)) /
      2e-5
    );
    assert.ok(
      Math.abs(slopes[0]) > 0.1 &&
        Math.abs(slopes.reduce((a, b) => a + b)) < 1e-8,
    );
    x.forEach((_, a) =>
      [0, 1].forEach((wall) =>
        assert.ok(Math.abs(velocity(x.with(a, wall))[a]) < 1e-15)
      )
    );
  });
}

Deno.test("the manufactured force has no part across a wall", () => {
  const [across, along] = bodyForce([0, 0.3]);
  assert.ok(Math.abs(across) < 1e-6 && Math.abs(along) > 0.1);
});
