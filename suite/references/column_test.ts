import assert from "node:assert/strict";
import { column } from "./column.ts";
import { near } from "./testing/near.ts";

const open = { porosity: 1 };
const forchheimer = { porosity: 0.5, conductivity: 0.1 };
const darcy = { ...forchheimer, B: 0 };
const set1 = [forchheimer, { porosity: 0.3, conductivity: 0.01 }];
const set2 = [
  { porosity: 0.437, conductivity: 3.27e-5 },
  { porosity: 0.453, conductivity: 3.03e-6 },
];

// From a separate integration: name, layers, drain time, then t, upper height and pressure.
// deno-fmt-ignore
const histories = [
  ["1.4 darcy", [open, darcy], 1.833655409,
    [[0.1, 0.2623954185, 2974.768486], [0.5, 0.1609016585, 1601.006824], [1, 0.09160167648, 902.6670735]]],
  ["1.4 darcy+jump", [open, darcy], 1.860019529,
    [[0.1, 0.2639941701, 2794.78147], [0.5, 0.1641644917, 1614.155931], [1, 0.09449194886, 919.7827453]]],
  ["1.4 forchheimer", [open, forchheimer], 5.589938979,
    [[0.5, 0.2437903267, 2404.093527], [2, 0.1547131279, 1518.823739], [4, 0.06391878315, 627.2067124]]],
  ["1.4 forchheimer+jump", [open, forchheimer], 5.594200026,
    [[2, 0.1548663075, 1518.431699]]],
  ["1.5 darcy", [darcy, open], 0.9988009336,
    [[0.25, 0.2524110223, -232.266528], [0.5, 0.194500707, -512.6422539], [0.75, 0.1240540533, -839.6228186]]],
  ["1.5 darcy+jump", [darcy, open], 0.983293365,
    [[0.25, 0.2521653472, -242.3597581], [0.5, 0.193737965, -528.084343], [0.75, 0.1220077489, -867.829022]]],
  ["1.5 forchheimer", [forchheimer, open], 2.81362276,
    [[0.5, 0.260917936, -191.6168074], [1.5, 0.1745785561, -614.5968783], [2.5, 0.06452922736, -1146.396531]]],
  ["1.5 forchheimer+jump", [forchheimer, open], 2.809665011,
    [[1.5, 0.1744922894, -616.6556712]]],
  ["1.6 set1", [...set1], 12.53146397,
    [[1, 0.2496783683, 1609.342635], [5, 0.1397183584, 1151.788249], [10, 0.04271476783, 369.2843479]]],
  ["1.6 set2", [...set2], 23403.02886,
    [[3600, 0.1974694729, 1483.275911], [10800, 0.104291928, 883.0994685], [21600, 0.01275636311, 113.0620771]]],
];

for (const [name, [upper, lower], drainTime, rows] of histories) {
  Deno.test(`column() gives the heights and pressures of ${name}`, () => {
    const jump = name.endsWith("+jump");
    const solved = column({ upper, lower, height: 0.3, jump });
    near(solved.drainTime, drainTime);
    for (const [t, height, pressure] of rows) {
      const state = solved.at(t);
      near(state.upper, height);
      near(state.lower, (0.3 - height) * upper.porosity / lower.porosity);
      near(state.pressure, pressure);
    }
  });
}

Deno.test("column() gives the centre of mass of 1.1", () => {
  const setup = { upper: open, lower: darcy, height: 0.2 };
  const { at } = column({ ...setup, jump: false });
  near(0.4 + at(0.5).centre, 0.3485113055);
  near(0.4 + at(1).centre, 0.2446063362);
  near(0.4 + at(5).centre, 0.2);
  near(0.4 + column({ ...setup, jump: true }).at(0.5).centre, 0.3530709484);
});

Deno.test("column() starts at rest and holds its final state", () => {
  const { at, drainTime } = column({
    upper: darcy,
    lower: open,
    height: 0.3,
    jump: false,
  });
  assert.deepEqual([at(0).upper, at(0).lower, at(0).flux], [0.3, 0, 0]);
  near(at(drainTime).flux / 0.5, 1.080344107);
  assert.deepEqual(at(100), at(drainTime));
  assert.equal(at(100).upper, 0);
});
