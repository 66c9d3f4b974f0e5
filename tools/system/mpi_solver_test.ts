/** Ranks of real MPICH must give what one rank gives, with no more iterations and with even work. */

import assert from "node:assert/strict";
import { ending } from "../../cli/gate/testing/program.ts";
import { METHODS, peak } from "../../solver/testing/setups.ts";
import { denoRun, INSTALLED } from "../../tracking/revisions/project.ts";
import { Launcher } from "./testing/mpi.ts";
import { CASES } from "./testing/shared_cases.ts";

async function run(ranks, cases) {
  using desk = new Launcher();
  desk.write("cases.json", cases);
  const program = denoRun(INSTALLED, "tools/system/testing/on_ranks.ts");
  const { code, out, err } = await ending(
    desk.launch(ranks, [...program, "cases.json"]),
  );
  assert.deepEqual([code, err], [0, ""]);
  return JSON.parse(out);
}

const matching = (pattern) =>
  Object.fromEntries(Object.entries(CASES).filter(([n]) => pattern.test(n)));

/** Each column is judged on the scale of its probe. */
function assertAlike(many, one, tolerance) {
  const columns = Object.keys(one.rows[0]), stem = (name) => name.split("_")[0];
  assert.equal(many.rows.length, one.rows.length);
  for (const column of columns) {
    const scale = peak(
      columns.filter((other) => stem(other) === stem(column))
        .flatMap((other) => one.rows.map((row) => row[other])),
    );
    const gap = peak(
      one.rows.map((row, k) => many.rows[k][column] - row[column]),
    );
    assert.ok(
      scale > 0 && gap <= tolerance * scale,
      `${column}: ${gap / scale}`,
    );
  }
  for (const key of ["start", "in", "out"]) {
    const gap = Math.abs(many.balance[key] - one.balance[key]);
    assert.ok(gap <= tolerance * one.balance.start, key);
  }
  for (const [key, { worst }] of Object.entries(one.drifts)) {
    assert.ok(Math.abs(many.drifts[key].worst - worst) <= 1e-4, key);
  }
  assert.equal(many.work.steps, one.work.steps);
  assert.ok(many.work.krylov <= 1.3 * one.work.krylov, "Krylov iterations");
}

/** Round-off where every solve is exact or tight; else ten times balanced's Newton tolerance, or its linear one for a relief that iterates. */
const toleranceOf = (name) =>
  /along z/.test(name)
    ? 1e-4
    : /blurred|sharp, (on a fine grid|in 3D)/.test(name)
    ? 1e-5
    : 1e-8;

Deno.test("probes are those of one rank", async (t) => {
  const one = await run(1, CASES);
  const plans = [
    [2, /^a bank in|periodic/],
    [3, /./],
    [4, /^a bank in/],
    [8, /^(mixed|balanced, sharp).* in 3D/],
  ];
  for (const [ranks, pattern] of plans) {
    const many = await run(ranks, matching(pattern));
    assert.ok(Object.keys(many).length > 1);
    for (const name of Object.keys(many)) {
      await t.step(
        `${name}, on ${ranks} ranks`,
        () => assertAlike(many[name], one[name], toleranceOf(name)),
      );
    }
  }
});

Deno.test("the work stays even through a dam break on 4 ranks, which keeps its water", async () => {
  const cases = [METHODS[0], METHODS[3]].map(([name, method]) => [name, {
    format: 1,
    grid: { size: [1.2, 0.24], cell: 0.01 },
    fluid: { pointsPerCell: 2, regions: [{ box: [[0, 0], [0.4, 0.12]] }] },
    walls: { top: "slip" },
    time: { end: 0.5 },
    output: { every: 0.5 },
    probes: [{ name: "water", kind: "extent" }],
    ...method,
  }]);
  for (const result of Object.values(await run(4, Object.fromEntries(cases)))) {
    const { rows, uneven, cuts, balance } = result;
    assert.ok(rows[1].water_xmax > 0.9 && cuts > 2, `${cuts} fresh cuts`);
    assert.ok(uneven <= 1.25, `${uneven}`);
    assert.ok(Math.abs(balance.stored) < 1e-12 * balance.start);
  }
});
