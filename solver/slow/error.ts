/** How far the slow regime is from water with inertia and no drag. Heads are in cells. */

import { ADD } from "../parallel/whole.ts";
import type { Seepage } from "./seepage.ts";

/** This much of a cell of water is none, and so is what as much head drives through the tightest link. */
const TRACE = 1e-12;

/** The highest head of any water, less the lowest. */
export function rangeOfHeads({ head, held, stores }: Seepage): number {
  const { byPiece: { own: [from, to] }, grid: { whole } } = stores.network;
  let least = Infinity, most = -Infinity;
  for (let piece = from; piece < to; piece++) {
    if (!(held[piece] > TRACE)) continue;
    least = Math.min(least, head[piece]), most = Math.max(most, head[piece]);
  }
  return Math.max(0, whole.max(most) - whole.min(least));
}

/**
 * The head that is misplaced, over the range of heads or a cell if that is more. It has two parts: what
 * the drag of open water takes, and the most that water lacks for its speed, which where it spills is
 * what critical flow needs.
 */
export function slowError(water: Seepage): number {
  const { stores, flow, head, ease } = water,
    { conduits, ends, nodeOf, grid, terrain: { model } } = stores.network;
  const g = -model.gravity[1] / grid.cell,
    passing = new Float64Array(2 * Math.max(...grid.shape));
  let lacking = 0, dissipated = 0;
  for (const link of stores.ownLinks) {
    const { axis, linear, porosity, area, leak } = conduits[link],
      rate = Math.abs(flow[link]),
      height = stores.high[link] - stores.low[link];
    if (axis === 1 || rate === 0 || !(height > 0)) continue;
    const [from, to] = ends.subarray(2 * link),
      share = ease.wetShare(link, head);
    passing[2 * grid.indexOf(nodeOf[from], axis) + (axis >> 1)] += rate;
    if (linear === 0 && share === 1 && head[from] + head[to] > 0) {
      dissipated += rate * rate / ease.ofLink[link] *
        +(Math.min(head[from], head[to]) >= stores.high[link]);
    }
    if (leak || rate < TRACE * ease.least) continue;
    const q = rate * height / (area * porosity),
      depth = share * height,
      // A row of a deep stream is not a stream of its own.
      critical = share < 1 ? Math.max(depth, Math.cbrt(q * q / g)) : depth;
    lacking = Math.max(
      lacking,
      critical - depth + (q / critical) ** 2 / (2 * g),
    );
  }
  const most = grid.whole.fold(passing, ADD).reduce((a, b) => Math.max(a, b));
  lacking = grid.whole.max(lacking), dissipated = grid.whole.sum(dissipated);
  return (lacking + (most && dissipated / most)) /
    Math.max(1, rangeOfHeads(water));
}
