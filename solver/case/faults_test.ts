import assert from "node:assert/strict";
import { parseCase } from "./parse.ts";
import { inGrid } from "./region_faults.ts";
import { countSeeds } from "../model/seed_count.ts";
import { tank } from "./testing/tank.ts";

const box = [[0, 0], [0.1, 0.1]];
const sand = { box, porosity: 0.4, grainSize: 0.001 };
const water = (...regions) => ({ fluid: { regions } });
const probe = (kind, at, name = "a") => ({ probes: [{ name, kind, at }] });
const grid = (size, cell = 1) => ({
  grid: { size, cell },
  ...water({ box: [size.map(() => 0), size.map(() => cell)] }),
});
const full = (size) => ({ ...grid(size), ...water({ box: [[0, 0], size] }) });
const circle = (length) => ({
  polygon: Array.from(
    { length },
    (_, i) =>
      [Math.cos, Math.sin].map((f) =>
        0.05 + 0.04 * f(2 * Math.PI * i / length)
      ),
  ),
});
const ring = { walls: { front: "periodic", back: "periodic" } };
const sliding = (velocity) => ({
  ...grid([3, 3, 3]),
  walls: { back: { velocity } },
});
const placed = (kind, more) => ({ probes: [{ name: "a", kind, ...more }] });
const named = (...names) => ({ solids: names.map((name) => ({ box, name })) });
const gauge = (from, to) => placed("discharge", { from, to });
const outside = "the grid, which runs from the origin to [0.2, 0.1].";
const cells =
  "cells; the limit is 4,000,000 in all and 20,000 along an axis. Enlarge grid.cell.";

// What is just allowed, what is just not, and the whole message.
// deno-fmt-ignore
const EDGES = [
  [grid([2000, 2000]), grid([2000, 2001]), `the grid has 2,000 × 2,001 ${cells}`],
  [grid([1, 20000]), grid([1, 20001]), `the grid has 1 × 20,001 ${cells}`],
  [{}, grid([1e15, 1]), `the grid has 1.00e+15 × 1 ${cells}`],
  [grid([3, 2 + 9e-7]), grid([3, 2.0000011]), "grid.size[1] = 2.0000011 is not a multiple of grid.cell = 1. Use 2 or 3, or another cell."],
  [{}, grid([0.1, 0.25], 0.1), "grid.size[1] = 0.25 is not a multiple of grid.cell = 0.1. Use 0.2 or 0.3, or another cell."],
  [{}, { ...grid([1e-7, 1]), ...water({ box: [[0, 0], [1e-7, 1]] }) }, "grid.size[0] = 1e-7 is not a multiple of grid.cell = 1. Use 1, or another cell."],
  [full([600, 625]), full([601, 625]), "fluid.regions hold 6,010,000 points; the limit is 6,000,000. Enlarge grid.cell or lower fluid.pointsPerCell. With --mpi, each rank may hold 6,000,000."],
  [{ time: { end: 1e8, step: 1 } }, { time: { end: 1e8 + 1, step: 1 } }, 'time.step gives 100,000,001 steps; the limit is 100,000,000. Lengthen it, or use "auto".'],
  [{ output: { every: 1e-6 } }, { output: { every: 0.1 / 100_001 } }, "output.every gives 100,001 outputs; the limit is 100,000. Lengthen it."],
  [{}, water(), 'there is no water: fluid.regions is empty. Add a region, as in { "box": [[0, 0], [1, 0.5]] }, or let water in by a level, an inflow or recharge.'],
  [water({ box: [[0, 0], [0.1, 0.002]] }, { box }), water({ box: [[0, 0], [0.1, 0.002]] }), "there is no water: fluid.regions hold no point, as points lie 0.005 m apart. Enlarge a region, reduce grid.cell or raise fluid.pointsPerCell."],
  [{ ...grid([1, 1, 3]), ...ring }, { ...grid([3, 3, 2]), ...ring }, "walls.front and walls.back are periodic, which needs at least 3 cells between them, but grid.size[2] holds 2."],
  [{}, { walls: { top: "periodic" } }, "walls.top is periodic, so walls.bottom must be periodic too."],
  [{}, { walls: { back: "slip" } }, "walls.back exists only in 3D. Remove it, or give grid.size three numbers."],
  [sliding([1, 1, 0]), sliding([0, 0, -1]), "walls.back.velocity must lie along the wall: set its z component to 0. A wall can slide, but not let water in or out."],
  [{}, sliding([1, 1]), "walls.back.velocity must have 3 numbers, as grid.size has, but is [1, 1]."],
  [probe("extent", undefined, " a"), probe("extent", undefined, " "), 'probes[0].name " " cannot head a column. Choose another.'],
  [{}, probe("level", [0], "__proto__"), 'probes[0].name "__proto__" cannot head a column. Choose another.'],
  [probe("extent", undefined, "t"), probe("level", [0], "t"), 'probes[0].name gives the column "t", which the time already has. Rename it.'],
  [{}, probe("centre-of-mass", [0]), 'probes[0].at has no meaning for "centre-of-mass". Remove it.'],
  [{}, { ...grid([1, 2, 3]), ...probe("level", [0]) }, "probes[0].at must be [x, z] for a level, but is [0]."],
  [{}, probe("velocity"), "probes[0].at must be [x, y] for a velocity, but is missing."],
  [{ ...grid([1, 2, 3]), ...probe("level", [1, 3]) }, { ...grid([1, 4, 3]), ...probe("level", [1, 3.1]) }, "probes[0].at [1, 3.1] is outside the grid, which runs from the origin to [1, 4, 3]."],
  [water(circle(2500), circle(2500)), { ...water(circle(2500), { box }), porous: [{ ...sand, box: undefined, ...circle(2501) }] }, "the polygons have 5001 corners in all; the limit is 5000. Simplify them."],
  [{}, water({ box }, { box: [[0, -0.1], [0.1, 0.1]], velocity: [1, 1, 1] }), "fluid.regions[1] has water outside the grid: the corner [0, -0.1] is not between the origin and grid.size [0.2, 0.1]. Move it, or enlarge the grid."],
  [{}, water({ box: [[0, 0, 0], [1, 1]] }), "fluid.regions[0].box must have 2 numbers in each corner, as grid.size has, but is [[0, 0, 0], [1, 1]]."],
  [{}, water({ box: [[0, 0], [1, 1, 1]] }), "fluid.regions[0].box must have 2 numbers in each corner, as grid.size has, but is [[0, 0], [1, 1, 1]]."],
  [{}, { porous: [{ ...sand, box: [[7, 0], [7, 1]] }] }, "porous[0].box is empty: both corners have x = 7. Give two opposite corners, as in [[x0, y0], [x1, y1]]."],
  [{}, water({ box, ...circle(3) }), "fluid.regions[0] needs exactly one of box and polygon."],
  [{}, water({ polygon: [[0, 0], [1, 0], [0, 1], [1, 1]] }), "fluid.regions[0].polygon crosses itself, in the edges from [1, 0] and [1, 1]. List its corners in order around it."],
  [water({ box }, { polygon: [[0, 0], [0.1, 0], [0, 1e-14]] }), water({ polygon: [[0, 0], [0.1, 0], [0, 7e-15]] }), "fluid.regions[0].polygon is empty: its corners lie on one line."],
  [{ porous: [{ ...sand, box: [[0.199, 0], [1, 1]] }] }, { porous: [{ ...sand, box: [[0.2, 0], [1, 1]], porosity: () => 2 }] }, "porous[0] lies outside the grid, which runs from the origin to [0.2, 0.1]. Move it or remove it."],
  [{ porous: [{ ...sand, porosity: () => 1 }] }, { ...grid([10, 10]), porous: [{ ...sand, box: [[0, 0], [10, 10]], porosity: () => 0 }] }, "porous[0].porosity must be above 0 and at most 1, but is 0 at [1, 1]."],
  [{}, { porous: [{ ...sand, permeability: 1 }] }, "porous[0] needs exactly one of grainSize, permeability and conductivity, but has grainSize and permeability."],
  [{ fluid: { viscosity: 0, regions: [{ box }] }, porous: [] }, { fluid: { viscosity: 0, regions: [{ box }] }, porous: [sand] }, "fluid.viscosity must be above 0 where there are porous regions, as their drag depends on it."],
  [{ solids: [{ box: [[0.199, 0], [1, 1]] }] }, { solids: [{ box }, { box: [[0.2, 0], [1, 1]] }] }, `solids[1] lies outside ${outside} Move it or remove it.`],
  [{}, { solids: [{ name: "a" }] }, "solids[0] needs exactly one of box and polygon."],
  [{ solids: [circle(5000)] }, { ...water(circle(3)), solids: [circle(4998)] }, "the polygons have 5001 corners in all; the limit is 5000. Simplify them."],
  [named("Left", "Left"), named("a", "back"), 'solids[1].name "back" is that of a side of the box, which a force probe could not tell from it. Choose another.'],
  [{ solids: [], scheme: "mixed-vms" }, { ...named("a"), scheme: "mixed-vms" }, 'scheme "mixed-vms" blurs every interface, so it cannot take solids. Use "scheme": "balanced".'],
  [{ scheme: "fractional-step", numerics: { interface: "blurred" } }, { scheme: "fractional-step", numerics: { interface: "sharp" } }, 'scheme "fractional-step" blurs every interface, so it cannot take numerics.interface "sharp". Use "scheme": "balanced".'],
  [{ ...named("a"), numerics: { interface: "sharp" } }, { ...named("a"), numerics: { interface: "blurred" } }, 'numerics.interface "blurred" cannot take solids. Remove it.'],
  [{ numerics: { freshTangent: false } }, { ...named("a"), numerics: { freshTangent: false } }, "numerics.freshTangent is a setting of blurred interfaces, so it has no meaning with solids. Remove it."],
  ...Object.entries({ dragMapping: "resistance", kernelCorrection: "fold" }).map(([key, word]) =>
    [{ numerics: { interface: "blurred", [key]: word } }, { numerics: { interface: "sharp", [key]: word } }, `numerics.${key} is a setting of blurred interfaces, so it has no meaning with numerics.interface "sharp". Remove it.`]),
  [placed("volume"), placed("volume", { at: [0, 0] }), 'probes[0].at has no meaning for "volume". Remove it.'],
  ...Object.entries({ from: [0, 0], to: [0, 0], on: "zebra", box }).map(([key, value]) =>
    [probe("head", [0, 0]), placed("head", { at: [9, 9], [key]: value }), `probes[0].${key} has no meaning for "head". Remove it.`]),
  [{}, gauge(), "probes[0] needs from and to for a discharge."],
  [{}, gauge([9, 9]), "probes[0] needs to for a discharge."],
  [{}, placed("force"), "probes[0] needs on for a force."],
  [gauge([0, 0], [0.2, 0.1]), gauge([0, -0.01], [0.2, 0.1]), `probes[0].from [0, -0.01] is outside ${outside}`],
  [{}, gauge([0, 0], [0.21, 0.1]), `probes[0].to [0.21, 0.1] is outside ${outside}`],
  [gauge([0.1, 0], [0.1, 0.1]), gauge([0.1, 0], [0.1, 0]), "probes[0].from and to are both [0.1, 0]. Give the two ends of a segment."],
  [placed("volume", { box: [[-1, -1], [1, 1]] }), placed("volume", { box: [[0, 0.1], [1, 1]] }), `probes[0] lies outside ${outside} Move it or remove it.`],
  [{ ...named("weir"), ...placed("force", { on: "weir" }) }, { ...named("weir"), ...placed("force", { on: "wier" }) }, 'probes[0].on "wier" is neither a side nor the name of a solid. Did you mean "weir"?'],
  [{ ...grid([1, 1, 1]), ...placed("force", { on: "back" }) }, { ...named(undefined, "weir"), ...placed("force", { on: "back" }) }, 'probes[0].on "back" is neither a side nor the name of a solid. Use one of "weir", "left", "right", "bottom", "top", or name the solid.'],
  [{}, { ...named(..."abcdefghi"), ...placed("force", { on: "zzzzzz" }) }, 'probes[0].on "zzzzzz" is neither a side nor the name of a solid. Use one of "b", "c", "d", "e", "f", "g", "h", "i", "left", "right", "bottom", "top", or name the solid.'],
  [{ gravity: [1, 0], ...probe("head", [0, 0]) }, { gravity: [0, 0], ...probe("head", [0, 0]) }, "probes[0] is a head, which has no meaning without gravity. Use a pressure."],
  [{ gravity: [0, 0], ...probe("pressure", [0, 0]) }, { gravity: [0, 0], ...probe("gradient", [0, 0]) }, "probes[0] is a gradient, which has no meaning without gravity. Use a pressure."],
  ...["head", "gradient"].map((kind) =>
    [{}, { ...grid([1, 1, 1]), ...probe(kind, [0, 0]) }, `probes[0].at must be [x, y, z] for a ${kind}, but is [0, 0].`]),
  [{}, { bodyForce: () => undefined }, "bodyForce must have 2 numbers, as grid.size has, but is undefined."],
];

Deno.test("each rule of a Case holds up to its edge, and past it gives one whole message", () => {
  for (const [allowed, refused, message] of EDGES) {
    parseCase(tank(allowed));
    assert.throws(() => parseCase(tank(refused)), {
      message: `Case: ${message}`,
    });
  }
});

Deno.test("a function is tried at five places along each axis of its own region", () => {
  const tried = (region) => {
    const places = [];
    const velocity = (at) => (places.push(at.join()), [0, 0]);
    parseCase(tank({ ...grid([40, 40]), ...water({ ...region, velocity }) }));
    return places;
  };
  const lattice = [22, 26, 30, 34, 38]
    .flatMap((y) => [11, 13, 15, 17, 19].map((x) => [x, y]));
  assert.deepEqual(tried({ box: [[20, 20], [10, 40]] }), lattice.map(String));
  assert.deepEqual(
    tried({ polygon: [[10, 20], [20, 20], [20, 23], [10, 40]] }),
    lattice.filter(([x, y]) => y < 40 - 1.7 * (x - 10)).map(String),
  );
});

Deno.test("the grid takes in round-off beyond its sides, and no more", () => {
  const inside = [-1.1e-9, -0.9e-9, 1 + 0.9e-9, 1 + 1.1e-9]
    .map((share) => inGrid([1, 4 * share], [2, 4]));
  assert.deepEqual(inside, [false, true, true, false]);
});

Deno.test("countSeeds() scales up a sample of rows once its budget is spent", () => {
  const lattice = { size: [1, 1], cell: 0.001, pointsPerCell: 1 };
  const steps = [{ box: [[0, 0.2], [0.1, 1]] }, { box: [[0, 0.2], [1, 0.45]] }];
  assert.equal(countSeeds(lattice, steps), 100 * 550 + 1000 * 250);
  // Two planes and four corners: 8 pays for one row, the middle one, and 16 for two.
  assert.equal(countSeeds(lattice, steps, 8), 100 * 800);
  assert.equal(countSeeds(lattice, steps, 16), 1000 * 400 + 100 * 400);
});
