import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Slab } from "./slab.ts";

const indices = (slab, runs = []) =>
  runs.flatMap(([from, to]) =>
    Array.from({ length: to - from }, (_, k) => slab.indexAt(from + k))
  );

Deno.test("each plane has one owner, who gives it to just the ranks within reach", () => {
  const widths = fc.array(fc.nat(9), { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(
      widths,
      fc.boolean(),
      fc.integer({ min: 1, max: 3 }),
      (widths, periodic, depth) => {
        const starts = [0];
        for (const width of widths) starts.push(starts.at(-1) + width);
        const planes = starts.at(-1), all = [...Array(planes).keys()];
        fc.pre(planes > 2);
        const slabs = widths.map((_, rank) =>
          new Slab(planes, periodic, { axis: 0, starts, rank, halo: 3 })
        );
        slabs.forEach((slab, rank) => {
          const own = all.filter((plane) => slab.ownerOf(plane) === rank);
          assert.deepEqual(indices(slab, [[slab.from, slab.to]]), own);
          assert.deepEqual(all.filter((plane) => slab.owns(plane)), own);
          const reached = all.filter((plane) =>
            (periodic ? [-planes, 0, planes] : [0]).some((turn) =>
              plane + turn >= starts[rank] - depth &&
              plane + turn < starts[rank + 1] + depth
            ) && !own.includes(plane)
          );
          const routes = slab.routes(depth);
          assert.deepEqual(
            routes.flatMap(({ take }) => indices(slab, take)),
            reached,
          );
          for (const { rank: other, take } of routes) {
            const back = slabs[other].routes(depth).find((route) =>
              route.rank === rank
            );
            assert.deepEqual(
              indices(slabs[other], back.give),
              indices(slab, take),
            );
          }
        });
      },
    ),
    { seed: 19, numRuns: 500 },
  );
});
