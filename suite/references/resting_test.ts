import assert from "node:assert/strict";
import { resting, waterIn } from "./resting.ts";
import { near } from "./testing/near.ts";

Deno.test("resting() gives the ends of 1.1 and 1.2", () => {
  const rest = (from) =>
    resting({
      size: [0.2, 0.68],
      porous: [{ box: [[0, from], [0.2, 0.4]], porosity: 0.5 }],
    }, 0.04);
  near(rest(0).level, 0.4);
  near(rest(0).centre, 0.2);
  near(rest(0.2).centre, 0.1);
});

Deno.test("resting() gives the paper's centres of mass in 3D", () => {
  const tank = {
    size: [1.2, 0.6, 0.6],
    porous: [{ box: [[0.6, 0, 0], [0.9, 0.6, 0.3]], porosity: 0.49 }],
  };
  const { volume, centre } = waterIn(tank, [
    [[0, 0, 0], [0.3, 0.4, 0.6]],
    [[0, 0, 0], [1.2, 0.025, 0.6]],
  ]);
  near(centre / 0.4, 0.4314, 1e-3);
  near(resting(tank, volume).centre / 0.4, 0.1564, 1e-3);
});

Deno.test("resting() lets the later box win, and refuses an overflow", () => {
  const tank = {
    size: [1, 1],
    porous: [
      { box: [[-1, -1], [2, 2]], porosity: 0.5 },
      { box: [[0, 0], [1, 0.5]], porosity: 0.2 },
    ],
  };
  near(resting(tank, 0.2).level, 0.7);
  near(resting(tank, 0.2).centre, (0.25 + 0.6) / 2);
  assert.throws(() => resting(tank, 0.36), RangeError);
});
