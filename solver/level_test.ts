import assert from "node:assert/strict";
import { finish, tank } from "./testing/setups.ts";

async function levels(regions, at, more = {}) {
  const probes = at.map((x, k) => ({ name: `p${k}`, kind: "level", at: x }));
  const grid = {
      size: [0.2, 0.3, ...at[0].length > 1 ? [0.1] : []],
      cell: 0.02,
    },
    time = { end: 1e-6, step: 1e-6 };
  const fluid = { regions: regions.map((box) => ({ box })) };
  const { probes: values } = await finish(
    tank(2, false, {
      grid,
      fluid,
      time,
      probes,
      output: {},
      scheme: "mixed-vms",
      ...more,
    }),
  );
  return [...values.values()];
}

function near(actual, expected) {
  actual.forEach((value, k) =>
    assert.ok(
      Math.abs(value - expected[k]) < 2e-4,
      `${actual} is not ${expected}`,
    )
  );
}

Deno.test("a level is exact between nodes, for a film, and inside porous ground", async () => {
  for (const depth of [0.005, 0.02, 0.105, 0.115, 0.3]) {
    near(await levels([[[0, 0], [0.2, depth]]], [[0], [0.113]]), [
      depth,
      depth,
    ]);
  }
  const porous = [{
    box: [[0.06, 0], [0.2, 0.3]],
    porosity: 0.3,
    conductivity: 0.1,
  }];
  near(await levels([[[0, 0], [0.2, 0.105]]], [[0.06], [0.15]], { porous }), [
    0.105,
    0.105,
  ]);
});

Deno.test("a level is 0 where dry, passes over spray, and finds the top of a falling body", async () => {
  const pool = [[0, 0], [0.08, 0.05]];
  near(await levels([pool, [[0.01, 0.19], [0.03, 0.21]]], [[0.02], [0.18]]), [
    0.05,
    0,
  ]);
  near(await levels([pool, [[0, 0.15], [0.08, 0.25]]], [[0.02]]), [0.25]);
});

Deno.test("a level in 3D is taken at x and z", async () => {
  near(
    await levels([[[0, 0, 0], [0.2, 0.065, 0.04]]], [[0.1, 0], [0.1, 0.1]]),
    [0.065, 0],
  );
});
