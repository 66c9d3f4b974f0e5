/** The main kernels on benchmark 4: against their plain twins, and against the memory's bandwidth. */

import { parseCase } from "../solver/case/parse.ts";
import { newArena } from "../solver/domain.ts";
import { newEngine } from "../solver/engine.ts";
import { newJet, VALUE } from "../solver/kernels/kernels.ts";
import { seed } from "../solver/points/seed.ts";
import { settingsOf } from "../solver/settings.ts";
import { digits } from "./studies.ts";
import { prepare } from "./workloads.ts";

/** Doubles in each of two arrays that no cache holds. */
const STREAM = 1.5e7;

/** The best of a few tries, in seconds. */
function best(work: () => void): number {
  return Math.min(...[1, 2, 3, 4].map(() => {
    const start = performance.now();
    work();
    return (performance.now() - start) / 1000;
  }));
}

/** For each kernel: its name, the bytes that it must move, and its seconds. */
function timeKernels(simd: boolean): [string, number, number][] {
  const problem = parseCase(
      prepare({ id: "4", scheme: "fractional-step" }).input,
    ),
    settings = settingsOf(problem, 1, simd);
  const { flow, domain: { arena, grid, points, bins, stencil, kernels } } =
    newEngine(settings, newArena(settings));
  flow.lay(problem);
  seed(problem, flow);
  bins.sort();
  stencil.connect();
  const rows = bins.wet.count,
    entries = rows * stencil.width,
    jet = newJet(arena, 3);
  const [x, y] = [0, 1].map(() => arena.floats(STREAM).fill(1));
  // As many matrices as one application of the preconditioner reads.
  const matrices = Array.from(
    { length: 8 },
    () => arena.floats(entries).fill(1),
  );
  const terms = grid.axes.map((a) => ({
    coefficient: points.mass,
    test: a,
    trial: VALUE,
  }));
  const positions = 24 * points.count;
  return [
    [
      "stream: y += a x",
      24 * STREAM,
      best(() => kernels.addScaled(y, 0.5, x, STREAM)),
    ],
    [
      "stencil product",
      8 * 12 * entries,
      best(() =>
        matrices.forEach((matrix) =>
          kernels.subtractProduct(y, stencil, matrix, x, 0, rows)
        )
      ),
    ],
    [
      "interpolate a field",
      positions,
      best(bins.sweep((batch) => kernels.interpolate(batch, x, jet))),
    ],
    [
      "project a field",
      positions,
      best(bins.scatter((batch) => kernels.project(batch, jet, y))),
    ],
    [
      "assemble three terms",
      32 * points.count + 16 * entries,
      best(
        bins.scatter(
          kernels.compileBlocks([{ matrix: matrices[0], factor: 1, terms }]),
        ),
      ),
    ],
  ];
}

/** The rows of the table, headings first. */
export function kernels(): string[][] {
  const [fast, plain] = [true, false].map(timeKernels),
    bandwidth = fast[0][1] / fast[0][2];
  return [
    ["kernel", "ms", "GB/s", "of the stream's", "plain twin / SIMD"],
    ...fast.map(([name, bytes, seconds], k) => [
      name,
      digits(1000 * seconds),
      digits(bytes / seconds / 1e9),
      `${(100 * bytes / seconds / bandwidth).toFixed(0)}%`,
      digits(plain[k][2] / seconds),
    ]),
  ];
}
