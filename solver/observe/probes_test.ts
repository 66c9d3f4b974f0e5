import assert from "node:assert/strict";
import { parseCase } from "../case/parse.ts";
import {
  assertNear,
  darcy,
  film,
  G,
  last,
  pond,
  ring,
  slab,
  sum,
  WEIGHT,
} from "../testing/ponds.ts";
import { assertClose, METHODS, wetRow } from "../testing/setups.ts";
import { force } from "./force.ts";
import { integrate } from "./quadrature.ts";

const KINDS = ["sharp", "blurred"];
/** Probes of one kind, named by their order. */
const probesOf = (kind, ...placements) =>
  placements.map((placement, k) => ({
    name: `${kind}${k}`,
    kind,
    ...placement,
  }));
const at = (...places) => places.map((at) => ({ at }));
const segments = (...ends) =>
  probesOf("discharge", ...ends.map(([from, to]) => ({ from, to })));
const on = (...bodies) => probesOf("force", ...bodies.map((on) => ({ on })));
const read = async (input) => Object.values((await last(input)).probes);

const flow = { domain: wetRow(1) };

Deno.test("an integral keeps to the box, and no sample straddles a region's edge", () => {
  const model = parseCase(pond([0.6, 0.5, 0.3], 0.2, {
    porous: [{ polygon: [[0.1, 0], [0.5, 0], [0.1, 0.37]], ...darcy(1) }],
    solids: [{ box: [[0.213, 0.111, 0.077], [0.4, 0.4, 0.2]] }],
  }));
  const total = (corner, edges, f = () => 1) => {
    const parts = [];
    integrate(
      { model, flow },
      corner,
      edges,
      (at, area) => parts.push(area * f(at)),
    );
    return sum(parts);
  };
  const wall = [[0.3, -1, -1], [[0, 2, 0], [0, 0, 2]]],
    floor = [[0.7, 0.1, 0], [[-1, 0, 0], [0, 0, 0.3]]];
  assertNear(total(...wall), 0.15);
  assertNear(total(...wall, ([, y, z]) => y * z), 0.125 * 0.045);
  assertNear(
    total(...wall, ([, y, z]) => +(y > 0.111 && z < 0.077)),
    0.389 * 0.077,
  );
  assertNear(total(...wall, ([, y]) => +(y < 0.185)), 0.185 * 0.3);
  assertNear(
    total(...floor, ([x]) => +(x < 0.5 - 0.04 / 0.37)),
    (0.5 - 0.04 / 0.37) * 0.3,
  );
  assertNear(total([-0.3, -0.2, 0], [[1.2, 0.9, 0], [0, 0, 0.3]]), 0.75 * 0.3);
  // There are 16 samples to a cell in height, and 4 across.
  const plain = { ...model, porous: [], solids: [] }, seen = [];
  integrate(
    { model: plain, flow },
    [0, 0, 0],
    [[0, 0.1, 0], [0, 0, 0.2]],
    (at) => seen.push(at),
  );
  assert.equal(seen.length, 16 * 8);
});

Deno.test("the sides bear the water's weight and thrust, in every scheme", async () => {
  for (const [name, method] of METHODS) {
    const input = {
      ...pond([0.3, 0.9, 0.2], 0.7, {
        probes: on("left", "bottom", "top", "back"),
      }),
      numerics: {},
      ...method,
    };
    const thrust = WEIGHT * 0.7 ** 2 / 2;
    assertClose(
      await read(input),
      [-0.2 * thrust, 0, 0, 0, -WEIGHT * 0.042, 0, 0, 0, 0, 0, 0, 0.3 * thrust],
      name.includes("sharp") ? 1e-6 : 0.02,
      name,
    );
  }
});

Deno.test("a force sums the solids of one name, and leaves out faces that are hidden or out of the box", async () => {
  const forces = await read(pond([1, 0.6], 0, {
    fluid: {
      regions: [{ box: [[0, 0], [0.33, 0.4]] }, { box: [[0.62, 0], [1, 0.2]] }],
    },
    solids: [
      { name: "dam", box: [[0.33, -1], [0.62, 0.1]] },
      { name: "dam", box: [[0.33, 0.05], [0.62, 0.8]] },
      { name: "toe", box: [[0.5, 0], [0.8, 0.07]] },
    ],
    probes: on("dam", "toe", "bottom"),
  }));
  assertNear(
    forces.map((f) => f / WEIGHT),
    [
      (0.4 ** 2 - 0.13 ** 2) / 2,
      0,
      -0.07 * 0.165,
      -0.18 * 0.13,
      0,
      -0.33 * 0.4 - 0.2 * 0.2,
    ],
    1e-5,
  );
});

Deno.test("Couette flow shears both walls by μ U/H, a solid one too", async () => {
  const couette = (more) =>
    pond([0.3, 0.5], 0.5, {
      ...{ time: { end: 1.5 }, gravity: [0, 0], fluid: { viscosity: 200 } },
      walls: { ...ring(0), bottom: "no-slip", top: { velocity: [0.1, 0] } },
      probes: on("bottom", "top", "left"),
      ...more,
    });
  for (const kind of KINDS) {
    const forces = await read(couette({ numerics: { interface: kind } }));
    assertClose(forces, [12, 0, -12, 0, 0, 0], 0.1, kind);
  }
  const solids = [{ ...slab(1, -1, 0.1), name: "bed", wall: "no-slip" }];
  assertClose(await read(couette({ solids, probes: on("bed", "bottom") })), [
    15,
    0,
    0,
    0,
  ], 0.02);
});

Deno.test("shear is the slope at the wall of a parabola, or of a line in shallow water, with the ground's viscosity", () => {
  const shear = (depth, more, wall = { velocity: [5, 0] }) => {
    const model = parseCase(
      pond([0.3, 0.5], 0.5, {
        fluid: { viscosity: 2 },
        walls: { bottom: wall },
        ...more,
      }),
    );
    const water = {
      isWet: ([, y]) => y < depth,
      pressure: () => 10,
      velocity: ([, y]) => [5 + 3 * y + 20 * y * y, 7 * y],
    };
    return force.read({ model, flow, water }, { on: "bottom" }).map((f) =>
      f / 0.3
    );
  };
  assertNear(
    [0.21, 0.19, 0.09, 0.04, 0.02].flatMap((depth) => shear(depth)),
    [6, 10, 8, 7, 0].flatMap((stress) => [stress, -10]),
  );
  assertNear(shear(0), 0);
  assertNear(shear(1, {}, "slip"), [0, -10]);
  assertNear(shear(1, {}, "open"), 0);
  assertNear(
    shear(1, {
      grid: { size: [0.3, 0.1], cell: 0.1 },
      fluid: { viscosity: 2, regions: [{ box: [[0, 0], [0.3, 0.1]] }] },
    }),
    [10, -10],
  );
  const porous = [{ ...slab(0, -1, 0.1), ...darcy(1), effectiveViscosity: 8 }];
  assertNear(shear(1, { porous }), [12, -10]);
});

Deno.test("a stream's discharge is the same through any segment across it, from the start", async () => {
  for (const kind of KINDS) {
    const shots = await film(pond([0.6, 0.6], 0, {
      ...{ walls: ring(0), numerics: { interface: kind } },
      fluid: {
        pointsPerCell: 4,
        regions: [{ box: [[0, 0], [0.6, 0.4]], velocity: [0.5, 0] }],
      },
      probes: segments(
        [[0.23, 0], [0.23, 0.6]],
        [[0.55, 0.6], [0.1, 0]],
        [[0, 0.1], [0, 0.27]],
        [[0.1, 0.2], [0.5, 0.2]],
        [[0.1, 0.5], [0.5, 0.6]],
      ),
    }));
    for (const { probes } of shots) {
      assertClose(Object.values(probes), [0.2, -0.2, 0.085, 0, 0], 0.01, kind);
    }
  }
});

Deno.test("the discharge of spray adds up to its volume, also at a side of the box", async () => {
  for (const kind of KINDS) {
    const shots = await film(pond([0.8, 0.6], 0, {
      ...{
        time: { end: 0.7, step: 0.025 },
        output: { every: 0.025 },
        gravity: [0, 0],
      },
      ...{ walls: { right: "open" }, numerics: { interface: kind } },
      fluid: {
        pointsPerCell: 4,
        regions: [{ box: [[0.25, 0.2], [0.275, 0.225]], velocity: [1, 0.25] }],
      },
      probes: segments(
        [[0.45, 0.1], [0.45, 0.5]],
        [[0.4, 0.5], [0.65, 0.1]],
        [[0.8, 0], [0.8, 0.6]],
        [[0.45, 0], [0.45, 0.2]],
        [[0.45, 0.3], [0.45, 0.6]],
      ),
    }));
    const passed = [0, 1, 2, 3, 4].map((k) =>
      sum(shots.map((s) => 0.025 * s.probes[`discharge${k}`]))
    );
    assertClose(
      passed,
      [1, -1, 1, 0, 0].map((n) => n * 0.025 ** 2),
      0.01,
      kind,
    );
  }
});

Deno.test("a section through cut cells passes what the flow around a solid carries", async () => {
  for (const d of [2, 3]) {
    const size = [0.8, 0.6, 0.2].slice(0, d);
    const [whole, ...others] = await read(pond(size, 0.6, {
      ...{ gravity: [5, 0, 0].slice(0, d), walls: { ...ring(0), top: "slip" } },
      porous: [{ ...slab(0, -1, 1, d), ...darcy(1e-4) }],
      solids: [
        d === 2
          ? { polygon: [[0.22, -0.01], [0.61, -0.01], [0.43, 0.37]] }
          : { box: [[0.27, 0, 0], [0.52, 0.33, 0.13]] },
      ],
      probes: segments(
        ...[0.05, 0.28, 0.35, 0.4, 0.43, 0.56].map((x) => [[x, 0], [x, 0.6]]),
        [[0.33, 0], [0.52, 0.6]],
      ),
    }));
    assert.ok(whole > 1e-6);
    assertNear(others.map((q) => q / whole), 1, d === 2 ? 0.01 : 0.04);
  }
});

Deno.test("head, gradient and velocity keep their own slope on each side of a contact, mild or not", async () => {
  for (const k of [4e-4, 1e-6]) {
    for (const top of [0.33, 0.37, 0.4]) {
      const flux = 1 / (top / k + (0.7 - top) / 1e-3),
        heights = [top - 0.06, top - 0.01, top + 0.01, top + 0.06];
      const places = at(...heights.map((y) => [0.13, y]));
      const values = await read(pond([0.3, 1.2], 1, {
        ...{ walls: { bottom: "open" }, time: { end: 0.01, step: 0.005 } },
        porous: [{ ...slab(1, -1, 0.7), ...darcy(1e-3) }, {
          ...slab(1, -1, top),
          ...darcy(k, 0.25),
        }],
        probes: ["head", "gradient", "velocity"].flatMap((kind) =>
          probesOf(kind, ...places)
        ),
      }));
      const what = `with ${k} up to ${top}, a`;
      assertNear(
        values.slice(0, 4),
        heights.map((y) =>
          flux * (Math.min(y, top) / k + Math.max(0, y - top) / 1e-3)
        ),
        0.002,
        `${what} head`,
      );
      assertNear(
        heights.flatMap((y, i) =>
          values.slice(4 + 2 * i, 6 + 2 * i).map((g) =>
            g * (y < top ? k : 1e-3) / flux
          )
        ),
        heights.flatMap(() => [0, 1]),
        0.01,
        `${what} gradient`,
      );
      assertNear(
        heights.map((y, i) =>
          values[13 + 2 * i] * (y < top ? 0.25 : 0.4) / flux
        ),
        -1,
        0.01,
        `${what} velocity`,
      );
    }
  }
});

Deno.test("on a contact a probe reads the loosest wet ground, and on a solid the water", async () => {
  const flux = 0.9 / (0.23 / 1e-5 + 0.29 / 1e-3);
  const values = await read(pond([0.4, 1.1], 0.9, {
    walls: { bottom: "open" },
    porous: [{ ...slab(1, -1, 0.52), ...darcy(1e-3) }, {
      ...slab(1, -1, 0.23),
      ...darcy(1e-5),
    }],
    solids: [slab(0, 0.27, 1)],
    probes: probesOf(
      "gradient",
      ...at([0.1, 0.52], [0.1, 0.23], [0.27, 0.4], [0.27, 0.23], [0.3, 0.4]),
    ),
  }));
  assertNear(
    values.map((i) => i * 1e-3 / flux),
    [0, 1, 0, 1, 0, 1, 0, 1, 0, 0],
    0.01,
  );
});

Deno.test("the head counts height against gravity, and every probe reads 0 in the dry", async () => {
  for (const kind of KINDS) {
    const places = at([0.12, 0.17], [0.73, 0.17]);
    const values = await read(pond([0.8, 0.3], 0, {
      ...{
        gravity: [-4, 0],
        walls: { top: "slip" },
        numerics: { interface: kind },
      },
      fluid: {
        density: 800,
        pointsPerCell: 4,
        regions: [{ box: [[0, 0], [0.5, 0.3]] }],
      },
      probes: ["head", "gradient", "pressure"].flatMap((kind) =>
        probesOf(kind, ...places)
      ),
    }));
    assertNear(
      values.slice(0, 6),
      [0.5, 0, 0, 0, 0, 0],
      kind === "sharp" ? 1e-8 : 0.005,
      kind,
    );
    assertClose(values.slice(6), [3200 * 0.38, 0], 0.005);
  }
});

Deno.test("a velocity probe is linear across a shear flow, and 0 in the air and in a solid", async () => {
  const shots = await film(pond([0.4, 0.7, 0.4], 0, {
    walls: ring(0),
    solids: [slab(1, -1, 0.03, 3)],
    fluid: {
      viscosity: 0,
      regions: [{
        box: [[0, 0], [0.4, 0.5]].map((c, k) => [...c, 0.4 * k]),
        velocity: ([, y, z]) => [y - 2 * z, 0, 0],
      }],
    },
    time: { end: 1e-4, step: 1e-4 },
    probes: probesOf(
      "velocity",
      ...at([0.1, 0.23, 0.17], [0.39, 0.27, 0.22], [0.1, 0.52, 0.2], [
        0.1,
        0.02,
        0.2,
      ]),
    ),
  }));
  for (const { probes } of shots) {
    assertNear(
      Object.values(probes),
      [-0.11, 0, 0, -0.17, ...Array(8).fill(0)],
      1e-6,
    );
  }
});

Deno.test("a sharp level is the top of the highest body that rests on something or is too thick for spray", async () => {
  const level = async (regions, more) =>
    (await film(pond([0.6, 1.2], 0, {
      fluid: {
        pointsPerCell: 4,
        regions: regions.map(([low, high]) => ({
          box: [[0, low], [0.6, high]],
        })),
      },
      probes: probesOf("level", ...at([0.27], [0.6])),
      ...more,
    })))[0].probes;
  const shelf = { solids: [{ box: [[0, 0.57], [0.45, 0.6]] }] };
  const cases = [
    [[[0, 0.2], [0.7, 0.8]], {}, [0.2, 0.2]],
    [[[0, 0.2], [0.7, 0.9]], {}, [0.9, 0.9]],
    [[[0.7, 0.8]], {}, [0, 0]],
    [[[0, 0.2], [0.6, 0.65]], shelf, [0.65, 0.2]],
    [[[0, 0.6]], { solids: [{ box: [[0, 0.27], [0.35, 2]] }] }, [0.27, 0.6]],
    [[[0, 1.2]], { walls: { top: "slip" } }, [1.2, 1.2]],
  ];
  for (const [regions, more, expected] of cases) {
    assertNear(
      Object.values(await level(regions, more)),
      expected,
      0.002,
      `${regions}`,
    );
  }
});

Deno.test("a volume is the water in the pores of its box, whose sides may cut points or pass the walls", async () => {
  const boxes = [[[0.12, 0.03], [0.33, 0.26]], [[0.4, 0.5], [0, 0.1]], [[
    -1,
    -1,
  ], [0.01, 9]], [[0, 0.31], [0.4, 0.5]]];
  const volumes = await read(pond([0.4, 0.5], 0.3, {
    fluid: { density: 800 },
    porous: [{ ...slab(1, -1, 0.1), ...darcy(1e-4, 0.3) }],
    probes: probesOf("volume", {}, ...boxes.map((box) => ({ box }))),
  }));
  assertNear(volumes, [
    0.4 * 0.23,
    0.21 * (0.3 * 0.07 + 0.16),
    0.08,
    0.0023,
    0,
  ]);
});

Deno.test("the pressure at the start is hydrostatic, at probes and on points, in every scheme", async () => {
  for (const [name, method] of METHODS) {
    const input = pond([0.3, 0.8], 0.6, {
      fluid: { pointsPerCell: 4 },
      probes: probesOf("pressure", ...at([0.1, 0.13])),
    });
    const [{ probes, points }] = await film({
      ...input,
      numerics: {},
      ...method,
    });
    assertClose([probes.pressure0], [1000 * G * 0.47], 0.005, name);
    assertClose(
      points.map((p) => p.pressure),
      points.map((p) => WEIGHT * (0.6 - p.at[1])),
      0.03,
      name,
    );
  }
});

Deno.test("a probe in a corner too small to be a piece reads the water beside it", async () => {
  const solids = [{ polygon: [[0, 0], [0.498, 0], [0, 0.498]] }];
  const probes = probesOf("pressure", ...at([0.2497, 0.2497], [0.248, 0.248]));
  assertNear(await read(pond([0.6, 0.7], 0.6, { solids, probes })), [
    WEIGHT * 0.3503,
    0,
  ], 1e-4);
});
