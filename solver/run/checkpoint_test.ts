import assert from "node:assert/strict";
import { simulate } from "./simulate.ts";
import { finish, tank } from "../testing/setups.ts";

const input = tank(2, false, {
  time: { end: 0.004, step: 0.002 },
  output: { every: 0.002 },
});
const damaged =
  "the checkpoint is damaged or belongs to another Case: start the run again";

async function saved() {
  for await (const { index, checkpoint } of simulate(input)) {
    if (index === 1) return checkpoint();
  }
}

Deno.test("a checkpoint resumes from any place in a buffer", async () => {
  const resume = Uint8Array.of(7, ...await saved()).subarray(1);
  const [whole, resumed] = [
    await finish(input),
    await finish(input, { resume }),
  ];
  assert.deepEqual([resumed.index, resumed.cloud], [2, whole.cloud]);
});

Deno.test("a checkpoint that is cut, damaged, newer or of another Case is refused", async () => {
  const bytes = await saved(), numbers = new Float64Array(bytes.buffer);
  const setting = (index, value) =>
    new Uint8Array(numbers.with(index, value).buffer);
  const newer = 4;
  const less = { regions: [{ box: [[0, 0], [0.12, 0.06]] }] };
  const cases = [
    [bytes.subarray(0, 0)],
    [bytes.subarray(0, -8)],
    [Uint8Array.of(...bytes, 0)],
    [setting(0, 0)],
    [setting(0, newer + 0.5)],
    [setting(99, NaN)],
    [bytes, { transfer: "flip" }],
    [bytes, { fluid: less }],
    [
      setting(0, newer),
      {},
      `the checkpoint has format ${newer}, from a newer Seepline: upgrade to resume it`,
    ],
  ];
  for (const [resume, more, message = damaged] of cases) {
    await assert.rejects(finish({ ...input, ...more }, { resume }), {
      name: "InputError",
      message,
    });
  }
});
