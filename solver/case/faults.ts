/** What can be wrong with a Case whose fields each have the right shape. */

import { LIMITS } from "./limits.ts";
import { probeFaults } from "./probe_faults.ts";
import { suppliesOf } from "../model/supplies.ts";
import { OF_BLUR, sharpNeed } from "../schemes/interface.ts";
import { DEFAULT_SCHEME, schemeOf } from "../schemes/mod.ts";
import { regionFaults, vectorFaults } from "./region_faults.ts";
import { countSeeds } from "../model/seed_count.ts";
import { type Case, type Problem, SIDES } from "./types.ts";
import { kindOf } from "../boundary/mod.ts";

const rounded = (x: number) => Number(x.toPrecision(10));
const grouped = (n: number) =>
  n < 1e15 ? Math.round(n).toLocaleString("en-US") : n.toPrecision(3);

/** One sentence or two for each fault, with its cure. */
export function* faults(input: Case, ranks: number): Generator<string> {
  const { size } = input.grid;
  yield* gridFaults(input, LIMITS.cells * ranks);
  if (input.gravity) yield* vectorFaults("gravity", input.gravity, size);
  if (input.bodyForce) yield* vectorFaults("bodyForce", input.bodyForce, size);
  if (input.fluid.viscosity === 0 && input.porous?.length) {
    yield "fluid.viscosity must be above 0 where there are porous regions, as their drag depends on it.";
  }
  yield* regionFaults(input);
  yield* wallFaults(input);
  yield* timeFaults(input);
  yield* probeFaults(input);
}

/** Too little water or too much, in a Case that has no other fault. */
export function* pointFaults(
  problem: Problem,
  ranks: number,
): Generator<string> {
  const { water, size } = problem, most = LIMITS.points * ranks;
  const tooMany = `the limit is ${
    grouped(most)
  }. Enlarge grid.cell or lower fluid.pointsPerCell. With --mpi, each rank may hold ${
    grouped(LIMITS.points)
  }.`;
  const budget = 500_000 / water.length;
  if (suppliesOf(problem).length > 0 || problem.regime === "slow") {
    const sites = countSeeds(problem, [{ box: [size.map(() => 0), size] }]);
    if (sites > most) {
      yield `water may fill the grid, which holds ${
        grouped(sites)
      } points; ${tooMany}`;
    }
    if (suppliesOf(problem).length > 0) return;
  }
  if (!water.length) {
    yield `there is no water: fluid.regions is empty. Add a region, as in { "box": [[0, 0], [1, 0.5]] }, or let water in by a level, an inflow or recharge.`;
  } else if (!water.some((region) => countSeeds(problem, [region], budget))) {
    yield `there is no water: fluid.regions hold no point, as points lie ${
      rounded(problem.cell / problem.pointsPerCell)
    } m apart. Enlarge a region, reduce grid.cell or raise fluid.pointsPerCell.`;
  }
  const points = countSeeds(problem, water);
  if (points > most) {
    yield `fluid.regions hold ${grouped(points)} points; ${tooMany}`;
  }
}

function* gridFaults(
  { grid: { size, cell } }: Case,
  most: number,
): Generator<string> {
  const cells = size.map((length) => length / cell);
  const total = cells.reduce((product, n) => product * Math.round(n), 1);
  if (total > most || Math.max(...cells) > LIMITS.cellsPerAxis + 0.5) {
    return yield `the grid has ${cells.map(grouped).join(" × ")} cells; ` +
      `the limit is ${grouped(most)} in all and ` +
      `${grouped(LIMITS.cellsPerAxis)} along an axis. Enlarge grid.cell.`;
  }
  for (const [axis, n] of cells.entries()) {
    if (n > 0.5 && Math.abs(n - Math.round(n)) <= 1e-6) continue;
    const near = [Math.floor(n), Math.floor(n) + 1].filter((k) => k > 0);
    yield `grid.size[${axis}] = ${size[axis]} is not a multiple of ` +
      `grid.cell = ${cell}. Use ${
        near.map((k) => rounded(k * cell)).join(" or ")
      }, or another cell.`;
  }
}

/** Settings that cannot go with what only sharp interfaces have. */
export function* interfaceFaults(problem: Problem): Generator<string> {
  const { scheme, numerics } = problem;
  const cause = sharpNeed(problem) ??
    (numerics.interface === "sharp" && 'numerics.interface "sharp"');
  if (!cause) return;
  if (!schemeOf({ scheme }).sharp) {
    yield `scheme "${scheme}" blurs every interface, so it cannot take ${cause}. Use "scheme": "${DEFAULT_SCHEME}".`;
  } else if (numerics.interface === "blurred") {
    yield `numerics.interface "blurred" cannot take ${cause}. Remove it.`;
  }
  for (const key of OF_BLUR.filter((key) => numerics[key] !== undefined)) {
    yield `numerics.${key} is a setting of blurred interfaces, so it has no meaning with ${cause}. Remove it.`;
  }
}

function* wallFaults({ walls = {}, grid }: Case): Generator<string> {
  for (const [i, side] of SIDES.entries()) {
    const wall = walls[side], axis = i >> 1, partner = SIDES[i ^ 1];
    if (wall === undefined) continue;
    const { periodic, velocity } = kindOf(wall);
    if (typeof wall === "object" && Object.keys(wall).length !== 1) {
      yield `walls.${side} needs exactly one of velocity, level and inflow, but has ${
        Object.keys(wall).join(" and ") || "none"
      }.`;
    } else if (axis >= grid.size.length) {
      yield `walls.${side} exists only in 3D. Remove it, or give grid.size three numbers.`;
    } else if (periodic) {
      const cells = Math.round(grid.size[axis] / grid.cell);
      if (walls[partner] !== wall) {
        yield `walls.${side} is periodic, so walls.${partner} must be periodic too.`;
      } else if (cells < 3 && i % 2 === 0) {
        yield `walls.${side} and walls.${partner} are periodic, which needs at least 3 cells between them, but grid.size[${axis}] holds ${cells}.`;
      }
    } else if (velocity) {
      const field = `walls.${side}.velocity`;
      yield* vectorFaults(field, velocity, grid.size);
      if (velocity[axis]) {
        yield `${field} must lie along the wall: set its ${
          "xyz"[axis]
        } component to 0. A wall can slide, but not let water in or out.`;
      }
    }
  }
}

function* timeFaults({ time: { end, step }, output }: Case): Generator<string> {
  if (typeof step === "number" && end / step > LIMITS.steps) {
    yield `time.step gives ${grouped(end / step)} steps; the limit is ${
      grouped(LIMITS.steps)
    }. Lengthen it, or use "auto".`;
  }
  if (output?.every && Math.round(end / output.every) > LIMITS.outputs) {
    yield `output.every gives ${
      grouped(end / output.every)
    } outputs; the limit is ${grouped(LIMITS.outputs)}. Lengthen it.`;
  }
}
