import assert from "node:assert/strict";
import { Multigrid } from "../linear/multigrid.ts";
import { assertClose, noise, stirred, tank } from "../testing/setups.ts";
import { compileKernels } from "./build.ts";
import { newJet, ROW, VALUE } from "./kernels.ts";

const PERIODIC = { walls: { left: "periodic", right: "periodic" } };
const CASES = {
  "2D": tank(2, true),
  "3D": tank(3, true),
  "periodic 2D": tank(2, true, PERIODIC),
};

/** Runs the same work on both sets of kernels, and compares each array that it returns. */
function twins(name, work, share = 1e-12) {
  for (const [where, input] of Object.entries(CASES)) {
    Deno.test(`${name} matches its plain twin in ${where}`, () => {
      const [fast, plain] = [true, false].map((simd) => {
        const { domain } = stirred(input, { simd }), random = noise(5);
        const fill = (
          array,
        ) => (array.forEach((_, i) => array[i] = random()), array);
        return work(domain, fill);
      });
      plain.forEach((expected, k) =>
        assertClose(fast[k], expected, share, `result ${k}`)
      );
    });
  }
}

/** Blocks like those of the mixed scheme, with a mass term that makes the last one definite. */
function assembled({ stencil, grid, points, bins, kernels }) {
  const term = (test, trial) => ({ coefficient: points.mass, test, trial });
  const [gradient, divergence] = [0, 1].map(() =>
      grid.axes.map(() => stencil.matrix())
    ),
    laplacian = stencil.matrix();
  bins.scatter(kernels.compileBlocks([
    ...grid.axes.flatMap((a) => [
      {
        matrix: gradient[a],
        factor: -1,
        transposed: true,
        terms: [term(VALUE, a)],
      },
      { matrix: divergence[a], factor: 1, terms: [], extends: true },
    ]),
    { matrix: laplacian, factor: 1, terms: grid.axes.map((a) => term(a, a)) },
    { matrix: laplacian, factor: 500, terms: [term(VALUE, VALUE)] },
  ]))();
  return { gradient, divergence, laplacian };
}

twins(
  "interpolation",
  ({ arena, grid, points, bins, stencil, kernels }, fill) => {
    const field = fill(stencil.vector()),
      jet = newJet(arena, grid.dimension),
      rows = [VALUE, ...grid.axes].map(() => arena.localFloats(ROW));
    const all = [jet.value, ...jet.gradient, ...rows],
      results = all.map(() => new Float64Array(points.count));
    bins.sweep((batch) => {
      kernels.interpolate(batch, field, jet);
      rows.forEach((row, k) =>
        kernels.interpolateValue(batch, field, row, k - 1)
      );
      all.forEach((row, k) =>
        results[k].set(row.subarray(0, batch.count), batch.start)
      );
    })();
    return results;
  },
);

twins("projection", ({ arena, grid, points, bins, stencil, kernels }, fill) => {
  const jet = newJet(arena, grid.dimension),
    results = [0, VALUE, ...grid.axes].map(() => stencil.vector());
  bins.scatter((batch) => {
    [jet.value, ...jet.gradient].forEach(fill);
    kernels.project(batch, jet, results[0]);
    kernels.projectValue(batch, points.mass, results[1]);
    for (const axis of grid.axes) {
      kernels.projectValue(batch, jet.value, results[2 + axis], axis);
    }
  })();
  return results;
});

twins("a sum of products", ({ arena, points, bins, kernels }) => {
  const [first, second] = [0, 1].map(() => arena.localFloats(ROW)),
    result = new Float64Array(points.count);
  const evaluate = kernels.compileSums([
    {
      into: first,
      products: [[points.mass, points.pressure], [
        points.velocity[0],
        points.velocity[1],
        -3,
      ]],
    },
    { into: second, products: [[first, first, 2], [points.pressure, first]] },
  ]);
  bins.sweep((batch) => {
    evaluate(batch);
    result.set(second.subarray(0, batch.count), batch.start);
  })();
  return [result];
});

twins("assembly", (domain, fill) => {
  const { gradient, divergence, laplacian } = assembled(domain),
    weighted = domain.stencil.matrix();
  const terms = [{ coefficient: domain.points.pressure, test: 0, trial: 1 }];
  domain.bins.scatter(
    domain.kernels.compileBlocks([{
      matrix: weighted,
      factor: 2,
      rowWeight: fill(domain.stencil.vector()),
      terms,
    }]),
  )();
  return [...gradient, ...divergence, laplacian, weighted];
});

twins("vector algebra", (domain, fill) => {
  const { stencil, kernels } = domain,
    n = stencil.wet.count,
    [x, y, z] = [0, 1, 2].map(() => fill(stencil.vector()));
  kernels.addScaled(y, 0.3, x, n - 1);
  kernels.clear(y, 3, 10);
  kernels.subtractProduct(z, stencil, assembled(domain).laplacian, x, 2, n);
  return [y, z, [kernels.dot(x, y, n), kernels.dot(x, y, n - 1)]];
});

twins("the Schur complement", (domain, fill) => {
  const { stencil, grid, kernels } = domain, schur = stencil.matrix();
  const inverse = grid.axes.map(() => stencil.vector().fill(20));
  kernels.formSchur(
    schur,
    stencil,
    { ...assembled(domain), inverse, interior: fill(stencil.vector()) },
    0,
    stencil.wet.count,
  );
  return [schur];
});

for (
  const [name, effort] of [["the skyline solve", 1e5], [
    "a cycle with incomplete factors",
    20,
  ]]
) {
  twins(name, (domain, fill) => {
    const { stencil, kernels } = domain, { laplacian } = assembled(domain);
    const solver = new Multigrid(
      stencil,
      stencil.vector(),
      stencil.vector(),
      kernels,
      effort,
    );
    solver.matrix.set(laplacian);
    for (let row = 0; row < stencil.wet.count; row++) {
      solver.matrix[row * stencil.width + stencil.centre] += 1;
    }
    solver.factor();
    fill(solver.rhs);
    solver.cycle();
    return [solver.solution];
  }, 1e-8);
}

Deno.test("kernels.wasm is what its sources compile to", async () => {
  const shipped = await Deno.readFile(new URL("kernels.wasm", import.meta.url));
  assert.ok(
    Buffer.from(await compileKernels()).equals(shipped),
    "run `deno task build:kernels`",
  );
});
