/**
 * Where the free surface lies. A piece's fill gives its node's distance from a flat surface. Where
 * water rests on a bed, its Gauge gives the level itself, however thin the film or odd the bed.
 */

import { depthOf, REACH } from "../terrain/gauge.ts";
import { gapsOf } from "./gaps.ts";
import { descent, type Water } from "./water.ts";

/** A node this near the surface, in cells, is dry, so that round-off never decides. */
const AWASH = 1e-6;
/** Water rests where the fills below and above differ by this share of their sum: a level surface gives a third or more. */
const RESTING = 0.2;

/** How far in cells the sums over sites can put a level below that of the integral, with no ceiling near. */
const GRAIN = 0.03;
/** Declares the search, which sets each live piece's depth, and whether it is wet and resting. */
export function findSurface(water: Water): () => void {
  const { network, live, fill, depth, wet, resting } = water,
    { sides, beside, pieces, ends, conduits, leaks, byPiece } = network;
  const { grid } = network,
    narrow = grid.axes.filter((a) => !water.flow.walls.mobileAxes.includes(a));
  const lower = Float64Array.from(
    { length: sides },
    (_, side) => descent(network, side),
  );

  /** The depth that each piece's own fill gives. */
  const own = new Float64Array(depth.length);

  const isUnder = (piece: number): boolean =>
    live.has[piece] === 1 && depth[piece] + pieces[piece].drop > AWASH;
  const findGaps = gapsOf(water, isUnder);

  function measure(piece: number): void {
    let difference = 0, sum = 0;
    for (let side = 0; side < sides; side++) {
      const other = beside[piece * sides + side],
        there = fill[other < 0 ? piece : other];
      difference += lower[side] * there, sum += Math.abs(lower[side]) * there;
    }
    const flat = depthOf(fill[piece]),
      rests = difference > 0 ? Math.min(1, difference / (RESTING * sum)) : 0;
    resting[piece] = +(rests > 0.5);
    // Under a ceiling the level would be lower, but would read a small lack of points as a gap of air.
    own[piece] = depth[piece] = rests > 0
      ? flat +
        rests * Math.max(-GRAIN, water.gauge(piece).levelOf(fill[piece]) - flat)
      : flat;
  }

  /** Points cross a contact one by one, so a piece beside it may lack its share while water stands on both sides. */
  function bridge(link: number, end: number): void {
    const { axis } = conduits[link],
      piece = ends[2 * link + end],
      across = ends[2 * link + 1 - end];
    const behind = beside[piece * sides + 2 * axis + end];
    if (
      behind < 0 || !live.has[piece] ||
      resting[piece] && !(pieces[piece].soil.linear > 0 && own[behind] > 0.5)
    ) return;
    if (!live.has[behind] || !live.has[across]) return;
    const least = Math.min(own[behind], own[across]);
    depth[piece] = Math.max(depth[piece], least);
    if (least > AWASH) wet[piece] = 1;
  }

  /** A piece without a head of its own takes the surface of its neighbours, and is under water between two that are. */
  function borrow(piece: number): void {
    const node = network.nodeOf[piece];
    let most = -Infinity, across = -REACH;
    for (
      let other = network.first[node];
      other < network.first[node + 1];
      other++
    ) {
      if (pieces[other].solved) across = Math.max(across, depth[other]);
    }
    for (let side = 0; side < sides; side++) {
      const other = beside[piece * sides + side];
      if (other >= 0 && pieces[other].solved) {
        most = Math.max(
          most,
          depth[other] - lower[side],
          Math.min(depth[other], across),
        );
      }
    }
    if (most > -Infinity) depth[piece] = most;
  }

  return () => {
    const { items, count } = live;
    for (const a of narrow) {
      for (let i = 0; i < count; i++) {
        const other = beside[items[i] * sides + 2 * a + 1];
        if (other >= 0 && live.has[other]) {
          fill[other] = fill[items[i]] = (fill[items[i]] + fill[other]) / 2;
        }
      }
    }
    for (let i = 0; i < count; i++) measure(items[i]);
    for (const link of leaks) bridge(link, 0), bridge(link, 1);
    byPiece.share(depth);
    for (const [piece, [before, after]] of network.sheets) {
      if (live.has[piece] && isUnder(before) && isUnder(after)) {
        depth[piece] = Math.max(
          depth[piece],
          Math.min(depth[before], depth[after]),
        ), wet[piece] = 1;
      }
    }
    byPiece.share(depth);
    for (const piece of findGaps()) {
      depth[piece] = REACH / 2, resting[piece] = 0, wet[piece] = 1;
    }
    for (let i = 0; i < count; i++) {
      const piece = items[i], { solved, drop } = pieces[piece];
      if (!solved) borrow(piece);
      if (!solved || !(depth[piece] + drop > AWASH)) wet[piece] = 0;
    }
    byPiece.share(depth, wet, resting);
  };
}
