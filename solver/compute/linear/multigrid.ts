/**
 * An approximate inverse of a pressure matrix whose quality does not depend on the grid: one
 * V-cycle with Galerkin coarse levels, down to the first level that is cheap to solve exactly.
 * For a small or narrow problem that is the finest level itself.
 *
 * Ranks share the large levels, and each smooths its halo too, so that the seams between them do not
 * stay rough. From the first small level on, each has the whole.
 */

import type { LinearKernels } from "../kernels/kernels.ts";
import { Coarsening } from "./coarsening.ts";
import { DirectSolver } from "./direct.ts";
import { Gathering } from "./gathering.ts";
import { blocksOf, newSmoother, type Smoother } from "./smoother.ts";
import type { Stencil } from "../../mesh/stencil.ts";

/** Multiplications for each finest row that an exact solve may cost: about a V-cycle's set-up. */
const DIRECT_EFFORT = 6000;

interface Level {
  stencil: Stencil;
  matrix: Float64Array;
  rhs: Float64Array;
  solution: Float64Array;
  residual: Float64Array;
  /** Before the coarse correction and, where there are several blocks, after it. */
  smoothers: Smoother[];
  /** residual = rhs − matrix · solution */
  findResidual(): void;
  below?: { link: Coarsening; level: Level; form(): void };
  /** In place of all that, for a small level that ranks share. */
  gathered?: { link: Gathering; solver: Multigrid };
}

/** Fill `matrix` and call `factor`; then, as often as needed, fill `rhs` and call `cycle`. */
export class Multigrid {
  readonly matrix: Float64Array;
  readonly #finest: Level;
  readonly #direct?: DirectSolver;
  #exact: Level | undefined;

  constructor(
    stencil: Stencil,
    readonly rhs: Float64Array,
    readonly solution: Float64Array,
    readonly kernels: LinearKernels,
    effort: number = DIRECT_EFFORT,
  ) {
    if (!stencil.wet.lattice.slab.cuts) {
      this.#direct = new DirectSolver(stencil, effort, kernels);
    }
    this.#finest = this.#newLevel(stencil, rhs, solution);
    this.matrix = this.#finest.matrix;
  }

  /** Builds the levels for the current matrix. */
  factor(): void {
    const rows = this.#finest.stencil.wet.count;
    for (let level = this.#finest;; level = level.below.level) {
      const { stencil, matrix, gathered } = level;
      if (gathered) {
        gathered.link.connect();
        gathered.link.gather(gathered.solver.matrix, matrix, stencil.width);
        return gathered.solver.factor();
      }
      this.#exact = this.#direct?.factor(stencil, matrix, rows)
        ? level
        : undefined;
      if (this.#exact) return;
      stencil.wet.halo.share(matrix);
      level.smoothers[0].factor();
      if (blocksOf(level.stencil) > 1) level.smoothers[1].factor();
      if (!level.below) return;
      level.below.link.connect();
      level.below.form();
    }
  }

  /** solution ≈ matrix⁻¹ rhs */
  cycle(): void {
    this.#cycle(this.#finest);
  }

  #cycle(level: Level): void {
    const { rhs, solution, residual, smoothers, below } = level,
      { count: rows, halo } = level.stencil.wet;
    if (level.gathered) {
      const { link, solver } = level.gathered;
      link.gather(solver.rhs, rhs);
      solver.cycle();
      return link.scatter(solution, solver.solution);
    }
    if (level === this.#exact) {
      solution.set(rhs.subarray(0, rows));
      return this.#direct!.solve(solution);
    }
    residual.set(rhs.subarray(0, rows));
    smoothers[0].apply();
    halo.share(residual);
    solution.set(residual.subarray(0, rows));
    if (!below) return;
    level.findResidual();
    below.link.restrict(below.level.rhs, residual);
    this.#cycle(below.level);
    below.link.prolong(solution, below.level.solution);
    level.findResidual();
    halo.share(residual);
    smoothers[blocksOf(level.stencil) > 1 ? 1 : 0].apply();
    halo.share(residual);
    this.kernels.addScaled(solution, 1, residual, rows);
  }

  #newLevel(
    stencil: Stencil,
    rhs: Float64Array,
    solution: Float64Array,
  ): Level {
    const matrix = stencil.matrix(),
      residual = stencil.vector(),
      gathering = Gathering.below(stencil),
      link = gathering ? undefined : Coarsening.below(stencil),
      { doubles } = stencil.padding;
    const product = this.kernels.compileProducts(stencil, [[
      residual,
      matrix,
      doubles,
    ]]);
    const subtract = stencil.overStencils((from, to) => {
      for (let row = from; row < to; row++) residual[row] = rhs[row];
      product(from, to);
    });
    const level: Level = {
      stencil,
      matrix,
      rhs,
      solution,
      residual,
      smoothers: [false, true].map((staggered) =>
        newSmoother(stencil, matrix, residual, this.kernels, staggered)
      ),
      findResidual: () => {
        this.kernels.pad(doubles, stencil, solution, 0, stencil.wet.count);
        subtract();
      },
    };
    if (gathering) {
      const all = gathering.gathered;
      level.gathered = {
        link: gathering,
        solver: new Multigrid(all, all.vector(), all.vector(), this.kernels),
      };
    }
    if (link) {
      const coarse = this.#newLevel(
        link.coarse,
        link.coarse.vector(),
        link.coarse.vector(),
      );
      level.below = {
        link,
        level: coarse,
        form: link.galerkin(coarse.matrix, matrix),
      };
    }
    return level;
  }
}
