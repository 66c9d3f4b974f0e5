import assert from "node:assert/strict";
import * as fc from "fast-check";
import { simulate } from "../run/simulate.ts";
import { darcy } from "../testing/ponds.ts";
import { assertClose } from "../testing/setups.ts";

const box = (x0, y0, x1, y1) => ({ box: [[x0, y0], [x1, y1]] });
const gauge = (name, x) => ({ name, kind: "level", at: [x] });
const across = (name, x, top = 6) => ({
  name,
  kind: "discharge",
  from: [x, 0],
  to: [x, top],
});

/** Every state of a slow Case in a box of 10 × 6 m, with its probes as an object. */
async function run({ water = [], end = 1e9, until = "steady", step, ...more }) {
  const states = [];
  for await (
    const state of simulate({
      ...{ format: 1, grid: { size: [10, 6], cell: 0.5 } },
      fluid: { regions: water },
      time: { end, regime: "slow", until: until || undefined, step },
      output: { every: end / 4 },
      ...more,
    })
  ) {
    states.push({
      ...state,
      ...Object.fromEntries(state.probes),
      cloud: state.points(),
    });
  }
  return states;
}
const last = async (input) => (await run(input)).at(-1);

Deno.test("strips of any soils, anywhere between ponds, pass Charny's discharge through every section", async () => {
  const share = fc.integer({ min: 0, max: 99 }).map((k) => k / 100);
  await fc.assert(
    fc.asyncProperty(
      fc.array(share, { minLength: 6, maxLength: 6 }),
      async ([a, b, c, d, e, f]) => {
        const x = [1 + a, 4 + b, 7 + c],
          K = [1e-3, 10 ** (-3 - 7 * d)],
          [high, low] = [4 + e, 2 * f];
        const state = await last({
          end: 1e5 / K[1],
          porous: K.map((k, i) => ({
            ...box(x[i], 0, x[i + 1], 6),
            ...darcy(k, 0.3),
          })),
          walls: { left: { level: high }, right: { level: low } },
          numerics: { steadyTolerance: 1e-5 },
          probes: [0, 3, 6.1, 9, 10].map((at, k) => across(`q${k}`, at)),
        });
        const exact = (high ** 2 - low ** 2) / 2 /
          ((x[1] - x[0]) / K[0] + (x[2] - x[1]) / K[1]);
        assertClose([...state.probes.values()], Array(5).fill(exact), 0.003);
        const { balance, work, slowError, steady } = state;
        assert.ok(steady && work.steps < 1500 && slowError < 0.01);
        assert.ok(Math.abs(balance.unexplained) < 1e-6 * balance.in);
      },
    ),
    { seed: 7, numRuns: 5 },
  );
});

Deno.test("two ponds level through a confined wall as e to the minus t", async () => {
  const K = 1e-8, rate = K * 1.25 / 2.2 * (1 / 3.9 + 1 / 3.9);
  const states = await run({
    ...{ end: 2 / rate, until: false },
    water: [box(0, 0, 3.9, 5.2), box(3.9, 0, 10, 2.1)],
    porous: [{ ...box(3.9, 0, 6.1, 6), ...darcy(K, 0.4) }],
    solids: [box(3.9, 1.25, 6.1, 6)],
    probes: [gauge("a", 1), gauge("b", 9)],
  });
  assertClose(
    states.map(({ a, b }) => a - b),
    states.map(({ time }) => 3.1 * Math.exp(-rate * time)),
    0.006,
  );
});

Deno.test("a creep through clay is not taken for rest, and a run that has not settled says so", async () => {
  const wall = (end) =>
    last({
      end,
      water: [box(0, 0, 2, 5), box(2, 0, 10, 2)],
      porous: [{ ...box(0, 0, 10, 6), ...darcy(1e-2, 0.3) }, {
        ...box(4, 0, 6, 6),
        ...darcy(1e-11, 0.3),
      }],
      probes: [gauge("a", 1), gauge("b", 9)],
    });
  const early = await wall(1e7), late = await wall(1e14);
  assert.deepEqual([early.steady, early.warnings.map(({ kind }) => kind)], [
    false,
    ["steady"],
  ]);
  assertClose([early.a, early.b], [3.5, 2], 0.002);
  assert.ok(late.steady && late.time < 1e13);
  assertClose([late.a, late.b], [2.6, 2.6], 0.003);
});

Deno.test("still water beside slanted clay and a solid starts and stays at its level, with its pressure", async () => {
  const states = await run({
    ...{ end: 1e6, until: false, water: [box(0, 0, 10, 3.37)] },
    porous: [{ polygon: [[2, 0], [8, 0], [5.3, 5]], ...darcy(1e-7, 0.4) }],
    solids: [{ polygon: [[8.5, 0], [10, 0], [10, 4.7]] }],
    probes: [gauge("a", 1), gauge("b", 5), gauge("c", 8), {
      name: "p",
      kind: "pressure",
      at: [5.1, 1],
    }],
  });
  for (const { a, b, c, p } of states) {
    assertClose([a, b, c, p / 9810 + 1], Array(4).fill(3.37), 1e-4);
  }
});

Deno.test("water tops a thin wall, a thick one and the box at their own heights", async () => {
  for (
    const [solids, crest] of [[[box(5.1, 0, 5.15, 3.2)], 3.2], [[
      box(4.6, 0, 5.9, 2.83),
    ], 2.83], [[], 6]]
  ) {
    const { a, balance } = await last({
      solids,
      walls: { left: { inflow: 1e-6 }, right: solids.length ? "open" : "slip" },
      probes: [gauge("a", 1)],
    });
    assertClose([a], [crest], 0.005);
    assert.ok(balance.out > 0);
  }
});

Deno.test("sand drains at its conductivity over its porosity, and a pond soaks in as Green and Ampt say", async () => {
  const K = 1e-4, sand = (top) => [{ ...box(0, 0, 1, top), ...darcy(K, 0.25) }];
  const column = {
    grid: { size: [1, 6], cell: 0.125 },
    until: false,
    probes: [gauge("a", 0.5)],
  };
  const drained = await run({
    ...column,
    end: 5000,
    water: [box(0, 0, 1, 5)],
    porous: sand(6),
    walls: { bottom: "open" },
  });
  assertClose(
    drained.map(({ a }) => a),
    drained.map(({ time }) => 5 - time * K / 0.25),
    0.005,
  );
  // With the front at a depth L, the pond is 1.5 − L/4 deep.
  const L = 3,
    end = 0.25 / K *
      (L / 0.75 - 1.5 / 0.75 ** 2 * Math.log(1 + 0.75 * L / 1.5));
  const { a } = await last({
    ...column,
    end,
    water: [box(0, 4.1, 1, 5.6)],
    porous: sand(4.1),
  });
  assertClose([5.6 - a], [L / 4], 0.04);
});

Deno.test("rockfill passes what Forchheimer's drag allows", async () => {
  const a = 150 * 1e-6 * 0.36 / (0.064 * 4e-4 * 9.81),
    b = 1.75 * 0.6 / (0.064 * 0.02 * 9.81);
  const { q } = await last({
    water: [box(0, 0, 10, 2)],
    porous: [{ ...box(0, 0, 10, 2), porosity: 0.4, grainSize: 0.02 }],
    solids: [box(0, 2, 10, 6)],
    walls: { left: { level: 5 }, right: { level: 3 } },
    probes: [across("q", 5)],
  });
  assertClose([q], [2 * (Math.sqrt(a * a + 0.8 * b) - a) / (2 * b)], 0.002);
});

Deno.test("a spill too fast for the regime warns with the head that it lacks, and so does a run too short for waves", async () => {
  const spill = (inflow) =>
    last({
      end: 1e6,
      solids: [box(4, 0, 6, 3)],
      walls: { left: { inflow }, right: "open" },
    });
  const [fast, faint] = [await spill(0.2), await spill(1e-4)];
  assert.deepEqual(
    [fast, faint].map(({ warnings }) => warnings.map(({ kind }) => kind)),
    [["slow"], []],
  );
  assertClose([fast.slowError], [1.5 * Math.cbrt(0.04 / 9.81) / 3], 0.05);
  const brief = await last({ end: 2, until: false, water: [box(0, 0, 3, 4)] });
  assert.match(brief.warnings[0].cause, /a wave takes 1\.6 s/);
});

Deno.test("points show the water where it is, and none where it is not", async () => {
  const [start, ...later] = await run({
    porous: [{ ...box(0, 0, 10, 6), ...darcy(1e-5, 0.3) }],
    walls: { left: { level: 2.2 } },
    probes: [{ name: "c", kind: "centre-of-mass" }, {
      name: "e",
      kind: "extent",
    }, { name: "v", kind: "volume", ...box(0, 1, 5, 6) }],
  });
  const { c_x, c_y, e_ymax, v } = later.at(-1);
  assert.equal(start.cloud.count, 0);
  assertClose([c_x / 5, c_y / 1.1, e_ymax / 2.2, v / 1.8], [1, 1, 1, 1], 0.004);
});

Deno.test("sections through a thin core, a sloping one and the bed of a pond all read the one discharge", async () => {
  const walls = { left: { level: 4.7 }, right: { level: 1.2 } },
    shell = { ...box(0, 0, 10, 6), ...darcy(1e-4, 0.3) };
  const places = Array.from({ length: 30 }, (_, k) => 4.013 + 0.07 * k);
  for (
    const core of [box(5.05, 0, 5.2, 6), {
      polygon: [[4.1, 0], [5.9, 0], [5.3, 6], [4.7, 6]],
    }]
  ) {
    const { probes } = await last({
      end: 1e12,
      walls,
      porous: [shell, { ...core, ...darcy(1e-8, 0.4) }],
      probes: [1, ...places].map((x, k) => across(`q${k}`, x)),
    });
    const [q, ...rest] = probes.values();
    assertClose(rest, rest.map(() => q), 0.01);
  }
  const { probes } = await last({
    porous: [{ ...box(0, 0, 10, 3), ...darcy(1e-5, 0.3) }],
    walls: { left: { level: 5 }, bottom: "open" },
    solids: [box(0, 0, 1, 3)],
    probes: [2, 2.7, 2.8, 2.99].map((y, k) => ({
      name: `q${k}`,
      kind: "discharge",
      from: [0, y],
      to: [10, y],
    })),
  });
  assertClose([...probes.values()], Array(4).fill(9e-5 * 5 / 3), 0.001);
});

Deno.test("the surface never stands in dry slivers of a slope, and falls to its exit point", async () => {
  const places = Array.from({ length: 40 }, (_, k) => 0.11 + 0.24 * k);
  const { probes } = await last({
    porous: [{
      polygon: [[0.7, 0], [9.6, 0], [5.4, 5.3], [4.6, 5.3]],
      ...darcy(1e-5, 0.3),
    }],
    walls: { left: { level: 3.6 }, right: { level: 0.6 } },
    probes: places.map((x, k) => gauge(`h${k}`, x)),
  });
  assert.ok([...probes.values()].every((h) => h > 0.59 && h < 3.6 + 0.13));
  // Polubarinova-Kochina's exit for heads of 6 and 1 over a length of 4.
  const { exit } = await last({
    grid: { size: [4, 6.5], cell: 0.25 },
    porous: [{ ...box(0, 0, 4, 7), ...darcy(1e-5, 0.3) }],
    walls: { left: { level: 6 }, right: { level: 1 } },
    probes: [gauge("exit", 4)],
  });
  assertClose([exit], [3.1765], 0.04);
});

Deno.test("water across a periodic seam is counted once, and a dry start reads nothing", async () => {
  const porous = [{ ...box(0, 0, 10, 6), ...darcy(1e-5, 0.3) }];
  const probes = [{ name: "v", kind: "volume" }, across("q", 3)];
  const [wet] = await run({
    porous,
    probes,
    water: [box(0, 0, 1, 2.875)],
    walls: { left: "periodic", right: "periodic" },
  });
  const [dry] = await run({ porous, probes, walls: { left: { level: 3 } } });
  assertClose([wet.v], [0.3 * 2.875], 1e-9);
  assert.deepEqual([dry.v, dry.q], [0, 0]);
});

Deno.test("a fixed step is kept", async () => {
  const { work } = await last({
    end: 1e5,
    until: false,
    step: 5e3,
    porous: [{ ...box(0, 0, 10, 6), ...darcy(1e-5, 0.3) }],
    walls: { left: { level: 4 } },
  });
  assert.equal(work.steps, 20);
});

Deno.test("ground in a cell whose node lies in a pond has the velocity of the ground beside it", async () => {
  const state = await last({
    porous: [{ ...box(2.1, 0, 8, 6), ...darcy(1e-4) }],
    walls: { left: { level: 5 }, right: { level: 4.5 } },
    probes: [2.15, 2.5].map((x, k) => ({
      name: `v${k}`,
      kind: "velocity",
      at: [x, 2],
    })),
  });
  assertClose([state.v0_x], [state.v1_x], 0.02);
});
