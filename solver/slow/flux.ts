/** The slow regime's flows, as fluxes. */

import type { Sampler } from "../observe/probe.ts";
import { sections } from "../sharp/section.ts";
import type { Water } from "../sharp/water.ts";
import { pieceOf } from "../terrain/sides.ts";
import type { Seepage } from "./seepage.ts";
import type { Sides } from "./sides.ts";

/**
 * Sets a Water's currents, slopes and faces. It gives the flux through a plane as the mean over each
 * piece, wet or not, so that a discharge is the links' own and counts water that trickles.
 */
export function fluxOf(
  { stores, flow, head, ease }: Seepage,
  { entering }: Sides,
  water: Water,
): Sampler["flux"] {
  const { network } = stores,
    { conduits, ends, sides, pieces, grid, nodeOf, terrain } = network;
  const mean = new Float64Array(water.flux.length),
    areas = new Float64Array(water.flux.length),
    wet = new Float64Array(water.flux.length);
  water.active.clear();
  for (const link of stores.links) {
    const { axis, area, opening } = conduits[link],
      share = ease.wetShare(link, head);
    if (share === 0) continue;
    water.active.push(link);
    water.current[link] = flow[link] * grid.cell / area;
    water.slope[link] = -water.pull / grid.cell * opening * flow[link] /
      (ease.ofLink[link] * (axis === 1 ? 1 : share));
    for (let end = 0; end < 2; end++) {
      const face = ends[2 * link + end] * sides + 2 * axis + 1 - end;
      mean[face] += flow[link] * grid.cell;
      // Open water that trickles has no speed that means anything.
      wet[face] += area *
        (axis === 1 || conduits[link].linear === 0 ? 1 : share);
    }
  }
  pieces.forEach(({ onSide }, piece) => {
    const from = piece * sides, node = nodeOf[piece];
    const outer = onSide.findIndex((area, side) =>
      area > 0 && side < sides && water.flow.domain.grid.open[side] ===
        !!stores.vented[piece] &&
      entering[piece] !== 0
    );
    for (let side = 0; side < sides; side++) {
      const across = grid.endOf(grid.indexOf(node, side >> 1), side >> 1);
      areas[from + side] = network.wholeOf(node) * (across ? 2 : 1);
      water.flux[from + side] = wet[from + side] &&
        mean[from + side] / wet[from + side];
      mean[from + side] /= areas[from + side];
    }
    // A face beyond the box is set so that the flux at the side itself is what passes there.
    for (let side = 0; side < sides; side++) {
      if (!(onSide[side] > 0)) continue;
      const own = side !== outer
        ? 0
        : (side & 1 ? -1 : 1) * entering[piece] * grid.cell /
          areas[from + side];
      mean[from + side] = 2 * own - mean[from + (side ^ 1)];
      water.flux[from + side] = (side === outer ? 1 : -1) *
        water.flux[from + (side ^ 1)];
    }
  });
  // Ground in a cut cell may have no head, and so no links, of its own.
  stores.host.forEach((host, piece) => {
    if (host < 0 || pieces[piece].solved) return;
    water.flux.copyWithin(piece * sides, host * sides, (host + 1) * sides);
  });
  network.byPiece.share(water.flux);
  const across = sections(water);
  return (at, normal) => {
    const place = [0, 1, 2].map((a) => (at[a] ?? 0) / grid.cell),
      { piece } = pieceOf(network, place);
    if (piece < 0) return 0;
    const xi = place.map((x) => x - Math.floor(x + 0.5));
    if (!terrain.touching.has(nodeOf[piece])) {
      return grid.axes.reduce((sum, a) => {
        const low = piece * sides + 2 * a;
        return sum +
          normal[a] *
            ((0.5 - xi[a]) * mean[low] + (0.5 + xi[a]) * mean[low + 1]);
      }, 0);
    }
    // What leaves by a side of the box is no link's, so it must lie behind the plane.
    const facesSide = entering[piece] !== 0 &&
      pieces[piece].onSide.some((area, side) =>
        area > 0 && (side & 1 ? 1 : -1) * normal[side >> 1] > 0
      );
    return facesSide
      ? -across(piece, xi, normal.map((n) => -n))
      : across(piece, xi, normal);
  };
}
