import assert from "node:assert/strict";
import { parseCase } from "../case/parse.ts";
import { estimate } from "./estimate.ts";
import { examineFill, examineSolution } from "./health.ts";
import { worstNode } from "../schemes/scheme.ts";
import { DivergenceError } from "../state.ts";
import { finish, tank, wetRow } from "../testing/setups.ts";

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
    // The tilt sets the water moving, so that there is a drag to overshoot.
    tank(2, false, { porous, scheme: "fractional-step", gravity: [1, -9.81] }),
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

Deno.test("a solution is judged as not finite, then as unconverged, then by its travel", () => {
  const examine = (travel, solution) =>
    examineSolution({
      fill: [1, 1],
      displacement: [[0, travel]],
      domain: wetRow(2, 0.5),
    }, { newton: 2, residuals: [4, 9, 1], ...solution });
  const overflow = {
    fault: "not-finite",
    seen: "the solution is not a finite number",
  };
  assert.equal(examine(5), undefined);
  assert.deepEqual(examine(-5.01), {
    fault: "runaway",
    node: 1,
    seen: "the water would cross 10.0 cells in one step",
  });
  assert.deepEqual(examine(9, { stuckAt: 0 }), {
    fault: "unconverged",
    node: 0,
    seen: "2.5e-1 of the residual is left after 2 solves",
  });
  assert.deepEqual(examine(NaN), { ...overflow, node: 1 });
  assert.deepEqual(examine(1, { residuals: [1, NaN], stuckAt: 7 }), {
    ...overflow,
    node: 7,
  });
});

Deno.test("water collapses once a tenth of it is excess, or a node is filled four times over", () => {
  const examine = (fill, room) => {
    const domain = wetRow(fill.length);
    domain.bins.wet.node.set(fill.map((_, i) => i + 1));
    return examineFill({
      fill: [...fill, 99],
      ground: { room: [99, ...room] },
      domain,
    });
  };
  assert.equal(examine([], []), undefined);
  assert.equal(examine([0.5, 2], [32, 2]), undefined);
  assert.equal(examine([1, 4], [99, 1]), undefined);
  assert.equal(examine([4.01, 1], [1, 99]).node, 0);
  assert.deepEqual(examine([0.5, 2, 2], [28, 1, 1]), {
    fault: "collapse",
    node: 1,
    seen:
      "the water is collapsing: 11% of its volume is lost to crowding, and a node holds 2.0 times what fits",
  });
});

Deno.test("the worst node has the largest weighted residual of any field, or the first NaN", () => {
  const weight = [[1, 1, 1, 1], [1, 4, 4, 1]], { wet } = wetRow(3).bins;
  assert.equal(worstNode([[3, 0, 0, 9], [0, -1, 1, 0]], weight, wet), 1);
  assert.equal(worstNode([[0, 0, 0.1, 0]], weight, wet), 2);
  assert.equal(worstNode([[3, 0, 0, 0], [0, 0, NaN, 0]], weight, wet), 2);
});
