/**
 * The box, or the part of it that is held, as pieces and links. A cell that no facet touches is one piece, and shares its
 * description with those like it. A face is a piece's low or high side along one axis.
 */

import { type Grid, offsetOf } from "../mesh/grid.ts";
import { Halo } from "../parallel/halo.ts";
import type { Model } from "../model/types.ts";
import { brickSides, CutCell, type Piece } from "./cut_cell.ts";
import type { Conduit, Link } from "./conduit.ts";
import { linksBetween } from "./links.ts";
import { isUniform, type Soil } from "./soil.ts";
import { moved, type Place, Terrain, UNIT } from "./terrain.ts";

/** What never changes in a simulation with sharp interfaces. */
export class Network {
  readonly terrain: Terrain;
  /** Faces of a piece: low then high along each axis. */
  readonly sides: number;
  /** Each node's first piece; one more entry ends the last. */
  readonly first: Int32Array;
  readonly pieces: Piece[] = [];
  readonly nodeOf: Int32Array;
  /** Link l runs from the piece `ends[2l]` to `ends[2l + 1]`. */
  readonly ends: Int32Array;
  readonly conduits: Conduit[] = [];
  /** The node from which each link was found: its lower end's, unless both ends lie in the next cell. */
  readonly linkNode: Int32Array;
  /** For arrays by piece or by face, and by link. */
  readonly byPiece: Halo;
  readonly byLink: Halo;
  /** The links that are leaks. */
  readonly leaks: number[];
  /** Pieces of tight ground that hold a node but are too thin to be sure of a point, each with the pieces on its two sides. */
  readonly sheets: Map<number, [number, number]> = new Map();
  /** The ends that each piece is, as indices of `ends`, from `incidentStart[piece]`. */
  readonly incident: Int32Array;
  readonly incidentStart: Int32Array;
  /** At each face: its widest passage, and the piece beyond that; −1 if it is closed. */
  readonly passage: Int32Array;
  readonly beside: Int32Array;
  /** Pieces that passages join are one basin: each piece's, and how many there are. */
  readonly basin: Int32Array;
  readonly basins: number;
  /** The soil of each cell that has only one. */
  readonly uniform: (Soil | undefined)[] = [];
  /** For each plane of nodes along z, the first that is cut alike. */
  readonly #planes: number[];
  readonly #cut = new Map<number, CutCell>();
  /** For the 3^d cells around a piece, nearest first: its index, then pairs of a nearer index and the side to leave that by. */
  readonly #routes: number[][];

  constructor(model: Model, readonly grid: Grid) {
    const terrain = this.terrain = new Terrain(model, grid),
      bricks = brickSides(terrain);
    this.sides = 2 * grid.dimension;
    this.first = new Int32Array(grid.count + 1);
    const cut = (node: number): CutCell =>
      new CutCell(
        terrain,
        node,
        terrain.placeOf(node).map((i, a) => bricks[a][i]),
      );
    // A cell of one soil stands for all with that soil at the same sides of the box.
    const models = new Map<Soil, { piece: Piece; conduits: Conduit[] }[]>(),
      modelOf: { conduits: Conduit[] }[] = [];
    const varies = !model.porous.every(isUniform);
    this.#planes = likePlanes(terrain, varies);
    for (let node = 0; node < grid.count; node++) {
      const soil = this.uniform[node] = varies || terrain.touching.has(node)
        ? undefined
        : terrain.soilAt(terrain.placeOf(node));
      if (soil) {
        if (!models.has(soil)) models.set(soil, []);
        const like = models.get(soil)![grid.endsOf(node)] ??= {
          piece: cut(node).pieces[0],
          conduits: [],
        };
        if (!soil.solid) this.pieces.push(like.piece);
        modelOf[node] = like;
      } else {
        if (this.likeOf(node) === node) this.#cut.set(node, cut(node));
        this.pieces.push(...this.#cut.get(this.likeOf(node))!.pieces);
      }
      this.first[node + 1] = this.pieces.length;
    }
    this.nodeOf = new Int32Array(this.pieces.length);
    const ends: number[] = [],
      linkNode: number[] = [],
      known = new Map<number, Link[]>();
    for (let node = 0; node < grid.count; node++) {
      this.nodeOf.fill(node, this.first[node], this.first[node + 1]);
      for (const a of grid.axes) {
        const i = grid.indexOf(node, a),
          next = grid.shareOf(i + 1, a),
          pair = [node, node + next - grid.shareOf(i, a)];
        if (next < 0) continue;
        const find = () =>
          linksBetween(
            pair.map((node) => this.#cut.get(node) ?? cut(node)) as [
              CutCell,
              CutCell,
            ],
            a,
          );
        if (this.uniform[node] && this.uniform[pair[1]]) {
          if (this.uniform[node]?.solid) continue;
          this.conduits.push(modelOf[node].conduits[a] ??= find()[0].conduit);
          ends.push(this.first[node], this.first[pair[1]]);
          continue;
        }
        const key = 3 * this.likeOf(node) + a;
        if (!known.has(key)) known.set(key, find());
        for (const link of known.get(key)!) {
          this.conduits.push(link.conduit);
          ends.push(
            ...link.ends.map(([cell, piece]) => this.first[pair[cell]] + piece),
          );
        }
      }
      while (linkNode.length < this.conduits.length) linkNode.push(node);
    }
    this.ends = Int32Array.from(ends);
    this.linkNode = Int32Array.from(linkNode);
    const haloOf = (nodes: Int32Array, depth?: number): Halo =>
      new Halo(grid.slab, {
        count: nodes.length,
        placeOf: (item) => grid.planeOf(nodes[item]),
      }, depth);
    this.byPiece = haloOf(this.nodeOf);
    // The last plane that is held lacks its links to the next.
    this.byLink = haloOf(this.linkNode, this.byPiece.depth - 1);
    this.leaks = this.conduits.flatMap(({ leak }, link) => leak ? link : []);
    this.incident = new Int32Array(ends.length);
    this.incidentStart = new Int32Array(this.pieces.length + 2);
    this.passage = new Int32Array(this.pieces.length * this.sides).fill(-1);
    this.beside = this.passage.slice();
    this.#index();
    for (const link of this.leaks) this.#findSheet(link);
    this.basin = new Int32Array(this.pieces.length).fill(-1);
    this.basins = this.#flood();
    const steps = (n: number): number[] =>
      grid.axes.filter((a) => offsetOf(n, a) !== 0);
    this.#routes = Array.from({ length: grid.support }, (_, n) => n).sort((
      m,
      n,
    ) => steps(m).length - steps(n).length).slice(1)
      .map((
        n,
      ) => [
        n,
        ...steps(n).flatMap((
          a,
        ) => [
          n - offsetOf(n, a) * 3 ** a,
          2 * a + (offsetOf(n, a) > 0 ? 1 : 0),
        ]),
      ]);
  }

  /** The first node along z whose cell and surroundings are the same as this one's. */
  likeOf(node: number): number {
    const { stride, held, dimension } = this.grid;
    if (dimension === 2) return node;
    const k = Math.floor(node / stride[2]) % held[2];
    return node + (this.#planes[k] - k) * stride[2];
  }

  /** Whether a piece is this part's own, and not a copy. */
  owns(piece: number): boolean {
    return this.grid.owns(this.nodeOf[piece]);
  }

  /** The same of a link. */
  ownsLink(link: number): boolean {
    return this.grid.owns(this.linkNode[link]);
  }

  /** Whether a piece lacks neighbours only because they are not held. */
  isOutermost(piece: number): boolean {
    const { grid } = this, a = grid.slowest;
    const i = grid.indexOf(this.nodeOf[piece], a);
    return [i - 1, i + 1].some((j) =>
      grid.wrap(j, a) >= 0 && grid.shareOf(j, a) < 0
    );
  }

  /** The share of a node's cell that lies in the box. */
  wholeOf(node: number): number {
    let share = 1;
    for (let ends = this.grid.endsOf(node); ends > 0; ends >>= 2) {
      if (ends & 3) share /= 2;
    }
    return share;
  }

  /** The piece that holds a place in a node's cell, whose soil is known, or −1. */
  pieceAt(node: number, place: Place, soil: Soil): number {
    const { first } = this, count = first[node + 1] - first[node];
    if (!(count > 0) || soil.solid) return -1;
    if (count === 1) return first[node];
    const { periodic, cells } = this.grid,
      local = place.map((x, a) =>
        periodic[a] && x >= cells[a] - 0.5 ? x - cells[a] : x
      );
    const like = this.likeOf(node),
      shift = like === node ? 0 : (like - node) / this.grid.stride[2];
    return first[node] +
      Math.max(
        0,
        this.#cut.get(like)!.pieceAt(moved(local, UNIT[2], shift), soil),
      );
  }

  /** Writes the pieces that passages reach in the 3^d cells around one, x fastest; −1 where none does. */
  around(piece: number, out: Int32Array, at = 0): void {
    const { beside, sides } = this;
    out[at + (this.grid.support >> 1)] = piece;
    for (const route of this.#routes) {
      let found = -1;
      for (let k = 1; k < route.length && found < 0; k += 2) {
        const nearer = out[at + route[k]];
        if (nearer >= 0) found = beside[nearer * sides + route[k + 1]];
      }
      out[at + route[0]] = found;
    }
  }

  #findSheet(link: number): void {
    const { ends, conduits, incident, incidentStart } = this,
      { axis, leak } = conduits[link],
      piece = ends[2 * link + 1];
    for (
      const end of leak!.inside[1]
        ? incident.subarray(incidentStart[piece], incidentStart[piece + 1])
        : []
    ) {
      const next = conduits[end >> 1];
      if (
        end % 2 === 0 && next.axis === axis && next.leak &&
        leak!.length + next.leak.length < 1
      ) this.sheets.set(piece, [ends[2 * link], ends[end + 1]]);
    }
  }

  #flood(): number {
    const { basin, incident, incidentStart, ends, conduits } = this;
    let count = 0;
    for (let first = 0; first < basin.length; first++) {
      if (basin[first] >= 0) continue;
      basin[first] = count++;
      for (const waiting = [first]; waiting.length > 0;) {
        const piece = waiting.pop()!;
        for (let k = incidentStart[piece]; k < incidentStart[piece + 1]; k++) {
          const other = ends[incident[k] ^ 1];
          if (basin[other] < 0 && !conduits[incident[k] >> 1].leak) {
            basin[other] = basin[first], waiting.push(other);
          }
        }
      }
    }
    return count;
  }

  #index(): void {
    const { ends, incidentStart: start, passage, conduits } = this;
    for (const piece of ends) start[piece + 2]++;
    for (let piece = 2; piece < start.length; piece++) {
      start[piece] += start[piece - 1];
    }
    ends.forEach((piece, end) => {
      this.incident[start[piece + 1]++] = end;
      const { axis, area, leak } = conduits[end >> 1],
        face = piece * this.sides + 2 * axis + 1 - (end & 1);
      if (leak || passage[face] >= 0 && conduits[passage[face]].area >= area) {
        return;
      }
      passage[face] = end >> 1;
      this.beside[face] = ends[end ^ 1];
    });
  }
}

/** Cells along z beyond which an end of the box or of a region changes nothing in a cell, its links or its gauge. */
const FELT = 4;

/** Most ground in 3D is the same all along z, and need be cut only once. */
function likePlanes({ grid, facets }: Terrain, varies: boolean): number[] {
  const caps = [
      0,
      grid.shape[2] - 1,
      ...facets.flatMap(({ normal, corner }) =>
        normal[2] === 0 ? [] : corner[2]
      ),
    ],
    planes = [0];
  for (let k = 1; k < grid.held[2]; k++) {
    const index = grid.indexOf(k * grid.stride[2], 2),
      isEnd = k <= FELT || k >= grid.held[2] - 1 - FELT;
    planes.push(
      varies || isEnd || caps.some((z) => Math.abs(index - z) <= FELT)
        ? k
        : planes[k - 1],
    );
  }
  return planes;
}
