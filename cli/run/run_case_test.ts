import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { parseCase } from "../../solver/case/parse.ts";
import { exists } from "../../base/files.ts";
import { runCase } from "./run_case.ts";
import { contents } from "./testing/contents.ts";
import { Scratch } from "./testing/scratch.ts";
import { surge } from "./testing/surge.ts";

const run = (out, { input = surge(), ...options } = {}, observer) =>
  runCase(
    { input, problem: parseCase(input) },
    { out, vtk: true, ...options },
    observer,
  );
const stopAfter = (stop) => ({
  onStep({ time }) {
    if (time > stop) throw new Error("Stopped by the test");
  },
});
const stopped = (out, options) =>
  assert.rejects(run(out, options, stopAfter(0.05)), /by the test/);
const times = (csv) =>
  csv.trim().split("\n").slice(1).map((row) => +parseFloat(row).toFixed(9));

Deno.test({
  name: "runCase() survives a full disk, and resumes to the same bytes",
  ignore: !exists("/dev/full"),
  async fn() {
    using scratch = new Scratch();
    const [whole, broken] = [scratch.path("whole"), scratch.path("broken")];
    await run(whole);
    const fill = () => {
      Deno.mkdirSync(`${broken}/vtk`);
      Deno.symlinkSync("/dev/full", `${broken}/vtk/grid_000003.vti.tmp`);
    };
    await assert.rejects(run(broken, {}, { onStart: fill }), {
      name: "InputError",
      message:
        /step \d+, at t = 0.06 s: .*no space.*t = 0.04 s is kept.*--resume/i,
    });
    assert.deepEqual(times(scratch.read("broken/probes.csv")), [0, 0.02, 0.04]);
    assert.match(scratch.read("broken/grid.pvd"), /2.vti"\/>\n<\/Collection>/);
    assert.equal(JSON.parse(scratch.read("broken/run.json")).status, "stopped");

    await run(broken, { resume: true });
    assert.deepEqual(contents(broken), contents(whole));
    await run(broken, { resume: true });
    assert.deepEqual(contents(broken), contents(whole));
  },
});

Deno.test("runCase() overwrites only when forced, and only a run's files", async () => {
  using scratch = new Scratch();
  scratch.write("vtk/mine.vtu", "mine");
  await stopped(scratch.dir);
  const before = contents(scratch.dir);
  await assert.rejects(run(scratch.dir), /already there.*--resume.*--force/);
  const input = surge({ gravity: [0, -1] });
  await assert.rejects(
    run(scratch.dir, { input, resume: true }),
    /different Case/,
  );
  assert.deepEqual(contents(scratch.dir), before);

  await stopped(scratch.dir, { input, force: true, vtk: false });
  assert.deepEqual(
    Object.keys(contents(scratch.dir)).sort(),
    ["probes.csv", "vtk/mine.vtu"],
  );
});

Deno.test("runCase() refuses a folder in use, and a damaged checkpoint", async () => {
  using scratch = new Scratch();
  let rival;
  const onStart = () => {
    rival = assert.rejects(run(scratch.dir, { force: true }), /Another run/);
  };
  await assert.rejects(run(scratch.dir, {}, { onStart, ...stopAfter(0.05) }));
  await rival;

  const file = scratch.path("checkpoint/state.bin");
  const bytes = Deno.readFileSync(file), table = scratch.read("probes.csv");
  for (
    const [damaged, message] of [
      [bytes.with(-1, bytes.at(-1) ^ 1), /damaged.*--force/],
      [bytes.subarray(0, 10), /damaged/],
      [new TextEncoder().encode('{"format":3}\n'), /format 3/],
    ]
  ) {
    Deno.writeFileSync(file, damaged);
    await assert.rejects(run(scratch.dir, { resume: true }), { message });
    assert.equal(scratch.read("probes.csv"), table);
  }
});

Deno.test("runCase() keeps its warnings through an interruption", async () => {
  using scratch = new Scratch();
  const input = {
    format: 1,
    grid: { size: [0.4, 1], cell: 0.1 },
    fluid: { pointsPerCell: 1, regions: [{ box: [[0, 0], [0.4, 0.6]] }] },
    time: { end: 20 },
    output: { every: 4 },
    numerics: { interface: "blurred" },
  };
  const options = { input, vtk: false, resume: true }, told = [];
  const recorded = (name) => {
    const { warnings, drifts } = JSON.parse(scratch.read(`${name}/run.json`));
    return { warnings, drifts };
  };
  await run(scratch.path("whole"), options);
  await assert.rejects(run(scratch.path("broken"), options, stopAfter(18)));
  const kinds = recorded("broken").warnings.map(({ kind }) => kind);
  assert.ok(kinds.includes("points") && kinds.includes("stirring"));
  for (let again = 0; again < 2; again++) {
    await run(scratch.path("broken"), options, {
      onWarning: ({ kind }) => told.push(kind),
    });
    assert.deepEqual(recorded("broken"), recorded("whole"));
  }
  assert.equal(told.filter((kind) => kind === "stirring").length, 2);
  assert.match(
    scratch.read("broken/index.html"),
    /Too few points[^]*Still water stirs/,
  );
});

Deno.test("runCase() resumes a folder whose checkpoint has format 1", async () => {
  using scratch = new Scratch();
  cpSync(`${import.meta.dirname}/testing/format_1`, scratch.path("old"), {
    recursive: true,
  });
  const input = JSON.parse(scratch.read("old/run.json")).case;
  const resumed = await run(scratch.path("old"), { input, resume: true });
  const whole = await run(scratch.path("new"), { input });
  assert.equal(resumed.totals.steps, whole.totals.steps);
  assert.deepEqual(times(scratch.read("old/probes.csv")), [0, 0.1, 0.2]);
  assert.deepEqual(resumed.warnings, []);
  assert.ok(resumed.drifts.film.worst > 0);
});

Deno.test("runCase() resumes a slow run whose solver's bytes have format 2", async () => {
  using scratch = new Scratch();
  cpSync(`${import.meta.dirname}/testing/format_2`, scratch.path("old"), {
    recursive: true,
  });
  const stored = JSON.parse(scratch.read("old/run.json")).case,
    input = { ...stored, time: { ...stored.time, end: 80 } };
  const resumed = await run(scratch.path("old"), { input, resume: true });
  const whole = await run(scratch.path("new"), { input });
  assert.equal(resumed.totals.steps, whole.totals.steps);
  assert.deepEqual(times(scratch.read("old/probes.csv")), [0, 20, 40, 60, 80]);
  assert.ok(Math.abs(resumed.balance.in / whole.balance.in - 1) < 1e-9);
});

Deno.test("runCase() extends a run at its first interval of outputs", async () => {
  using scratch = new Scratch();
  const until = (end, output) => ({
    input: surge({ time: { end, step: 0.002 }, output }),
    resume: true,
    vtk: false,
  });
  await run(scratch.path("whole"), until(0.13, { every: 0.002 }));
  for (const end of [0.1, 0.12, 0.13, 0.13]) {
    await run(scratch.path("parts"), until(end));
  }
  const table = scratch.read("parts/probes.csv");
  assert.equal(table, scratch.read("whole/probes.csv"));
  for (
    const [options, message] of [
      [until(0.12), /reached t = 0.13 s.*later time.end/],
      [until(0.2, { every: 0.004 }), /different Case/],
      [until(1000), /output.every/],
    ]
  ) await assert.rejects(run(scratch.path("parts"), options), { message });
  assert.equal(scratch.read("parts/probes.csv"), table);
  assert.equal(JSON.parse(scratch.read("parts/run.json")).status, "finished");
});
