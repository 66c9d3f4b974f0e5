import assert from "node:assert/strict";
import { functionsIn, hashCase } from "./case_hash.ts";

const withField = (porosity) => ({
  grid: { size: [1, 2], cell: 0.1 },
  porous: [{ porosity }],
});

Deno.test("hashCase() ignores the name, the order of keys and the last digit", () => {
  const hash = hashCase({ name: "a", time: { end: 0.3, step: 1 } });
  assert.equal(
    hashCase({ time: { step: 1, end: 0.1 + 0.2 }, name: "b" }),
    hash,
  );
  assert.notEqual(hashCase({ time: { end: 0.3000001, step: 1 } }), hash);
});

Deno.test("hashCase() goes by a function's values, not by its text", () => {
  const scaled = (factor) => withField(([x]) => factor * x);
  assert.equal(hashCase(scaled(0.5)), hashCase(withField((p) => p[0] / 2)));
  assert.notEqual(hashCase(scaled(0.5)), hashCase(scaled(0.5001)));
  assert.notEqual(hashCase(scaled(0.5)), hashCase(withField(([, y]) => y / 4)));
  assert.deepEqual(functionsIn(scaled(1)), ["porous[0].porosity"]);
});
