import assert from "node:assert/strict";
import { collectWork } from "./series.ts";

Deno.test("collectWork() keeps the worst step and the last, in at most 500 rows", () => {
  for (const steps of [1, 500, 501, 4321]) {
    const work = collectWork();
    for (let step = 1; step <= steps; step++) {
      const newton = step === Math.ceil(steps / 3) ? 9 : 2;
      work.onStep({ step, time: step / 10, dt: 0.1, newton, mostKrylov: 3 });
    }
    const { step, newton } = work.series();
    assert.ok(step.length <= 500 && step.length >= Math.min(steps, 250));
    assert.equal(step.at(-1), steps);
    assert.equal(newton.filter((count) => count === 9).length, 1);
  }
});
