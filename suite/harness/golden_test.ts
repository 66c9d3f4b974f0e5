import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatGolden, readGolden } from "./golden.ts";
import { judgeAgainstGolden } from "./golden_judge.ts";
import { astray, derived, makeGolden, measured } from "./golden_make.ts";
import { judge } from "./judge.ts";

const t = Array.from({ length: 201 }, (_, i) => i / 200);

function sample(columns, { error = 0.01, krylov = 1000 } = {}) {
  const metrics = [
    judge({ name: "error", unit: "m", max: 0.02, why: "" }, error),
  ];
  const result = { caseHash: "h", metrics, steps: 100, newton: 200, krylov };
  return { result, series: { probes: { t, ...columns } } };
}
const blessed = (run, reruns = [run, run, run]) =>
  makeGolden(run, measured(reruns), { reason: "r" });
const failures = (run, golden) =>
  judgeAgainstGolden(run, golden).verdicts.filter(({ status }) =>
    status === "fail"
  ).map(({ name }) => name);
const wave = (factor = 1) => t.map((time) => factor * Math.cos(3 * time));

Deno.test("any run passes its own golden, read back from the file", async () => {
  const file = Deno.makeTempFileSync();
  const number = fc.double({ min: -1e30, max: 1e30, noNaN: true });
  await fc.assert(
    fc.property(
      fc.array(number, { minLength: 1, maxLength: 90, size: "max" }),
      number,
      (y, error) => {
        const run = sample({ t: t.slice(0, y.length), y }, { error });
        Deno.writeTextFileSync(file, formatGolden(blessed(run)));
        assert.deepEqual(failures(run, readGolden(file).golden), []);
      },
    ),
    { seed: 1 },
  );
  Deno.removeSync(file);
});

Deno.test("a smooth column is held to a millionth of its scale", () => {
  const golden = blessed(sample({ y: wave() }), [
    sample({ y: wave(1 + 1e-13) }),
  ]);
  assert.deepEqual(failures(sample({ y: wave(1 + 5e-7) }), golden), []);
  assert.deepEqual(failures(sample({ y: wave(1 + 2e-6) }), golden), [
    "probes.y",
  ]);
});

Deno.test("a spike between the sampled rows is caught", () => {
  const golden = blessed(sample({ y: wave() }));
  assert.deepEqual(failures(sample({ y: wave().with(1, 1.01) }), golden), [
    "probes.y",
  ]);
});

Deno.test("round-off around zero may change manyfold", () => {
  const run = (noise) =>
    sample({ v_x: wave(noise), v_y: wave(), p: wave(noise) }, { error: noise });
  assert.deepEqual(failures(run(-3e-11), blessed(run(1e-13))), []);
});

Deno.test("a chaotic column is tight early, and other trajectories pass late", () => {
  const orbit = (seed, rate = 3.9) => {
    let x = 0.3 + 1e-14 * seed;
    const path = t.map((_, i) => i % 2 ? x : x = rate * x * (1 - x));
    return sample({ y: path.map((each) => 1 + 0.01 * each) });
  };
  const golden = blessed(orbit(0), [1, 2, 3].map((seed) => orbit(seed)));
  for (let seed = 4; seed < 200; seed++) {
    assert.deepEqual(failures(orbit(seed), golden), []);
  }
  assert.ok(golden.series.probes.tolerances[0][1] < 2e-6);
  assert.deepEqual(failures(orbit(0, 3.901), golden), ["probes.y"]);
});

Deno.test("work may rise by a tenth and fall by any amount", () => {
  const golden = blessed(sample({}));
  const failing = [500, 1100, 1101].map((krylov) =>
    failures(sample({}, { krylov }), golden)
  );
  assert.deepEqual(failing, [[], [], ["total krylov"]]);
});

Deno.test("a column, series or metric on one side alone fails", () => {
  const [run, golden] = [sample({ z: wave() }), blessed(sample({ y: wave() }))];
  run.series.extra = { t };
  run.result.metrics[0].name = "renamed";
  assert.deepEqual(failures(run, golden).sort(), [
    "error",
    "probes.y",
    "probes.z",
    "renamed",
    "series extra",
  ]);
});

Deno.test("the paper tier widens the quick tier's tolerances to its own scale", () => {
  const quick = {
    golden: blessed(sample({ y: wave() })),
    tier: "quick",
    label: "twin",
  };
  const golden = makeGolden(sample({ y: wave(10) }), derived(quick), {
    reason: "r",
  });
  assert.equal(golden.series.probes.tolerances[0][1], 1e-3);
  assert.match(golden.series.probes.means.y.origin, /^100 × .* quick twin/);
});

Deno.test("a paper-tier run that is known to go wrong is held to twice its scale", () => {
  const golden = makeGolden(sample({ y: wave(10) }), astray(), { reason: "r" });
  assert.equal(golden.series.probes.tolerances[0][1], 20);
});

Deno.test("readGolden() names the damage in a file", () => {
  const file = Deno.makeTempFileSync();
  const damages = [
    (golden) => golden.series.probes.samples[3][1] = null,
    (golden) => golden.series.probes.samples[3].pop(),
    (
      golden,
    ) => [
      golden.series.probes.samples.pop(),
      golden.series.probes.tolerances.pop(),
    ],
    (golden) => golden.metrics.error.tolerance = "Infinity",
    (golden) => delete golden.work.steps,
  ];
  for (const damage of damages) {
    const golden = blessed(sample({ y: wave() }));
    damage(golden);
    Deno.writeTextFileSync(file, JSON.stringify(golden));
    assert.match(readGolden(file).damage, /is damaged at \w+\./);
  }
  Deno.writeTextFileSync(file, "<<<<<<< HEAD");
  assert.match(readGolden(file).damage, /is not JSON/);
  Deno.removeSync(file);
});

Deno.test("a golden means the same when a tool has sorted its keys", () => {
  const run = sample({ z: wave(2), a: wave() });
  const golden = blessed(run);
  const { probes } = golden.series;
  probes.means = Object.fromEntries(Object.entries(probes.means).sort());
  assert.deepEqual(failures(run, golden), []);
});

Deno.test("the paper tier widens again where it outlasts the quick run", () => {
  const quick = {
    golden: blessed(sample({ y: wave() })),
    tier: "quick",
    label: "twin",
  };
  const longer = sample({ t: t.map((time) => 2 * time), y: wave() });
  const { samples, tolerances } =
    makeGolden(longer, derived(quick), { reason: "r" }).series.probes;
  assert.deepEqual(
    tolerances.map((row) => row[1]),
    samples.map(([time]) => time > 1 ? 1e-2 : 1e-4),
  );
});
