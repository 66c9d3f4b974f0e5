import assert from "node:assert/strict";
import { parseCase } from "../../solver/case/parse.ts";
import { exists } from "../../suite/harness/files.ts";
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
      [new TextEncoder().encode('{"format":2}\n'), /format 2/],
    ]
  ) {
    Deno.writeFileSync(file, damaged);
    await assert.rejects(run(scratch.dir, { resume: true }), { message });
    assert.equal(scratch.read("probes.csv"), table);
  }
});
