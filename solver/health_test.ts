import assert from "node:assert/strict";
import { parseCase } from "./case/parse.ts";
import { estimate } from "./estimate.ts";
import { DivergenceError } from "./state.ts";
import { finish, tank } from "./testing/setups.ts";

async function failure(input) {
  const error = await finish(input).then(
    () => assert.fail("it ran to its end"),
    (error) => error,
  );
  assert.ok(error instanceof DivergenceError, error);
  assert.match(
    error.message,
    new RegExp(
      `^Step ${error.at.step} \\(from t = .* s\\) failed near \\(.*, .*\\) m: .*time\\.step`,
    ),
  );
  return error;
}

const deep = {
  grid: { size: [0.1, 0.24], cell: 0.01 },
  fluid: { regions: [{ box: [[0, 0], [0.1, 0.2]] }] },
  scheme: "mixed-vms",
  output: {},
};

Deno.test("a tank past its step limit is stopped as collapsing, though Newton converges", async () => {
  const input = tank(2, false, { ...deep, time: { end: 10, step: 0.01 } });
  const error = await failure(input);
  assert.equal(error.fault, "collapse");
  assert.match(
    error.message,
    /the limit from the pressure at the water's depth/,
  );
  assert.ok(estimate(parseCase(input)).stableStep < 0.01);
});

Deno.test("the same tank holds with an automatic step, and with the balanced scheme", async () => {
  const probes = [{ name: "centre", kind: "centre-of-mass" }];
  for (
    const more of [{ time: { end: 0.4 } }, {
      time: { end: 1, step: 0.01 },
      scheme: "balanced",
    }]
  ) {
    const state = await finish(tank(2, false, { ...deep, probes, ...more }));
    assert.ok(Math.abs(state.probes.get("centre_y") - 0.1) < 1e-4);
  }
});

Deno.test("a step that does not converge is reported", async () => {
  const error = await failure(
    tank(2, true, { scheme: "mixed-vms", numerics: { newtonLimit: 1 } }),
  );
  assert.deepEqual([error.fault, error.at.step], ["unconverged", 1]);
});

Deno.test("numbers that overflow are reported", async () => {
  const error = await failure(
    tank(2, false, { bodyForce: ([x]) => [1e300 * x, 0] }),
  );
  assert.equal(error.fault, "not-finite");
});

Deno.test("explicit drag in fine soil runs away at once, and the message gives its limit", async () => {
  const porous = [{
    box: [[0, 0], [0.12, 0.12]],
    porosity: 0.4,
    conductivity: 1e-5,
  }];
  const error = await failure(
    tank(2, false, { porous, scheme: "fractional-step" }),
  );
  assert.ok(error.at.step < 5);
  assert.match(
    error.message,
    /below 0\.0000051 s, the limit from explicit drag/,
  );
});

Deno.test("an automatic step that fails is tried again, smaller", async () => {
  const input = tank(2, true, {
    fluid: { regions: [{ box: [[0, 0], [0.04, 0.1]] }] },
    time: { end: 0.1 },
    output: { every: 0.1 },
  });
  const [easy, hard] = [
    await finish(input),
    await finish({ ...input, numerics: { newtonLimit: 2 } }),
  ];
  assert.equal(easy.work.retries, 0);
  assert.ok(hard.work.retries > 0 && hard.work.steps > easy.work.steps);
  assert.equal(hard.cloud.count, easy.cloud.count);
});
