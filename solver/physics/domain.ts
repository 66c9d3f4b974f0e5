/** The grid, the points and the machinery of one simulation, as one thread sees them. */

import { Basis } from "../mesh/basis.ts";
import { Grid } from "../mesh/grid.ts";
import type { Kernels } from "../compute/kernels/kernels.ts";
import { plainLinearKernels } from "../compute/kernels/plain_linear.ts";
import { plainPointKernels } from "../compute/kernels/plain_points.ts";
import { simdKernels } from "../compute/kernels/simd.ts";
import { Stencil } from "../mesh/stencil.ts";
import { Arena, ARENA_LIMIT, newMemory } from "../parallel/arena.ts";
import type { Whole } from "../parallel/whole.ts";
import type { Memo } from "../parallel/memo.ts";
import { Team } from "../parallel/team.ts";
import { Bins } from "../mesh/bins.ts";
import { Points } from "../mesh/points.ts";
import type { Settings } from "./settings.ts";
import { Stopwatch } from "../compute/stopwatch.ts";
import { kindOf } from "../boundary/mod.ts";

/** Room for the coarse levels that every rank holds whole. */
const GATHERED_BYTES = 6e7;

/** The grid, the points and the machinery between them. */
export interface Domain {
  settings: Settings;
  arena: Arena;
  team: Team;
  grid: Grid;
  basis: Basis;
  points: Points;
  bins: Bins;
  stencil: Stencil;
  kernels: Kernels;
  stopwatch: Stopwatch;
  memo?: Memo;
}

/** The most bytes of the arena that a point, a node and a wet node take under any scheme. */
export function footprint(
  dimension: number,
): { point: number; node: number; wetNode: number } {
  return dimension === 2
    ? { point: 310, node: 240, wetNode: 6400 }
    : { point: 440, node: 260, wetNode: 16500 };
}

/** How many nodes may be wet: all that the points can touch, if memory allows. */
function wetCapacity(
  { cells, points, wetShare }: Settings,
  nodes: number,
): number {
  const bytes = footprint(cells.length);
  const affordable = (ARENA_LIMIT - bytes.point * points - bytes.node * nodes) /
    bytes.wetNode;
  return Math.min(
    nodes,
    3 ** cells.length * points,
    Math.max(1, Math.floor(wetShare * affordable)),
  );
}

/** The part of the grid that is held. */
export function gridOf(
  { cells, cell, walls, cuts }: Pick<
    Settings,
    "cells" | "cell" | "walls" | "cuts"
  >,
  whole?: Whole,
): Grid {
  return new Grid(cells, cell, walls.map(kindOf), cuts, whole);
}

/** The leading thread's arena, with room to spare for the coarse levels of a narrow grid. */
export function newArena(settings: Settings): Arena {
  const bytes = footprint(settings.cells.length),
    nodes = gridOf(settings).count;
  const arrays = bytes.point * settings.points + bytes.node * nodes +
    2 * bytes.wetNode * wetCapacity(settings, nodes);
  return new Arena(
    newMemory(
      1.2 * arrays + (settings.cuts ? GATHERED_BYTES : 4e6),
      settings.threads,
    ),
    settings.threads,
  );
}

/** What only the leading thread has. */
export interface Leader {
  clock?: () => number;
  whole?: Whole;
  memo?: Memo;
}

/** Builds one thread's view. */
export function newDomain(
  settings: Settings,
  arena: Arena,
  { clock, whole, memo }: Leader = {},
): Domain {
  const team = new Team(arena, settings.threads);
  const grid = gridOf(settings, whole);
  const basis = new Basis(grid, settings.numerics.kernelCorrection);
  const points = new Points(
    grid,
    settings.points,
    settings.transfer !== "flip",
    arena,
  );
  const bins = new Bins(
    grid,
    points,
    wetCapacity(settings, grid.count),
    arena,
    team,
    // Pieces are live only at wet nodes, so with them all that is held may be wet.
    settings.numerics.interface === "sharp" ? settings.cuts?.halo : undefined,
  );
  const stencil = new Stencil(bins.wet, arena, team);
  const plain = {
    ...plainPointKernels(bins, stencil, basis),
    ...plainLinearKernels,
  };
  const kernels = settings.simd && basis.correction === "fold"
    ? simdKernels(bins, stencil)
    : plain;
  return {
    settings,
    arena,
    team,
    grid,
    basis,
    points,
    bins,
    stencil,
    kernels,
    stopwatch: new Stopwatch(clock),
    memo,
  };
}
