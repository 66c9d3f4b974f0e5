import assert from "node:assert/strict";
import * as fc from "fast-check";
import { cutEvenly, loadsOf, summing } from "./cutting.ts";

/** The least most work of any cutting, by trying them all. */
function best(load, from, planes, parts) {
  if (parts === 1) return load(from, planes);
  return Math.min(
    ...Array.from(
      { length: planes - from + 1 },
      (_, k) =>
        Math.max(load(from, from + k), best(load, from + k, planes, parts - 1)),
    ),
  );
}

Deno.test("no cutting gives its busiest part less work", () => {
  const work = fc.array(fc.integer({ min: 1, max: 99 }), {
    minLength: 1,
    maxLength: 11,
  });
  fc.assert(
    fc.property(
      work,
      fc.integer({ min: 1, max: 5 }),
      fc.nat(2),
      (work, parts, halo) => {
        const sum = summing(work),
          load = (a, b) => sum(a, b) + sum(a - halo, b + halo);
        const starts = cutEvenly(load, work.length, parts);
        assert.deepEqual([starts.length, starts[0], starts.at(-1)], [
          parts + 1,
          0,
          work.length,
        ]);
        assert.deepEqual(starts, starts.toSorted((a, b) => a - b));
        assert.equal(
          Math.max(...loadsOf(load, starts)),
          best(load, 0, work.length, parts),
        );
      },
    ),
    { seed: 19, numRuns: 300 },
  );
});

Deno.test("work that the busiest part leaves over is shared evenly, and spare parts come last", () => {
  const cut = (work, parts) => cutEvenly(summing(work), work.length, parts);
  assert.deepEqual(cut([9, 1, 1, 1, 1, 1, 1], 4), [0, 1, 3, 5, 7]);
  assert.deepEqual(cut([1, 1], 4), [0, 1, 2, 2, 2]);
});
