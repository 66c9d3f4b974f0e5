import assert from "node:assert/strict";
import { Lattice } from "../../mesh/lattice.ts";
import { WetNodes } from "../../mesh/wet_nodes.ts";
import { plainLinearKernels as kernels } from "../kernels/plain_linear.ts";
import { Arena, newMemory } from "../../parallel/arena.ts";
import { Team } from "../../parallel/team.ts";
import { assertClose, noise } from "../../testing/setups.ts";
import { Coarsening } from "./coarsening.ts";
import { DirectSolver } from "./direct.ts";
import { Fgmres } from "./fgmres.ts";
import { blocksOf, newSmoother } from "./smoother.ts";
import { Stencil } from "../../mesh/stencil.ts";

/** A stencil on a lattice whose nodes are wet where `isWet` says, and which may be periodic along x. */
function stencilOf(shape, { ring = false, isWet = () => true } = {}) {
  const axes = [...shape.keys()], arena = new Arena(newMemory(3e7, 1));
  const lattice = new Lattice(shape.length, [...shape, 1].slice(0, 3), [
    ring,
    false,
    false,
  ], axes);
  const wet = new WetNodes(lattice, lattice.count, arena);
  wet.index.set(wet.index.map((_, node) => isWet(node) ? 0 : -1));
  wet.number();
  const stencil = new Stencil(wet, arena, new Team(arena, 1));
  stencil.connect();
  return stencil;
}

/** A matrix with `entry(row, column)` between wet nodes. */
function matrixOf(stencil, entry) {
  const { width, centre, neighbours, wet } = stencil, matrix = stencil.matrix();
  for (let at = 0; at < wet.count * width; at++) {
    const row = Math.floor(at / width);
    if (neighbours[at] !== row || at % width === centre) {
      matrix[at] = entry(row, neighbours[at]);
    }
  }
  return matrix;
}

function times(stencil, matrix, x) {
  const y = stencil.vector();
  for (let at = 0; at < stencil.wet.count * stencil.width; at++) {
    y[Math.floor(at / stencil.width)] += matrix[at] * x[stencil.neighbours[at]];
  }
  return y;
}

Deno.test("an axis is halved above 3 nodes, and a periodic one if it is even and has 10", () => {
  const shapes = [
    [[3, 3], false, undefined],
    [[3, 3, 4], false, [3, 3, 3]],
    [[8, 7], false, [5, 4, 1]],
    [[10, 3], true, [5, 3, 1]],
    [[11, 4], true, [11, 3, 1]],
    [[8, 3], true, undefined],
  ];
  for (const [fine, ring, coarse] of shapes) {
    const link = Coarsening.below(stencilOf(fine, { ring }));
    assert.deepEqual(link?.coarse.wet.lattice.shape, coarse);
  }
});

Deno.test("a product on the padding is that by the neighbours, across a seam and past dry nodes", () => {
  const random = noise(), isWet = () => random() > -0.6;
  for (const [shape, ring] of [[[7, 6]], [[3, 5], true], [[4, 3, 6], true]]) {
    const stencil = stencilOf(shape, { ring, isWet }),
      { wet, padding: { doubles } } = stencil;
    const [matrix, x, y] = [
      matrixOf(stencil, random),
      stencil.vector().map(random),
      stencil.vector(),
    ];
    doubles.fill(NaN);
    stencil.connect();
    kernels.pad(doubles, stencil, x, 0, wet.count);
    kernels.compileProducts(stencil, [[y, matrix, doubles]])(0, wet.count);
    assertClose(y.map((value) => -value), times(stencil, matrix, x), 1e-14);
  }
});

Deno.test("a coarse matrix is Pᵀ A P, for a P that keeps linear fields", () => {
  const random = noise(), isWet = () => random() > -0.6;
  for (
    const [shape, ring] of [[[41, 44]], [[10, 5], true], [[6, 3, 5]], [[
      12,
      4,
      4,
    ], true]]
  ) {
    const fine = stencilOf(shape, { ring, isWet }),
      link = Coarsening.below(fine);
    const { coarse } = link,
      [a, product] = [matrixOf(fine, random), coarse.matrix().fill(7)];
    link.connect();
    link.galerkin(product, a)();
    const [x, px, expected] = [
      coarse.vector().map(random),
      fine.vector(),
      coarse.vector(),
    ];
    link.prolong(px, x);
    link.restrict(expected.fill(7, 0, coarse.wet.count), times(fine, a, px));
    assertClose(times(coarse, product, x), expected, 1e-8);

    const last = shape.length - 1;
    const heights = ({ wet }) =>
      Float64Array.from(
        wet.node.subarray(0, wet.count),
        (node) => wet.lattice.indexOf(node, last),
      );
    link.prolong(px.fill(0), heights(coarse));
    assertClose(px, heights(fine).map((height) => height / 2), 1e-15);
  }
});

Deno.test("a direct solve is exact, and is declined above its effort", () => {
  // On 2 × 2 nodes the rows reach back 0, 1, 2 and 3 places, which costs 14.
  const stencil = stencilOf([2, 2]), random = noise();
  const matrix = matrixOf(stencil, (i, j) => (i === j ? 4 : 0) + random());
  const solver = new DirectSolver(stencil, 7, kernels),
    x = Float64Array.of(1, -2, 3, 5);
  assert.deepEqual(
    [1.9, 2].map((rows) => solver.factor(stencil, matrix, rows)),
    [false, true],
  );
  const b = times(stencil, matrix, x);
  solver.solve(b);
  assertClose(b, x, 1e-14);

  const odd = stencilOf([5, 7]), wider = new DirectSolver(odd, 200, kernels);
  const entries = matrixOf(odd, (i, j) => (i === j ? 30 : 0) + random()),
    y = odd.vector().map(random);
  assert.ok(wider.factor(odd, entries, 35));
  const c = times(odd, entries, y);
  wider.solve(c);
  assertClose(c, y, 1e-14);
});

Deno.test("a smoother's blocks have 2000 rows and 4 planes, and are one or an even number", () => {
  const blocks = (count, plane) =>
    blocksOf({
      wet: {
        count,
        lattice: { slowest: 0, stride: [plane, 1] },
      },
    });
  const sizes = [[3999, 9], [4000, 9], [7999, 9], [8000, 9], [7999, 1000], [
    8000,
    1000,
  ], [1e9, 9]];
  assert.deepEqual(sizes.map((size) => blocks(...size)), [
    1,
    2,
    2,
    4,
    1,
    2,
    254,
  ]);
});

Deno.test("a smoother strengthens the diagonal by the least share that keeps it stable", () => {
  const stencil = stencilOf([400, 2]), residual = stencil.vector();
  // Along this chain an error grows by `pull` / (1 + share) in each row.
  const pulls = [[0.5, 0.01], [1.04, 0.03], [1.1, 0.1], [1.28, 0.3], [1.9, 1], [
    5,
    10,
  ]];
  for (const [pull, share] of pulls) {
    const matrix = matrixOf(
      stencil,
      (i, j) => i === j ? 1e4 : j === i - 1 ? -1e4 * pull : 0,
    );
    const smoother = newSmoother(stencil, matrix, residual, kernels, false);
    smoother.factor();
    assertClose(
      [1 / smoother.factors.scale[0]],
      [1e4 * (1 + share)],
      1e-12,
      `${pull}`,
    );
  }
});

Deno.test("the blocks of the staggered smoother straddle the seams of the other", () => {
  const stencil = stencilOf([40, 100]), residual = stencil.vector();
  const matrix = matrixOf(
    stencil,
    (i, j) => i === j ? 4 : Math.abs(i - j) === 40 ? -1 : 0,
  );
  const seams = [false, true].map((staggered) => {
    const { factor, factors } = newSmoother(
      stencil,
      matrix,
      residual,
      kernels,
      staggered,
    );
    factor();
    const { centre } = stencil,
      [below, above] = [-1, 1].map((side) => stencil.slotAt([0, side]));
    return [
      (row) => factors.lower[row * centre + below],
      (row) => factors.upper.at(above - 1 - (row + 2) * centre),
    ].map((entry) => [...Array(100).keys()].filter((j) => entry(40 * j) === 0));
  });
  assert.deepEqual(seams, [[[0, 50], [49, 99]], [[0, 25, 75], [24, 74, 99]]]);
});

Deno.test("GMRES needs an iteration for each distinct eigenvalue, and gives up after 200", () => {
  const stencil = stencilOf([10, 10]);
  const solve = (multiply, target) => {
    const [residual, correction, weight, x] = [0, 1, 2, 3].map(() =>
      stencil.vector()
    );
    residual[0] = residual[1] = residual[2] = 3;
    const krylov = new Fgmres(
      {
        ...{
          residual: [residual],
          correction: [correction],
          weight: [weight.fill(2)],
        },
        precondition: () => correction.set(residual),
        multiply: () => residual.set(correction.map(multiply)),
      },
      stencil,
      kernels,
    );
    return [krylov.solve([x], target), ...x.subarray(0, 3)];
  };
  assertClose(solve((x, i) => x * (1 + i), 1e-9), [3, -3, -1.5, -1], 1e-12);
  assert.deepEqual(solve((x) => x, Math.sqrt(108)), [0, 0, 0, 0]);
  // A shift around 100 places cannot be undone within a restart.
  assert.equal(solve((_, i, all) => all.at(i - 1), 1e-9)[0], 200);
});

Deno.test("water that spreads over more nodes than there is memory for is refused", () => {
  const { wet: { lattice }, arena } = stencilOf([2, 3]);
  assert.throws(() => new WetNodes(lattice, 5, arena).number(), {
    name: "InputError",
    message: /over 6 nodes, and the solver's memory holds 5: raise grid\.cell/,
  });
});
