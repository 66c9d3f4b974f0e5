import { Clusters } from "../parallel/clusters.ts";
import { ADD } from "../parallel/whole.ts";
import { CONFINED, type Water } from "./water.ts";

/** Declares the scaling of the sources `x`, by each piece's `vertex`, in each basin that has no surface, so that their sum is no more than its leaks can pass. */
export function confinement(
  water: Water,
  vertex: Int32Array,
  passable: (link: number) => number,
): (x: Float64Array) => void {
  const { solved, active, state, network } = water,
    { ends, conduits, basin, basins } = network;
  let joined: Clusters | undefined;
  return (x) => {
    const [outlet, gain, loss] = [0, 1, 2].map(() => new Float64Array(basins));
    for (let k = 0; k < 2 * active.count; k++) {
      const link = active.items[k >> 1],
        piece = ends[2 * link + (k & 1)],
        { leak, area } = conduits[link];
      if (!network.owns(piece)) continue;
      outlet[basin[piece]] += leak
        ? area * passable(link)
        : state[piece] === CONFINED
        ? 0
        : Infinity;
    }
    for (let i = 0; i < solved.count; i++) {
      const piece = solved.items[i];
      if (vertex[piece] < 0 || !network.owns(piece)) continue;
      const source = x[vertex[piece]];
      (source > 0 ? gain : loss)[basin[piece]] += Math.abs(source);
    }
    joined ??= new Clusters(network.byPiece, (piece) => basin[piece]);
    joined.fold(ADD, outlet, gain, loss);
    for (let i = 0; i < solved.count; i++) {
      const at = vertex[solved.items[i]], b = basin[solved.items[i]];
      if (at >= 0 && x[at] !== 0) {
        x[at] *= Math.min(
          1,
          x[at] > 0
            ? (loss[b] + outlet[b]) / gain[b]
            : (gain[b] + outlet[b]) / loss[b],
        );
      }
    }
  };
}
