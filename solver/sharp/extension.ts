/**
 * Gives a flux to every face that a point touches. Links have one. A face that is closed gets the one
 * that keeps its piece free of divergence. The air next to the water continues the flow, and the air
 * beyond that falls freely.
 */

import { HIGH_END, LOW_END } from "../mesh/grid.ts";
import { checkedVector } from "../physics/flow.ts";
import { CONFINED, type Water } from "./water.ts";

/** The order in which faces get their values. Each stage reads only those before it. */
const LINKED = 1, CLOSED = 2, BESIDE = 3, ONWARD = 4, FAR = 5, UNSET = 9;

/** Pieces through which a divergence is passed on along a facet. */
const PASSES = 2;

/** Declares the extension of a value on the links to one on the faces. */
export function extension(
  water: Water,
): (links: Float64Array, faces: Float64Array) => void {
  const { network, live, active, state, flow } = water;
  const {
    sides,
    beside,
    passage,
    ends,
    conduits,
    nodeOf,
    grid,
    terrain,
    pieces,
    byPiece,
  } = network;
  const stage = new Uint8Array(water.flux.length),
    pending = new Int32Array(pieces.length);
  // Plain FLIP would feed a sloping continuation back into the points, and ripples would grow.
  const sheared = flow.domain.points.affine.length > 0;
  const cut = [...nodeOf.keys()].filter((piece) =>
    terrain.touching.has(nodeOf[piece]) &&
    [...Array(sides).keys()].some((side) => blockedAt(piece, side) > 1e-6)
  );
  let out: Float64Array = water.flux;

  function set(face: number, value: number, when: number): void {
    out[face] = value, stage[face] = when;
  }

  /** The other side of a face's passage, or −1. */
  function twinOf(piece: number, side: number): number {
    const other = beside[piece * sides + side];
    return other >= 0 && live.has[other] ? other * sides + (side ^ 1) : -1;
  }

  function takeLink(link: number, value: number): void {
    const { axis, leak } = conduits[link];
    for (let end = 0; end < 2; end++) {
      const piece = ends[2 * link + end],
        side = 2 * axis + 1 - end,
        face = piece * sides + side;
      if (!live.has[piece]) continue;
      if (!leak) {
        if (passage[face] === link) set(face, value, LINKED);
      } else if (
        water.isFed(link, end) &&
        !(passage[face] >= 0 && active.has[passage[face]])
      ) {
        set(face, value, LINKED);
        const twin = twinOf(piece, side);
        if (twin >= 0 && !pieces[beside[face]].solved) set(twin, value, LINKED);
      }
    }
  }

  /**
   * A piece that a facet cuts but that has no closed face passes its divergence on, through the parts of
   * its faces that are blocked, to neighbours that have one. Points would otherwise gather at its node.
   */
  function passOn(): void {
    const changes: number[] = [];
    for (const piece of cut) {
      if (state[piece] !== CONFINED) continue;
      let divergence = 0, blocked = 0;
      for (let side = 0; side < sides; side++) {
        const face = piece * sides + side,
          value = stage[face] === LINKED
            ? out[face]
            : isAtSide(piece, side) && stage[face ^ 1] === LINKED
            ? 2 * water.entering[face] - out[face ^ 1]
            : NaN;
        divergence += side & 1 ? value : -value,
          blocked += blockedAt(piece, side);
      }
      for (
        let side = 0;
        side < sides && Math.abs(divergence) > 0 && blocked > 1e-6;
        side++
      ) {
        const share = blockedAt(piece, side) / blocked,
          twin = twinOf(piece, side),
          change = side & 1 ? -share * divergence : share * divergence;
        if (share > 0) changes.push(piece * sides + side, change);
        if (share > 0 && twin >= 0) changes.push(twin, change);
      }
    }
    for (let k = 0; k < changes.length; k += 2) {
      out[changes[k]] += changes[k + 1];
    }
  }

  function isAtSide(piece: number, side: number): boolean {
    return grid.endOf(grid.indexOf(nodeOf[piece], side >> 1), side >> 1) ===
      (side & 1 ? HIGH_END : LOW_END);
  }

  /** The share of a face that its passage leaves out. */
  function blockedAt(piece: number, side: number): number {
    const link = passage[piece * sides + side];
    let whole = 1;
    for (let way = 0; way < sides; way++) {
      if (way >> 1 !== side >> 1 && isAtSide(piece, way)) whole /= 2;
    }
    return link < 0 ? 0 : Math.max(0, 1 - conduits[link].area / whole);
  }

  /** Sets a piece's remaining faces from those opposite, then shares its divergence among them. */
  function close(piece: number, when: number): void {
    const node = nodeOf[piece],
      from = piece * sides,
      confined = state[piece] === CONFINED;
    let loose = 0, count = 0, divergence = 0;
    for (let side = 0; side < sides; side++) {
      const face = from + side, a = side >> 1;
      if (stage[face] === UNSET) {
        const opposite = stage[face ^ 1] < when ? out[face ^ 1] : 0;
        const atSide = confined && isAtSide(piece, side);
        // Water stops at a wall square to the axis, and may slide along a slanted one.
        const stops = atSide ||
          confined && beside[face] < 0 &&
            !terrain.touching.get(node)?.some(({ normal }) =>
              normal[a] % 1 !== 0
            );
        set(face, stops ? 2 * water.entering[face] - opposite : opposite, when);
        if (!atSide) loose |= 1 << side, count++;
      }
      divergence += side & 1 ? out[face] : -out[face];
    }
    for (let side = 0; side < sides; side++) {
      if (!(loose >> side & 1)) continue;
      const change = (side & 1 ? -divergence : divergence) / count,
        behind = beside[from + (side ^ 1)];
      if (confined) out[from + side] += change;
      else if (behind >= 0 && state[behind] === CONFINED) {
        // Air continues no steeper than the water behind it, or a splash would speed itself up.
        out[from + side] += lesser(
          change,
          out[behind * sides + side] - out[behind * sides + (side ^ 1)],
        );
      }
    }
  }

  /**
   * How a face's flux grows in a cell towards the side `way`: as it did in the cell before, or as it would
   * with no curl, whichever is less. Without it a wave loses 3% of its energy in a period of 40 cells.
   */
  function growth(piece: number, side: number, way: number): number {
    const face = piece * sides + side,
      next = beside[face],
      behind = beside[piece * sides + (way ^ 1)];
    if (next < 0 || behind < 0 || !live.has[next] || !live.has[behind]) {
      return 0;
    }
    const own = piece * sides + way,
      other = next * sides + way,
      last = behind * sides + side;
    if (
      stage[own] !== LINKED || stage[other] !== LINKED || stage[last] !== LINKED
    ) return 0;
    const turning = (side ^ way) & 1
        ? out[own] - out[other]
        : out[other] - out[own],
      before = out[face] - out[last];
    return lesser(turning, before);
  }

  /** Sets faces to their twins, or else to the mean of those alongside and, if `along`, of that opposite. Tells how many stay unset. */
  function average(piece: number, when: number, along: boolean): number {
    let unset = 0;
    for (let side = 0; side < sides; side++) {
      const face = piece * sides + side;
      if (stage[face] !== UNSET) continue;
      const twin = twinOf(piece, side);
      let sum = 0, count = 0;
      if (twin >= 0 && stage[twin] < when) sum = out[twin], count = 1;
      else {
        for (let way = 0; way < sides; way++) {
          const other = beside[piece * sides + way];
          if (
            way >> 1 === side >> 1 || other < 0 || !live.has[other] ||
            stage[other * sides + side] >= when
          ) continue;
          sum += out[other * sides + side] +
            (sheared ? growth(other, side, way ^ 1) : 0), count++;
        }
        if (along && stage[face ^ 1] < when) sum += out[face ^ 1], count++;
      }
      if (count > 0) set(face, sum / count, when);
      else unset++;
    }
    return unset;
  }

  function fall(piece: number): void {
    const { porosity, linear, quadratic, skew } = pieces[piece].soil,
      { dt } = flow;
    const { gravity, bodyForce } = terrain.model;
    const force = bodyForce &&
      checkedVector("bodyForce", bodyForce, grid.positionOf(nodeOf[piece]));
    for (let side = 0; side < sides; side++) {
      const face = piece * sides + side;
      if (stage[face] !== UNSET) continue;
      const free = water.previous[face] +
        dt * (gravity[side >> 1] + (force?.[side >> 1] ?? 0));
      out[face] = porosity * free *
        dragged(
          Math.abs(free),
          dt * porosity * linear * skew[side >> 1],
          dt * porosity * porosity * quadratic * Math.sqrt(skew[side >> 1]),
        );
    }
  }

  /** Whether a link ends in a piece. */
  function isLinked(piece: number): boolean {
    let linked = false;
    for (let face = piece * sides; face < (piece + 1) * sides; face++) {
      linked ||= stage[face] === LINKED;
    }
    return linked;
  }

  return (links, faces) => {
    out = faces;
    for (let i = 0; i < live.count; i++) {
      for (
        let face = live.items[i] * sides, end = face + sides;
        face < end;
        face++
      ) stage[face] = UNSET;
    }
    for (let k = 0; k < active.count; k++) {
      takeLink(active.items[k], links[active.items[k]]);
    }
    byPiece.share(out, stage);
    // Velocities are left as they are, since the points would bring the change back.
    for (let pass = 0; out === water.drift && pass < PASSES; pass++) {
      passOn();
      byPiece.share(out);
    }
    let count = 0;
    for (let i = 0; i < live.count; i++) {
      const piece = live.items[i];
      if (state[piece] === CONFINED) close(piece, CLOSED);
      else pending[count++] = piece;
    }
    for (let i = 0; i < count; i++) average(pending[i], BESIDE, false);
    byPiece.share(out, stage);
    for (let i = 0; i < count; i++) {
      if (isLinked(pending[i])) close(pending[i], ONWARD);
    }
    for (let i = 0; i < count; i++) {
      if (average(pending[i], FAR, true) > 0) fall(pending[i]);
    }
    byPiece.share(out);
  };
}

/** The smaller of two changes, or none if they disagree. */
function lesser(a: number, b: number): number {
  return a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
}

/** The share of a speed that is left after a step of implicit drag, with Ã Δt and B̃ Δt. */
export function dragged(
  speed: number,
  linear: number,
  quadratic: number,
): number {
  return 2 /
    (1 + linear + Math.sqrt((1 + linear) ** 2 + 4 * quadratic * speed));
}
