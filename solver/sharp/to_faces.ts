/**
 * From the points to the pieces and their faces:
 *
 *     fill = Σ S m / (ρ × room),    m_f = Σ N m,    m_f vⁿ_f = Σ N m (v_p + C_p (x_f − x_p))
 *
 * where S is the nodes' B-spline and N a face's weight in a Patch.
 */

import { splineWeights } from "../mesh/spline.ts";
import { REACH } from "../terrain/gauge.ts";
import { halfOf, LINE, Patch, PLANE } from "./patch.ts";
import type { Water } from "./water.ts";

/** Declares the transfer. The points must be sorted. */
export function toFaces(water: Water): () => void {
  const { network, flow, live, pieceOf, fill, mass, previous } = water;
  const { grid, points, bins, settings } = flow.domain,
    { terrain, sides, beside, first } = network;
  const d = grid.dimension,
    h = grid.cell,
    patch = new Patch(network),
    { size, around, faces } = patch;
  const held = new Float64Array(grid.support),
    weight = new Float64Array(d * size),
    momentum = new Float64Array(d * size);
  const spline = new Float64Array(18), place = [0, 0, 0];
  spline[12] = 1;

  /** Finds the piece and soil of a node's points. */
  function locate(node: number, from: number, to: number): void {
    const uniform = network.uniform[node];
    if (uniform) water.setSoil(from, to, uniform);
    for (let p = from; p < to; p++) {
      for (let a = 0; !uniform && a < d; a++) {
        place[a] = points.position[a][p] / h;
      }
      const soil = uniform ?? terrain.soilAt(place);
      if (!uniform) water.setSoil(p, p + 1, soil);
      pieceOf[p] = network.pieceAt(node, place, soil);
      flow.ground.porosity[p] = soil.porosity;
    }
  }

  function addFill(from: number, to: number, ends: number): void {
    for (let p = from; p < to; p++) {
      for (let a = 0; a < d; a++) {
        splineWeights(spline, 6 * a, bins.xi[a][p], ends >> 2 * a & 3);
      }
      for (let k = 0, n = 0; n < held.length; k++) {
        for (let j = 0; j < 3; j++, n += 3) {
          const line = points.mass[p] * spline[6 + j] * spline[12 + k];
          held[n] += line * spline[0],
            held[n + 1] += line * spline[1],
            held[n + 2] += line * spline[2];
        }
      }
    }
  }

  function addMomentum(a: number, from: number, to: number): void {
    const b = (a + 1) % d,
      c = (a + 2) % d,
      solid = d === 3,
      affine = points.affine[a];
    const xa = bins.xi[a],
      xb = bins.xi[b],
      xc = bins.xi[c],
      velocity = points.velocity[a],
      { mass } = points;
    const slopeA = affine?.[a], slopeB = affine?.[b], slopeC = affine?.[c];
    for (let p = from; p < to; p++) {
      const ka = halfOf(xa[p]),
        kb = halfOf(xb[p]),
        kc = solid ? halfOf(xc[p]) : 0;
      const t = xa[p] + 1 - ka,
        tb = xb[p] + 1 - kb,
        tc = solid ? xc[p] + 1 - kc : 0;
      const ca = affine ? h * slopeA[p] : 0,
        cb = affine ? h * slopeB[p] : 0,
        cc = affine ? h * slopeC[p] : 0;
      const w0 = (1 - t) * (1 - t) / 2, w2 = t * t / 2, w1 = 1 - w0 - w2;
      let at = a * size + ka + LINE * kb + PLANE * kc,
        v = velocity[p] + ca * (0.5 - t) - cb * tb - cc * tc;
      for (
        let plane = 1, w = 1 - tc;
        plane < d;
        plane++, w = tc, at += PLANE, v += cc
      ) {
        const far = mass[p] * w * tb,
          near = mass[p] * w - far,
          to = at + LINE,
          u = v + cb;
        weight[at] += near * w0, momentum[at] += near * w0 * (v - ca);
        weight[at + 1] += near * w1, momentum[at + 1] += near * w1 * v;
        weight[at + 2] += near * w2, momentum[at + 2] += near * w2 * (v + ca);
        weight[to] += far * w0, momentum[to] += far * w0 * (u - ca);
        weight[to + 1] += far * w1, momentum[to + 1] += far * w1 * u;
        weight[to + 2] += far * w2, momentum[to + 2] += far * w2 * (u + ca);
      }
    }
  }

  /** Adds points that share a piece. */
  function add(from: number, to: number, ends: number): void {
    patch.load(pieceOf[from]);
    addFill(from, to, ends);
    for (let a = 0; a < d; a++) addMomentum(a, from, to);
    for (let n = 0; n < around.length; n++) {
      if (around[n] >= 0) live.has[around[n]] = 1, fill[around[n]] += held[n];
      held[n] = 0;
    }
    for (let k = 0; k < faces.length; k++) {
      mass[faces[k]] += weight[k], previous[faces[k]] += momentum[k];
      weight[k] = momentum[k] = 0;
    }
  }

  function forget(): void {
    for (let i = 0; i < live.count; i++) {
      const piece = live.items[i];
      fill[piece] = water.wet[piece] = water.resting[piece] = 0;
      water.depth[piece] = -REACH;
      for (let face = piece * sides; face < (piece + 1) * sides; face++) {
        mass[face] = previous[face] = 0;
      }
    }
    live.clear();
  }

  /** The two sides of one passage are one face. */
  function mergeTwins(piece: number): void {
    for (let side = 1; side < sides; side += 2) {
      const face = piece * sides + side,
        other = beside[face],
        twin = other * sides + side - 1;
      if (other < 0 || !live.has[other] || beside[twin] !== piece) continue;
      mass[twin] = mass[face] += mass[twin];
      previous[twin] = previous[face] += previous[twin];
    }
  }

  const gather = bins.scatter(
    ({ firstGroup, endGroup }) => {
      for (let g = firstGroup; g < endGroup; g++) {
        const end = bins.groupStart[g + 1];
        locate(bins.groupCentre[g], bins.groupStart[g], end);
        for (let from = bins.groupStart[g], to = from; from < end; from = to) {
          while (to < end && pieceOf[to] === pieceOf[from]) to++;
          if (pieceOf[from] >= 0) add(from, to, bins.groupEnds[g]);
        }
      }
    },
    [live.has, fill, mass, previous],
    network.byPiece,
  );

  return () => {
    forget();
    gather();
    for (let i = 0; i < bins.wet.count; i++) {
      const node = bins.wet.node[i];
      for (let piece = first[node]; piece < first[node + 1]; piece++) {
        if (!live.has[piece] && !network.sheets.has(piece)) continue;
        live.push(piece);
        fill[piece] /= settings.density * grid.cellVolume *
          water.gauge(piece).room;
      }
    }
    for (let i = 0; i < live.count; i++) mergeTwins(live.items[i]);
    for (let i = 0; i < live.count; i++) {
      const piece = live.items[i];
      // Only a piece with points within a cell has a velocity on all of its faces, and can be wet.
      water.wet[piece] = 1;
      for (let face = piece * sides; face < (piece + 1) * sides; face++) {
        if (mass[face] > 0) previous[face] /= mass[face];
        else water.wet[piece] = 0;
      }
    }
    network.byPiece.share(fill, water.wet);
  };
}
