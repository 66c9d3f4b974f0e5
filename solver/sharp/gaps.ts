/**
 * Tells gaps between uneven points from air. A gap taken for air would have no pressure, and draw water
 * from all around. It is a patch of dry pieces with no way out, which has water on two opposite sides.
 */

import { Clusters } from "../parallel/clusters.ts";
import { ADD } from "../parallel/whole.ts";
import { Roll, type Water } from "./water.ts";

/** Declares the search, which gives the pieces of all gaps. */
export function gapsOf(
  { network, live }: Water,
  isUnder: (piece: number) => boolean,
): () => Int32Array {
  const { sides, beside, pieces, incident, incidentStart, ends, grid } =
      network,
    seen = new Roll(pieces.length),
    patchOf = new Int32Array(pieces.length);

  /** The piece beyond each face, through a leak if it has one. */
  const onward = beside.slice();
  for (const link of network.leaks) {
    for (const end of [0, 1]) {
      onward[
        ends[2 * link + end] * sides + 2 * network.conduits[link].axis + 1 - end
      ] = ends[2 * link + 1 - end];
    }
  }

  /** Along each axis, how many of the two ways from a dry piece lead to water, and not to a wall. */
  function shores(piece: number): number[] {
    return grid.axes.map((a) =>
      [2 * a, 2 * a + 1].filter((side) => {
        let other = onward[piece * sides + side];
        for (
          let k = 0;
          k < live.count && other >= 0 && live.has[other] && !isUnder(other);
          k++
        ) other = onward[other * sides + side];
        return other >= 0 && isUnder(other);
      }).length
    );
  }

  /** In the open, what runs from wall to wall along all other axes is the air between two bodies of water. */
  function isBetween(piece: number): boolean {
    const found = shores(piece);
    return found.includes(2) &&
      (pieces[piece].soil.linear > 0 ||
        found.filter((count) => count > 0).length > 1);
  }

  /** Adds a dry piece's patch to those seen, and tells whether it has a way out, and how many of its pieces are open water. */
  function flood(first: number, patch: number): [way: number, open: number] {
    let shut = true, open = 0;
    seen.push(first);
    for (let i = seen.count - 1; i < seen.count; i++) {
      const piece = seen.items[i], isOwn = network.owns(piece);
      patchOf[piece] = patch;
      if (pieces[piece].open || pieces[piece].separating) shut = false;
      if (isOwn && pieces[piece].soil.linear === 0) open++;
      for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
        const other = ends[incident[k] ^ 1],
          { leak } = network.conduits[incident[k] >> 1];
        if (
          isUnder(other) || !pieces[other].solved ||
          !live.has[other] && leak?.inside[~incident[k] & 1]
        ) continue;
        if (!live.has[other]) shut &&= !isOwn;
        else if (!seen.has[other]) seen.push(other);
      }
    }
    return [+!shut, open];
  }

  return () => {
    const ways: number[] = [], open: number[] = [];
    seen.clear();
    for (let i = 0; i < live.count; i++) {
      const piece = live.items[i], patch = ways.length;
      if (seen.has[piece] || !pieces[piece].solved || isUnder(piece)) continue;
      [ways[patch], open[patch]] = flood(piece, patch);
    }
    const patches = new Clusters(
      network.byPiece,
      (piece) => seen.has[piece] ? patchOf[piece] : -1,
    );
    patches.fold(ADD, ways, open);
    // Open water can enclose a real pocket, which is air until it is this small.
    const shut = seen.items.subarray(0, seen.count).filter((piece) =>
        ways[patchOf[piece]] === 0 && open[patchOf[piece]] < grid.support
      ),
      between = ways.map(() => 0);
    for (const piece of shut) between[patchOf[piece]] ||= +isBetween(piece);
    patches.fold(ADD, between);
    return shut.filter((piece) => between[patchOf[piece]] > 0);
  };
}
