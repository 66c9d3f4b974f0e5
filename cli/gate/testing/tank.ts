/** A benchmark that takes a few milliseconds. Variables of the environment stand in for edits to it. */

import { type Benchmark, defineBenchmark } from "../../../suite/benchmark.ts";

const setting = (name: string, fallback: number) =>
  Number(Deno.env.get(name) ?? fallback);

/** A small block of water that slumps for ten steps. */
export const tank: Benchmark = defineBenchmark({
  id: "tank",
  title: "A slumping block <script>",
  purpose: "Exercises the harness",
  reference: "Its own starting height",
  variants: { low: { depth: 0.2 }, high: { depth: 0.3 } },
  includes: ({ scheme }) => scheme === "mixed-vms",
  setup: ({ params }) => ({
    format: 1,
    grid: { size: [0.4, 0.4], cell: 0.1 },
    fluid: {
      density: setting("TANK_DENSITY", 1000),
      pointsPerCell: 2,
      regions: [{ box: [[0, 0], [0.2, params.depth]] }],
    },
    time: { end: 0.02, step: 0.002 },
    output: { every: 0.002 },
    probes: [{ name: "centre", kind: "centre-of-mass" }],
  }),
  record() {
    const t: number[] = [];
    const late = (time: number) => time > 0.011 ? setting("TANK_DRIFT", 0) : 0;
    return {
      observe: (state) => void t.push(state.time),
      series: () => ({
        line: { t, y: t.map((time) => 1 + time + late(time)) },
      }),
    };
  },
  metrics: ({ params }) => [{
    name: "fall",
    unit: "m",
    max: 0.005,
    why: "It falls no faster than freely.",
    measure: ({ series }) =>
      params.depth / 2 - series.probes.centre_y.at(-1)! +
      setting("TANK_ERROR", 0),
  }, {
    name: "lab-error",
    unit: "m",
    max: 1,
    why: "It stands for a comparison with measurements.",
    needsData: "gauge",
    measure: ({ data }) => Number(Deno.readTextFileSync(`${data}/gauge`)),
  }],
  checks: () => [{
    name: "height-ratio",
    unit: "1",
    min: setting("TANK_RATIO", 1.4),
    max: 1.6,
    why: "One block is half as high again as the other.",
    runs: ["high", "low"].map((variant) => ({ variant, scheme: "mixed-vms" })),
    measure: ([high, low]) =>
      high.series.probes.centre_y[0] / low.series.probes.centre_y[0],
  }],
  plots: (runs) => [{
    kind: "chart",
    title: "Height",
    x: { label: "t (s)" },
    y: { label: "y (m)" },
    curves: runs.map(({ variant, scheme, series: { probes } }) => ({
      label: variant,
      x: probes.t,
      y: probes.centre_y,
      role: "result",
      scheme,
    })),
  }],
});

export default tank;
