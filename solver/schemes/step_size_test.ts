import assert from "node:assert/strict";
import { parseCase } from "../case/parse.ts";
import { estimate } from "../run/estimate.ts";
import { stability } from "./stability.ts";
import { dampedStep, fastest } from "./step_size.ts";
import { assertClose, stirred, tank, wetRow } from "../testing/setups.ts";

const h = 0.02, everywhere = [[0, 0], [0.12, 0.12]];
const near = (actual, expected, what) =>
  assertClose([actual], [expected], 1e-9, what);
const ground = (more) => [{ box: everywhere, porosity: 0.5, B: 0, ...more }];

/** The automatic step of a tank whose nodes all have one pressure and fill. */
function longest(scheme, { speed = 0, pressure = 0, fill = 1, ...more }) {
  const input = tank(2, false, { scheme, gravity: [0, 0], ...more });
  const { flow, longestStep } = stirred(input);
  flow.guess.fill(pressure);
  flow.fill.fill(fill);
  return longestStep(speed);
}

Deno.test("dampedStep() solves ω² Δt² = 1 + c Δt", () => {
  assert.deepEqual([dampedStep(4, 0), dampedStep(4, 3)], [0.5, 1]);
  assert.equal(dampedStep(0, 0), Infinity);
});

Deno.test("each scheme's automatic step keeps each of its limits", () => {
  // Cells in a step; Δt √(g/h); Δt √(|p|/ρ)/h under pressure, and under suction.
  const limits = {
    "mixed-vms": [0.5, 0.25, 0.25, 0.025],
    "balanced": [1, 0.5, Infinity, 0.2],
  };
  for (const [scheme, [courant, wave, push, pull]] of Object.entries(limits)) {
    const steps = [
      [{ speed: 4 }, courant * h / 4],
      [{ gravity: [3, -4] }, wave * Math.sqrt(h / 5)],
      [{ gravity: [3, -4], fill: 0.25 }, wave * Math.sqrt(h / 5)],
      [{ gravity: [3, -4], fill: 0.24 }, Infinity],
      [{ pressure: 9000 }, push * h / 3],
      [{ pressure: -9000, fill: 0.91 }, pull * h / 3],
      [{ pressure: -9000, fill: 0.9 }, push * h / 3],
    ];
    for (const [state, step] of steps) {
      near(1 + 1 / longest(scheme, state), 1 + 1 / step, JSON.stringify(state));
    }
  }
});

Deno.test("drag lengthens a step that waves limit", () => {
  // c = θ ν / k = 500/s, and ω² = g / (0.5² h) = 1000/s².
  const porous = ground({ permeability: 1e-9 });
  const dt = longest("balanced", { gravity: [0, -5], porous });
  near(1000 * dt * dt, 1 + 500 * dt);
});

Deno.test("fastest() passes over spray, unless all is spray, and stops at what is no number", () => {
  const velocity = [[1, 3, 9, 3, 99], [0, 4, 0, -4, 0]];
  const among = (fill, v = velocity) => fastest({ fill, domain: wetRow(4) }, v);
  assert.deepEqual(among([2, 0.25, 0.24, 1, 1]), { speed: 5, node: 1 });
  assert.deepEqual(among([0.4, 0.1, 0.09, 0.1, 1]), { speed: 5, node: 1 });
  assert.deepEqual(among([0.4, 0.1, 0.1, 0.1, 1]), { speed: 9, node: 2 });
  assert.deepEqual(among([1, 1, 1, 1], [[0, 0, 0, 0]]), { speed: 0, node: 0 });
  assert.deepEqual(among([1, 1, 0, 1], [[0, 7, Infinity, 0]]), {
    speed: NaN,
    node: 2,
  });
});

Deno.test("the stable step at the start is the least of its limits, by name", () => {
  const regions = [
    { box: [[0.02, 0.02], [0.04, 0.06]] },
    { box: [[0.06, 0.04], [0.1, 0.12]] },
  ];
  const thrown = [regions[0], { ...regions[1], velocity: [30, 40] }];
  const limits = [
    [{ gravity: [3, -4] }, 1.5 * 0.5 * Math.sqrt(h / 5), "surface waves"],
    [
      { scheme: "mixed-vms", gravity: [3, -4], fluid: { regions } },
      1.5 * 0.25 * h / Math.sqrt(3 * 0.08 + 4 * 0.1),
      "the pressure at the water's depth",
    ],
    [{ fluid: { regions: thrown } }, 2 * h / 50, "the starting speed"],
    [
      { walls: { top: { velocity: [-8, 0] } } },
      2 * h / 8,
      "the starting speed",
    ],
    [
      { scheme: "fractional-step", fluid: { regions, viscosity: 100 } },
      2 * h * h / (4 * 0.1),
      "explicit drag and viscosity",
    ],
    [
      {
        scheme: "fractional-step",
        porous: ground({ permeability: 1e-9, effectiveViscosity: 5 }),
      },
      2 / (500 + 4 * 0.01 / (h * h)),
      "explicit drag and viscosity",
    ],
  ];
  for (const [more, step, name] of limits) {
    const { stableStep, stepLimit } = stability(
      parseCase(tank(2, false, more)),
    );
    near(stableStep, step, name);
    assert.equal(stepLimit, name);
  }
});

Deno.test("ground steadies the start only if one box of it holds each region of water", () => {
  const [low, high] = [[0.02, 0.02], [0.06, 0.08]];
  const stiffness = 9 / (0.75 ** 2 * h);
  const dragOf = (porous, ...others) => {
    const fluid = { regions: [{ box: [low, high] }, ...others] };
    const { stableStep: dt } = stability(
      parseCase(tank(2, false, { gravity: [0, -9], fluid, porous })),
    );
    return Math.round(stiffness * dt - 1 / dt) + 0;
  };
  const soil = (more) => ground({ permeability: 1e-9, ...more });
  assert.equal(dragOf(soil({ box: [low, high] })), 500);
  assert.equal(dragOf([...soil(), ...soil({ permeability: 1e-8 })]), 50);
  const porosity = ([x, y]) => 5 * x + y;
  assert.equal(dragOf(soil({ box: [low, high], porosity })), 250);
  const missing = [
    [soil({ box: [[0.03, 0.02], high] })],
    [soil({ box: [low, [0.06, 0.07]] })],
    [soil({ box: undefined, polygon: [[0, 0], [0.12, 0], [0, 0.12]] })],
    [soil({ box: [low, high] }), { box: [[0.1, 0], [0.12, 0.02]] }],
  ];
  for (const words of missing) assert.equal(Math.abs(dragOf(...words)), 0);
});

Deno.test("an estimate counts points, nodes and unknowns, and the memory of each", () => {
  const of = (size, ...boxes) =>
    estimate(parseCase({
      format: 1,
      grid: { size, cell: 0.5 },
      fluid: { pointsPerCell: 2, regions: boxes.map((box) => ({ box })) },
      time: { end: 1 },
    }));
  const counts = (
    { points, nodes, unknowns, bytes },
  ) => [points, nodes, unknowns, bytes];
  // A box of a × b cells wets at most (a + 3)(b + 3) nodes.
  assert.deepEqual(counts(of([10, 5], [[1, 0], [2, 5]], [[5, 1], [8, 2]])), [
    4 * (20 + 12),
    21 * 11,
    3 * (5 * 11 + 9 * 5),
    17e7 + 128 * (8e3 + 400 + 310) + 231 * (200 + 240) + 100 * 6400,
  ]);
  const cube = [[0, 0, 0], [1, 1, 1]];
  assert.deepEqual(counts(of([1, 1, 1], cube, cube)), [
    64,
    27,
    4 * 27,
    17e7 + 64 * (8e3 + 400 + 440) + 27 * (200 + 260) + 27 * 16500,
  ]);
});
