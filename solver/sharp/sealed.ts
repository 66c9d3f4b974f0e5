/** Water that is sealed in. Nothing sets the level of its pressure. */

import type { Graph } from "../compute/linear/graph.ts";
import { Clusters } from "../parallel/clusters.ts";
import type { Water } from "./water.ts";

/**
 * Finds the bodies of confined pieces that no edge grounds, given each vertex's piece and each piece's
 * vertex. It gives the highest piece of each, and the test of a piece; or nothing, if there is none.
 */
export function sealedBodies(
  { height, network }: Water,
  graph: Graph,
  pieceOf: Int32Array,
  vertex: Int32Array,
): { tops: number[]; isSealed(piece: number): boolean } | undefined {
  const { grid, nodeOf, byPiece } = network, n = graph.vertices;
  const root = new Int32Array(n), body = new Int32Array(n);
  for (let i = 0; i < n; i++) root[i] = i;
  const find = (i: number): number => {
    while (root[i] !== i) i = root[i] = root[root[i]];
    return i;
  };
  for (let e = graph.edges - 1; e >= 0; e--) {
    const i = find(graph.low[e]), j = find(graph.high[e]);
    root[Math.min(i, j)] = Math.max(i, j);
  }
  const grounded: number[] = [];
  // A body's root is its last vertex.
  for (let i = n - 1; i >= 0; i--) {
    body[i] = root[i] === i ? grounded.push(0) - 1 : body[root[i]];
    if (graph.ground[i] > 0 && network.owns(pieceOf[i])) grounded[body[i]] = 1;
  }
  const bodies = new Clusters(byPiece, (piece) => body[vertex[piece]] ?? -1);
  bodies.fold(Math.max, grounded);
  let tops: number[] = [];
  for (let i = n - 1; i >= 0; i--) {
    if (!grounded[body[i]] && network.owns(pieceOf[i])) tops.push(i);
  }
  if (!grid.whole.any(tops.length > 0)) return;
  for (
    const measure of [
      (piece: number) => height[piece],
      (piece: number) => grid.numberOf(nodeOf[piece]),
      (piece: number) => piece - network.first[nodeOf[piece]],
    ]
  ) {
    const most = grounded.map(() => -Infinity);
    for (const i of tops) {
      most[body[i]] = Math.max(most[body[i]], measure(pieceOf[i]));
    }
    bodies.fold(Math.max, most);
    tops = tops.filter((i) => measure(pieceOf[i]) === most[body[i]]);
  }
  return {
    tops: tops.map((i) => pieceOf[i]),
    isSealed: (piece) => vertex[piece] >= 0 && !grounded[body[vertex[piece]]],
  };
}
