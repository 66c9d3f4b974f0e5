/**
 * Moves a point past facets and walls. It slides along a solid, enters tighter ground no faster than
 * the leaks there carry water, and changes its speed with the porosity. Its path is followed through
 * every facet, so no solid is too thin.
 */

import { MARGIN } from "../boundary/confine.ts";
import { areAlike, isTighter, type Soil } from "../terrain/soil.ts";
import {
  between,
  covers,
  crossings,
  type Facet,
  HAIR,
  moved,
  NUDGE,
  offset,
  type Place,
} from "../terrain/terrain.ts";
import type { Water } from "./water.ts";

/** Facets that a point may pass in a cell's length. */
const MOST_CROSSINGS = 8;
/** How far from an edge, in cells, the faces cannot tell the facet from the opening beside it. */
const CORNER = 0.75;

/** The moves of one simulation. Places and steps are in cells. */
export class Travel {
  readonly #around: Int32Array;

  constructor(readonly water: Water) {
    this.#around = new Int32Array(water.network.grid.support);
  }

  /** Moves the point at ξ from its node by `step`, and takes from `velocity` what would drive it into a wall. */
  move(
    p: number,
    xi: Float64Array,
    step: Float64Array,
    velocity: Float64Array,
  ): void {
    const { network: { grid, terrain, nodeOf }, flow, pieceOf } = this.water,
      { position } = flow.domain.points;
    const { dimension, cell, cells, periodic } = grid;
    let length = 0;
    for (let a = 0; a < dimension; a++) {
      const x = position[a][p] / cell,
        to = x + step[a],
        kept = this.#inBox(a, x, to);
      if (kept !== to) {
        step[a] = kept - x,
          velocity[a] = kept > to
            ? Math.max(0, velocity[a])
            : Math.min(0, velocity[a]);
      }
      length = Math.max(length, Math.abs(step[a]));
    }
    if (terrain.facets.length > 0) {
      const node = pieceOf[p] >= 0
          ? nodeOf[pieceOf[p]]
          : terrain.nodeAt(position.map((x) => x[p] / cell)),
        { place, facets } = terrain.near(node);
      if (
        length > 1
          ? length < Infinity
          : facets.length > 0 && this.#nears(place, facets, xi, step)
      ) {
        const from = moved(moved(place, [...xi], 1), NUDGE, 1),
          parts = Math.ceil(Math.min(length, Math.max(...cells)));
        let at = from, soil = this.water.soilOf(p);
        for (let part = 0; part < parts; part++) {
          const to = this.#walk(
            p,
            at,
            [...step].map((x) =>
              x / parts / soil.porosity * this.water.soilOf(p).porosity
            ),
            soil,
            velocity,
          );
          soil = terrain.soilAt(at = to);
        }
        for (let a = 0; a < dimension; a++) step[a] = at[a] - from[a];
      }
    }
    for (let a = 0; a < dimension; a++) {
      const size = cells[a] * cell, x = position[a][p] + cell * step[a];
      position[a][p] = periodic[a]
        ? Math.min(size, Math.max(0, x - size * Math.floor(x / size)))
        : x;
    }
  }

  /** Where a move along an axis ends, short of a wall. */
  #inBox(a: number, from: number, to: number): number {
    const { periodic, open, cells, dimension } = this.water.network.grid;
    if (periodic[a] || a >= dimension) return to;
    if (to < from) {
      return open[2 * a] ? to : Math.max(to, Math.min(from, MARGIN));
    }
    return open[2 * a + 1]
      ? to
      : Math.min(to, Math.max(from, cells[a] - MARGIN));
  }

  /** Whether a step comes within the margin of any facet's plane. */
  #nears(
    node: Place,
    facets: readonly Facet[],
    xi: Float64Array,
    step: Float64Array,
  ): boolean {
    for (const facet of facets) {
      const { normal } = facet;
      const before = offset(facet, normal, node) + normal[0] * xi[0] +
        normal[1] * xi[1] + normal[2] * xi[2];
      const after = before + normal[0] * step[0] + normal[1] * step[1] +
        normal[2] * step[2];
      if (before < 0 ? after > -MARGIN : after < MARGIN) return true;
    }
    return false;
  }

  /** Where a step of at most a cell along each axis ends. */
  #walk(
    p: number,
    start: Place,
    step: Place,
    soil: Soil,
    velocity: Float64Array,
  ): Place {
    const { network, flow } = this.water, { terrain, grid } = network;
    const { place, facets } = terrain.nearTo(start);
    // Around a periodic axis the facets are listed as they lie about the node's own place.
    const turns = start.map((x, a) =>
      grid.periodic[a] ? Math.round(x) - place[a] : 0
    );
    let from = moved(start, turns, -1);
    const admitted = new Set<Soil>();
    // A second pass settles corners.
    for (const facet of [...facets, ...facets.length > 1 ? facets : []]) {
      const before = offset(facet, facet.normal, from),
        inward = facet.normal.map((n) => before < 0 ? n : -n);
      const gap = Math.abs(before), approach = dot(step, inward);
      if (approach <= 0 || approach <= gap - MARGIN) continue;
      const last = moved(from, step, Math.min(1, gap / approach)),
        hit = moved(last, facet.normal, -offset(facet, facet.normal, last));
      const beyond = covers(facet, hit)
        ? terrain.soilAt(moved(hit, inward, HAIR))
        : soil;
      if (
        !isTighter(beyond, soil) ||
        isTighter(terrain.soilAt(moved(hit, inward, -HAIR)), soil)
      ) continue;
      const intake = beyond.solid
        ? 0
        : this.#intake(p, inward, beyond) / soil.porosity;
      const allowed = Math.max(gap - MARGIN, intake * flow.dt / grid.cell);
      if (allowed > gap) admitted.add(beyond);
      if (approach <= allowed) continue;
      step = moved(step, inward, allowed - approach);
      const round = this.#wayRound(facet, hit, inward, soil);
      if (round) step = moved(step, round, approach - allowed);
      const excess = Math.max(0, dot(velocity, inward) - intake);
      for (let a = 0; a < 3; a++) velocity[a] -= excess * inward[a];
    }
    for (let k = 0; k < MOST_CROSSINGS; k++) {
      step = step.map((x, a) => this.#inBox(a, from[a], from[a] + x) - from[a]);
      const to = moved(from, step, 1), [first] = crossings(from, to, facets);
      if (!first) return moved(to, turns, 1);
      const { normal } = first.facet,
        onward = normal.map((n) => dot(step, normal) > 0 ? n : -n);
      const past = moved(between(from, to, first.share), onward, HAIR),
        next = terrain.soilAt(past);
      if (isTighter(next, soil)) {
        if (
          next.solid || ![...admitted].some((known) => areAlike(known, next))
        ) break;
        const exit = this.#exitOfSheet(past, onward, next, facets);
        if (exit) return moved(exit, turns, 1);
      }
      step = step.map((x) =>
        x * (1 - first.share) * soil.porosity / next.porosity
      );
      from = past, soil = next;
    }
    return moved(from, turns, 1);
  }

  /**
   * The direction to a facet's nearest free edge, if one is close. The faces there give a flux that
   * only the opening can pass, and a point that merely stopped would be joined by more for ever.
   */
  #wayRound(
    facet: Facet,
    hit: Place,
    inward: Place,
    soil: Soil,
  ): Place | undefined {
    const { terrain, grid } = this.water.network;
    let least = CORNER, best: Place | undefined;
    facet.edges.forEach((edge, k) => {
      for (const way of [-1, 1]) {
        const distance = way *
          ((way > 0 ? facet.lengths[k] : 0) - offset(facet, edge, hit));
        if (distance >= least) continue;
        const past = moved(
          moved(hit, edge, way * (distance + MARGIN)),
          inward,
          HAIR,
        );
        const inBox = grid.axes.every((a) =>
          grid.periodic[a] || past[a] > 0 && past[a] < grid.cells[a]
        );
        if (inBox && !isTighter(terrain.soilAt(past), soil)) {
          least = distance, best = edge.map((x) => way * x);
        }
      }
    });
    return best;
  }

  /**
   * The most Darcy flux that the leaks around a point's piece carry into some ground. It errs on the
   * high side, as the relief turns back points that enter too fast, but brings none that are held up.
   */
  #intake(p: number, inward: Place, ground: Soil): number {
    const { network, active, carried, pieceOf, fill } = this.water,
      { incident, incidentStart, conduits } = network;
    if (pieceOf[p] < 0) return 0;
    let most = 0;
    network.around(pieceOf[p], this.#around);
    for (const piece of this.#around) {
      for (
        let k = incidentStart[piece];
        piece >= 0 && k < incidentStart[piece + 1];
        k++
      ) {
        const link = incident[k] >> 1,
          { axis, leak } = conduits[link],
          way = incident[k] & 1 ? -1 : 1;
        if (
          !leak || !active.has[link] || way * inward[axis] <= 0 ||
          !areAlike(leak.soil, ground)
        ) continue;
        most = Math.max(
          most,
          way * carried[link] / Math.max(0.5, way * inward[axis]),
        );
      }
    }
    return most * Math.max(1, fill[pieceOf[p]]);
  }

  /** Ground so thin that it has no head holds no points either: they come out on its far side at once. */
  #exitOfSheet(
    entry: Place,
    onward: Place,
    soil: Soil,
    facets: readonly Facet[],
  ): Place | undefined {
    const { network } = this.water, { terrain, pieces } = network;
    const piece = network.pieceAt(terrain.nodeAt(entry), entry, soil);
    if (piece >= 0 && !isTighter(soil, pieces[piece].soil)) {
      network.around(piece, this.#around);
      if (this.#around.some((other) => other >= 0 && pieces[other].solved)) {
        return;
      }
    }
    const after = terrain.stretches(entry, moved(entry, onward, 1), facets)
      .find((stretch) => !areAlike(stretch.soil, soil));
    if (after && !after.soil.solid) {
      return moved(entry, onward, after.begin + HAIR);
    }
  }
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
