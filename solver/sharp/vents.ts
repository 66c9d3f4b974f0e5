/** Wet pieces that have the pressure of the air: on an open side, or on a wall that has let go. */

import { CONFINED, VENTED, type Water } from "./water.ts";

/** The head at which a piece has the air's pressure, or that of the still water beyond it. */
export function ventOf(
  { pull, height, network, outside }: Water,
  piece: number,
): number {
  return Math.max(
    outside[piece],
    pull * (height[piece] - network.pieces[piece].drop),
  );
}

/** A separating wall lets go where it pulls, and holds again where water would enter it. Tells whether any changed. */
export function letGo(water: Water): boolean {
  const { solved, state, head, current, network, active, pull } = water;
  const { pieces, incident, incidentStart, conduits, grid, byPiece } = network;
  let changed = false;
  for (let i = 0; i < solved.count; i++) {
    const piece = solved.items[i], before = state[piece];
    if (!pieces[piece].separating || pieces[piece].open) continue;
    if (!network.owns(piece)) continue;
    let inflow = 0, passing = 0;
    for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
      const link = incident[k] >> 1,
        rate = active.has[link] ? current[link] * conduits[link].area : 0;
      inflow += incident[k] & 1 ? rate : -rate, passing += Math.abs(rate);
    }
    if (
      before === CONFINED && head[piece] < ventOf(water, piece) - 1e-9 * pull
    ) state[piece] = VENTED;
    if (before === VENTED && inflow > 1e-6 * passing) state[piece] = CONFINED;
    changed ||= state[piece] !== before;
  }
  if (!grid.whole.any(changed)) return false;
  byPiece.share(state);
  return true;
}
