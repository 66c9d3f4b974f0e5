/** Reads the last solve at any position, from the pieces on that position's own side of every contact. */

import { offsetOf } from "../mesh/grid.ts";
import type { Vector } from "../model/types.ts";
import type { Sampler } from "../observe/probe.ts";
import type { Soil } from "../terrain/soil.ts";
import { HAIR, moved, offset, type Place } from "../terrain/terrain.ts";
import { depthAt } from "./patch.ts";
import { sprayShare } from "./to_points.ts";
import { sections } from "./section.ts";
import { CONFINED, DRY, type Water } from "./water.ts";

/** Samples of the depth to a cell, along a gauge. */
const SOUNDINGS = 8;
/** Water thinner than this, in cells, is spray if it hangs in the air, and a trace if it lies on something. */
const LEAST_BODY = 1.5, LEAST_FILM = 0.01;
/** The weight of a neighbour that linear interpolation gives none, for where no other has a head. */
const FAINT = 1e-6;

/** A place, as its piece knows it. */
interface Spot {
  piece: number;
  xi: number[];
  soil: Soil;
  depth: number;
}

/** The Sampler of the step that has just ended. At the `start`, velocities are the points' own. */
export function samplerOf(water: Water, start: boolean): Sampler {
  const { network, flow } = water,
    { grid, terrain, sides, beside, passage, conduits, ends, nodeOf } = network;
  const { cell, axes } = grid,
    { density } = terrain.model,
    around = new Int32Array(grid.support);
  const slopes = new Map<number, number[]>(), sums = new Float64Array(4);
  const offsets = Int8Array.from(
    { length: 3 * grid.support },
    (_, k) => k % 3 < grid.dimension ? offsetOf(Math.floor(k / 3), k % 3) : 0,
  );
  const across = sections(water);
  let loaded = -1;

  function load(piece: number): void {
    if (piece !== loaded) network.around(loaded = piece, around);
  }

  function spotIn(piece: number, xi: number[], soil: Soil): Spot {
    if (piece >= 0) load(piece);
    return {
      piece,
      xi,
      soil,
      depth: piece < 0 ? -Infinity : depthAt(network, around, water.depth, xi),
    };
  }

  function spotAt(place: Place): Spot {
    const soil = network.uniform[terrain.nodeAt(place)] ??
      terrain.soilAt(place);
    const from = (near: Place): Spot =>
      spotIn(
        network.pieceAt(terrain.nodeAt(near), near, soil),
        place.map((x, a) => x - Math.floor(near[a] + 0.5)),
        soil,
      );
    const own = from(place);
    if (own.piece >= 0 || soil.solid) return own;
    // A corner too small to be a piece is read from the next cell.
    const beside = axes.map((a) =>
      place.with(
        a,
        Math.floor(place[a] + 0.5) + Math.sign(own.xi[a]) * (0.5 + HAIR),
      )
    );
    return beside.filter((near) =>
      terrain.isClear(
        place,
        near,
        terrain.nearTo(place).facets,
      ) && !terrain.soilAt(near).solid
    )
      .map(from).find(({ piece }) => piece >= 0) ?? own;
  }

  function spotOf(p: number): Spot {
    return spotIn(
      water.pieceOf[p],
      [0, 1, 2].map((a) => flow.domain.bins.xi[a]?.[p] ?? 0),
      water.soilOf(p),
    );
  }

  /** On a facet itself it takes a wet side: the ground that holds the position, or else the loosest ground, or else open water. */
  function locate(at: Vector): Spot {
    let places: Place[] = [
      [0, 1, 2].map((a) =>
        Math.max(0, Math.min(grid.cells[a] ?? 0, (at[a] ?? 0) / cell))
      ),
    ];
    const { place: node, facets } = terrain.nearTo(places[0]),
      local = places[0].map((x, a) => node[a] + x - Math.floor(x + 0.5));
    for (
      const a
        of facets.some((facet) =>
            Math.abs(offset(facet, facet.normal, local)) < 10 * HAIR
          )
          ? axes
          : []
    ) {
      places = places.flatMap((place) =>
        [1, -1].map((way) =>
          place.with(a, place[a] + way * 4 * HAIR * (1 + 0.37 * a))
        )
      );
    }
    const spots = places.map(spotAt),
      wet = spots.filter(({ depth }) => depth >= -HAIR);
    const ground = wet.filter(({ soil }) => soil.linear > 0);
    if (ground[0] === spots[0]) return spots[0];
    return ground.sort((a, b) => a.soil.resistance - b.soil.resistance)[0] ??
      wet[0] ?? spots[0];
  }

  const soilOfNode = (piece: number): Soil =>
    network.uniform[nodeOf[piece]] ??
      terrain.soilAt(terrain.placeOf(nodeOf[piece]));
  /** Whether a piece's node lies in another soil with no contact between, where the head has a kink. */
  const differs = (piece: number, soil: Soil): boolean => {
    const { resistance } = network.pieces[piece].soil,
      there = soilOfNode(piece).resistance;
    return Math.abs(Math.log(there / soil.resistance)) > 0.2 &&
      Math.abs(Math.log(there / resistance)) < 2;
  };

  /** ∇p/ρ at a piece's node, from the links in its own soil. */
  function slopeOf(piece: number): number[] {
    const sums = [0, 0, 0],
      weights = [0, 0, 0],
      { soil } = network.pieces[piece];
    const own = network.uniform[nodeOf[piece]] || differs(piece, soil)
      ? soilOfNode(piece)
      : soil;
    for (
      let k = network.incidentStart[piece];
      k < network.incidentStart[piece + 1];
      k++
    ) {
      const end = network.incident[k],
        link = end >> 1,
        { axis, area, leak } = conduits[link],
        q = water.current[link];
      if (!water.active.has[link] || leak && !leak.inside[end & 1]) continue;
      const weight = !leak && differs(ends[end ^ 1], own) ? FAINT * area : area;
      sums[axis] += weight *
        (leak
          ? -(soil.linear * soil.skew[axis] +
            soil.quadratic * Math.sqrt(soil.skew[axis]) * Math.abs(q)) * q
          : water.slope[link]);
      weights[axis] += weight;
    }
    return sums.map((sum, a) =>
      (sum && sum / weights[a]) + water.pull * terrain.down[a] / cell
    );
  }

  /** p/ρ and then its gradient: the pieces around continue their own heads to the spot, weighed linearly or else alike. */
  function headAt({ piece, xi, soil }: Spot): Float64Array {
    let all = 0;
    sums.fill(0);
    load(piece);
    for (let pass = 0; pass < 2 && all < FAINT; pass++) {
      for (let n = 0; n < around.length; n++) {
        const other = around[n],
          dx = xi[0] - offsets[3 * n],
          dy = xi[1] - offsets[3 * n + 1],
          dz = xi[2] - offsets[3 * n + 2];
        let weight = pass
          ? FAINT
          : Math.max(0, 1 - Math.abs(dx)) * Math.max(0, 1 - Math.abs(dy)) *
            Math.max(0, 1 - Math.abs(dz));
        if (weight === 0 || other < 0 || water.state[other] === DRY) continue;
        if (network.uniform[nodeOf[other]] !== soil && differs(other, soil)) {
          weight *= FAINT * FAINT;
        }
        let slope = slopes.get(other);
        if (!slope) slopes.set(other, slope = slopeOf(other));
        sums[0] += weight *
          (water.head[other] - water.pull * water.height[other] +
            cell * (slope[0] * dx + slope[1] * dy + slope[2] * dz));
        for (let a = 0; a < 3; a++) sums[1 + a] += weight * slope[a];
        all += weight;
      }
    }
    for (let k = 0; k < 4 && all > 0; k++) sums[k] /= all;
    return sums;
  }

  /** A piece's faces give a flux that is linear along each axis, and conserves water as they do. */
  function fluxIn(piece: number, xi: readonly number[]): number[] {
    const at = (face: number): number =>
      start
        ? water.previous[face] * water.porosityAt(face, piece)
        : water.flux[face];
    return axes.map((a) =>
      (0.5 - xi[a]) * at(piece * sides + 2 * a) +
      (0.5 + xi[a]) * at(piece * sides + 2 * a + 1)
    );
  }

  const pressureAt = (spot: Spot): number =>
    spot.depth < -HAIR ? 0 : density * headAt(spot)[0];
  const zeros = axes.map(() => 0);

  return {
    isWet: (at) => locate(at).depth >= -HAIR,
    pressure: (at) => pressureAt(locate(at)),
    pressureOf: (p) => water.pieceOf[p] < 0 ? 0 : pressureAt(spotOf(p)),
    pressureGradient(at) {
      const spot = locate(at);
      return spot.depth < -HAIR
        ? zeros
        : axes.map((a) => density * headAt(spot)[1 + a]);
    },
    velocity(at) {
      const { piece, xi, soil, depth } = locate(at);
      if (depth < -HAIR) return zeros;
      return fluxIn(piece, xi).map((own, a) =>
        axes.reduce((flux, b) => {
          const face = piece * sides + 2 * b + (xi[b] < 0 ? 0 : 1),
            other = beside[face];
          const joined = b !== a && passage[face] >= 0 &&
            water.active.has[passage[face]] && water.state[other] !== DRY &&
            !differs(other, soil);
          return joined
            ? flux + Math.abs(xi[b]) * (fluxIn(other, xi)[a] - own)
            : flux;
        }, own) / soil.porosity
      );
    },
    flux(at, normal) {
      const { piece, xi, depth } = locate(at);
      if (depth < 0) return 0;
      const isCut = !start && water.state[piece] === CONFINED &&
        terrain.touching.has(nodeOf[piece]);
      return isCut
        ? across(piece, xi, normal)
        : fluxIn(piece, xi).reduce((sum, q, a) => sum + q * normal[a], 0);
    },
    spray: (p) => water.pieceOf[p] < 0 ? 0 : sprayShare(spotOf(p).depth),
    level([x, z = 0]) {
      const top = grid.cells[1],
        foot = [Math.min(grid.cells[0], x / cell), 0, z / cell],
        { facets } = terrain;
      const stretches = terrain.stretches(
        foot,
        moved(foot, [0, 1, 0], top),
        facets,
      );
      const soundings = stretches.flatMap(({ begin, end }) => {
        const count = Math.ceil((end - begin) * top * SOUNDINGS);
        return Array.from({ length: count + 1 }, (_, k) => {
          const y = top * (begin + (end - begin) * k / count),
            inner = y + (k === 0 ? HAIR : k === count ? -HAIR : 0);
          return { y, bed: k === 0, depth: spotAt(foot.with(1, inner)).depth };
        });
      });
      for (let k = soundings.length - 1; k >= 0; k--) {
        const { y, depth } = soundings[k], above = soundings[k + 1];
        if (!(depth > 0)) continue;
        const surface = above && !above.bed
          ? y + (above.y - y) * depth / (depth - above.depth)
          : y;
        let rests = soundings[k].bed;
        while (soundings[k - 1]?.depth > 0) rests = soundings[--k].bed || rests;
        if (surface - soundings[k].y > (rests ? LEAST_FILM : LEAST_BODY)) {
          return cell * surface;
        }
      }
      return 0;
    },
  };
}
