import assert from "node:assert/strict";
import { measure } from "./measure.ts";
import { timeCommand } from "./peer.ts";

Deno.test("a measurement counts the timed steps alone, and its phases fit in its time", async () => {
  const { points, steps, newton, krylov, seconds, phases, peakBytes } =
    await measure({ id: "1.1", steps: [2, 6] });
  assert.deepEqual([points, steps], [1600, 6]);
  assert.ok(newton >= steps && krylov >= newton && peakBytes > 1e7);
  assert.ok(Object.values(phases).every((share) => share > 0));
  assert.ok(Object.values(phases).reduce((a, b) => a + b) <= seconds);
});

Deno.test("a peer's own time is taken where it gives one, and a failed peer is refused", async () => {
  assert.equal(await timeCommand("echo meshing; echo 1234.5"), 1234.5);
  assert.ok(await timeCommand("sleep 0.05; echo done") >= 0.05);
  await assert.rejects(timeCommand("exit 3"), /exited with 3/);
});
