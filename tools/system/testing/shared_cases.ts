/** Small Cases with smooth flow, which between them have every scheme, side, supply and probe. */

import type { Case } from "../../../solver/case/types.ts";
import { METHODS } from "../../../solver/testing/setups.ts";

const SAND = { porosity: 0.4, conductivity: 0.02 };

/** A probe of each kind, in a box of this size. */
function probes(size: number[], force = "left"): Case["probes"] {
  const at = (...shares: number[]) => size.map((x, a) => x * shares[a]);
  const ends = [at(0.43, 0, 0), at(0.58, 1, 0)].map((end) => end.slice(0, 2));
  return [
    { name: "level", kind: "level", at: at(0.37, 0, 0.6).toSpliced(1, 1) },
    { name: "p", kind: "pressure", at: at(0.5, 0.1, 0.5) },
    { name: "v", kind: "velocity", at: at(0.26, 0.2, 0.3) },
    { name: "head", kind: "head", at: at(0.74, 0.1, 0.8) },
    { name: "slope", kind: "gradient", at: at(0.33, 0.15, 0.4) },
    { name: "q", kind: "discharge", from: ends[0], to: ends[1] },
    { name: "f", kind: "force", on: force },
    { name: "held", kind: "volume", box: [at(0.2, 0, 0), at(0.6, 1, 1)] },
    { name: "centre", kind: "centre-of-mass" },
    { name: "reach", kind: "extent" },
  ];
}

/** A sloping surface that sloshes through a block of ground. */
function slosh(size: number[], cell: number, more: Partial<Case> = {}): Case {
  const [x, y] = size, step = 0.1 * Math.sqrt(cell / 9.81);
  const corner = (...shares: number[]) => size.map((s, a) => s * shares[a]);
  return {
    format: 1,
    grid: { size, cell },
    fluid: {
      pointsPerCell: size.length === 2 ? 3 : 2,
      regions: [{ polygon: [[0, 0], [x, 0], [x, 0.51 * y], [0, 0.72 * y]] }],
    },
    porous: [{
      box: [corner(0.41, 0, 0), corner(0.63, 0.9, 0.7)],
      porosity: 0.45,
      grainSize: 0.02,
    }],
    walls: { left: "no-slip", right: "separating" },
    time: { end: 8 * step, step },
    output: { every: 4 * step },
    probes: probes(size),
    ...more,
  };
}

/** Water between two levels, through a bank with a clay core, under a pile and in the rain. */
function bank(size: number[], cell: number, more: Partial<Case> = {}): Case {
  const [x, y] = size;
  const polygon = (...corners: number[][]) =>
    corners.map(([a, b]) => [a * x, b * y]);
  return {
    format: 1,
    grid: { size, cell },
    fluid: {
      pointsPerCell: 3,
      regions: [{ polygon: polygon([0, 0], [1, 0], [1, 0.47], [0, 0.66]) }],
    },
    porous: [
      { polygon: polygon([0.2, 0], [0.9, 0], [0.7, 0.9], [0.4, 0.9]), ...SAND },
      {
        polygon: polygon([0.62, 0], [0.7, 0], [0.68, 0.8], [0.63, 0.8]),
        porosity: 0.45,
        conductivity: 1e-4,
      },
    ],
    solids: [{
      name: "pile",
      polygon: polygon([0.49, 0.3], [0.52, 0.3], [0.52, 1], [0.49, 1]),
      wall: "no-slip",
    }],
    walls: { left: { level: 0.68 * y }, right: { level: 0.45 * y } },
    recharge: 5e-5,
    time: { end: 0.3 },
    output: { every: 0.1 },
    probes: probes(size, "pile"),
    ...more,
  };
}

const eachMethod = (name: string, make: (method: Partial<Case>) => Case) =>
  METHODS.map(([method, keys]) => [`${method} ${name}`, make(keys)]);

const box = (size: number[]) => ({ box: [size.map(() => 0), size] });
const SLOW = {
  time: { end: 200, regime: "slow" },
  output: { every: 50 },
} as const;

/** By name. */
export const CASES: Record<string, Case> = Object.fromEntries([
  ...eachMethod("in 2D", (keys) => slosh([0.6, 0.2], 0.02, keys)),
  ...eachMethod("on a fine grid", (keys) => slosh([1.1, 0.8], 0.01, keys)),
  ...eachMethod("in 3D", (keys) => slosh([0.28, 0.16, 0.36], 0.02, keys)),
  ...eachMethod("around a periodic axis", (keys) =>
    slosh([0.6, 0.2], 0.02, {
      ...keys,
      gravity: [3, -9.81],
      fluid: {
        pointsPerCell: 3,
        regions: [{ ...box([0.6, 0.13]), velocity: [0.5, 0] }],
      },
      walls: { left: "periodic", right: "periodic", bottom: "no-slip" },
      probes: probes([0.6, 0.2], "bottom"),
    })),
  ...eachMethod("under a sliding lid", (keys) =>
    slosh([0.3, 0.2], 0.02, {
      ...keys,
      fluid: { viscosity: 0.5, pointsPerCell: 3, regions: [box([0.3, 0.2])] },
      walls: { top: { velocity: [0.2, 0] } },
      probes: probes([0.3, 0.2], "top"),
    })),
  ...eachMethod(
    "in a column with fewer planes than ranks",
    (keys) =>
      slosh([0.02, 0.2], 0.02, {
        ...keys,
        fluid: { regions: [{ box: [[0, 0.06], [0.02, 0.16]] }] },
        porous: [{ ...box([0.02, 0.1]), porosity: 0.45, grainSize: 0.02 }],
        walls: { bottom: "open" },
        probes: probes([0.02, 0.2])!.slice(7),
      }),
  ),
  [
    "the paper's projection and kernel",
    slosh([0.6, 0.2], 0.02, {
      scheme: "fractional-step",
      transfer: "apic",
      numerics: { projection: "paper", kernelCorrection: "least-squares" },
    }),
  ],
  ["a bank in 2D", bank([1.5, 0.5], 0.025)],
  ["a bank in 3D", bank([0.8, 0.4, 0.15], 0.05)],
  ["a bank cut along z", bank([0.6, 0.4, 0.8], 0.05)],
  [
    "inflows at a side and the floor",
    bank([1.5, 0.5], 0.025, {
      walls: { left: { inflow: 0.01 }, bottom: { inflow: 0.002 } },
    }),
  ],
  ["a slow bank in 2D", bank([1.5, 0.5], 0.025, SLOW)],
  [
    "a slow bank in 3D",
    bank([0.8, 0.4, 0.5], 0.05, { ...SLOW, time: { end: 5, regime: "slow" } }),
  ],
  [
    "a slow inflow until steady",
    bank([1.5, 0.5], 0.025, {
      walls: { bottom: { inflow: 1e-4 }, right: { level: 0.2 } },
      time: { end: 1e5, regime: "slow", until: "steady" },
      output: { every: 1e3 },
    }),
  ],
]);
