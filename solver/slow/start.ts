/** The water of the slow regime at t = 0. */

import { regionAt } from "../model/region.ts";
import { pieceOf } from "../terrain/sides.ts";
import { HAIR, type Place } from "../terrain/terrain.ts";
import type { Seepage } from "./seepage.ts";
import type { Slab } from "./stores.ts";

/** Samples of a slab along each axis: where it is all wet or all dry, and else. */
const FEW = 2, MANY = 8;

/** Fills each piece as far as the Model's regions do, with the heads of still water. */
export function pour({ stores, head, held }: Seepage): void {
  const { network } = stores, { grid, terrain, nodeOf, uniform } = network;
  const isWet = (place: Place): boolean =>
    !!regionAt(
      terrain.model.water,
      grid.axes.map((a) =>
        (place[a] + (place[a] < 0 ? grid.cells[a] : 0)) * grid.cell
      ),
    );
  const holds = (piece: number, place: Place): boolean =>
    !!uniform[nodeOf[piece]] || pieceOf(network, place).piece === piece;

  /** Places in a slab, from the lowest up. With `inset` near 0 they lie on its outline. */
  function samples(
    { piece, low, high }: Slab,
    count: number,
    inset: number,
  ): Place[] {
    const node = terrain.placeOf(nodeOf[piece]);
    return [0, 2, 1].filter((a) => a < grid.dimension).reduce(
      (places: Place[], a) => {
        const [from, to] = a === 1
          ? [low, high]
          : [-0.5, 0.5].map((off) =>
            grid.periodic[a]
              ? node[a] + off
              : Math.max(0, Math.min(grid.cells[a], node[a] + off))
          );
        return Array.from(
          { length: count },
          (_, k) =>
            places.map((place) =>
              place.with(
                a,
                from + (to - from) * (k + inset) / (count - 1 + 2 * inset),
              )
            ),
        ).flat();
      },
      [[0, 0, 0]],
    );
  }

  /** A level surface is found exactly, so that still water starts still. */
  function shareOf(slab: Slab): number {
    const { piece, low, high } = slab,
      outline = [...samples(slab, FEW, 1e-6), ...samples(slab, 1, 0.5)]
        .map(isWet);
    if (outline.every((wet) => wet === outline[0])) return +outline[0];
    const inside = samples(slab, MANY, 0.5).filter((at) => holds(piece, at)),
      wet = inside.filter(isWet),
      dry = inside.find((place) => !isWet(place));
    const line = wet.at(-1) ?? dry;
    if (!line) return 0;
    const sampled = wet.length / inside.length;
    if (wet.length > 0 && dry && dry[1] <= line[1]) return sampled;
    let under = wet.length > 0 ? line[1] : low + HAIR, over = dry?.[1] ?? high;
    if (!isWet(line.with(1, under))) return 0;
    while (over - under > 1e-13 * high) {
      const middle = (under + over) / 2;
      if (isWet(line.with(1, middle))) under = middle;
      else over = middle;
    }
    const isSurface = [-1e-6, 1e-6].every((off) =>
      holds(piece, line.with(1, under + off))
    );
    return isSurface && high - under > 1e-8 && under - low > 1e-8
      ? (under - low) / (high - low)
      : sampled;
  }

  stores.slabs.forEach((slabs, piece) => {
    held[piece] = slabs.reduce(
      (sum, slab) => sum + slab.pores * shareOf(slab),
      0,
    );
    head[piece] = stores.headFor(piece, held[piece]);
  });
  // Full pieces take the highest head that reaches them from above, so that Newton starts near.
  const { ends, conduits } = network;
  const upright = [...stores.links].filter((link) => conduits[link].axis === 1)
    .sort((a, b) => stores.low[b] - stores.low[a]);
  for (const link of upright) {
    const [lower, upper] = ends.subarray(2 * link);
    if (head[lower] >= stores.top[lower] - 1e-9 && held[upper] > 0) {
      head[lower] = Math.max(head[lower], head[upper]);
    }
  }
  network.byPiece.share(head, held);
}
