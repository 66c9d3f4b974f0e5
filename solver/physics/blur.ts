/**
 * The blurred interface. A property f of the porous ground becomes ⟨f⟩_I = Σ S_I f V / V_I, summed
 * over the sites inside the ground, where V_I = Σ S_I V is summed over the whole box. A property is
 * therefore exact inside a block, walls included, and fades to zero in open water.
 */

import type { Model } from "../model/types.ts";
import type { Basis } from "../mesh/basis.ts";
import { offsetOf } from "../mesh/grid.ts";
import { forEachSite, ownPlanes, siteVolume } from "../model/sites.ts";
import { splineWeights } from "../mesh/spline.ts";
import {
  kozenyOf,
  linearDrag,
  permeabilityOf,
  porosityAt,
  quadraticDrag,
} from "./drag.ts";

/** The properties that are blurred. */
export const PROPERTIES = [
  "solid", // 1 − θ
  "kozeny", // κ
  "ergunA",
  "ergunB",
  "linearResistance", // Ã/θ
  "quadraticResistance", // B̃/θ²
  "extraViscosity", // μ_e − μ
] as const;

/** An array for each property. */
export type Properties = Record<typeof PROPERTIES[number], Float64Array>;

/** Fills `room` with V_I. */
export function measureRoom(
  room: Float64Array,
  model: Model,
  basis: Basis,
): void {
  const { grid } = basis, perCell = model.pointsPerCell;
  if (basis.correction !== "fold") {
    const volume = siteVolume(model);
    forEachSite(model, [{
      box: [model.size.map(() => 0), model.size],
    }], (position) => {
      basis.at(position);
      basis.nodes.forEach((node, n) => room[node] += basis.weights[n] * volume);
    }, ownPlanes(grid));
    return grid.halo.sum(room);
  }
  // The folded basis is a product, and so is its sum over the sites.
  const weights = new Float64Array(6);
  room.fill(1);
  for (const axis of grid.axes) {
    const length = new Float64Array(grid.shape[axis]);
    for (let site = 0; site < grid.cells[axis] * perCell; site++) {
      const x = (site + 0.5) / perCell, nearest = Math.floor(x + 0.5);
      splineWeights(weights, 0, x - nearest, grid.endOf(nearest, axis));
      for (let n = 0; n < 3; n++) {
        const i = grid.wrap(nearest + n - 1, axis);
        if (i >= 0) length[i] += weights[n] * grid.cell / perCell;
      }
    }
    for (let node = 0; node < grid.count; node++) {
      room[node] *= length[grid.indexOf(node, axis)];
    }
  }
}

/** Fills the properties at every node. */
export function blur(
  properties: Properties,
  room: Float64Array,
  model: Model,
  basis: Basis,
): void {
  const volume = siteVolume(model), { nodes, weights } = basis;
  const {
    solid,
    kozeny,
    ergunA,
    ergunB,
    linearResistance,
    quadraticResistance,
    extraViscosity,
  } = properties;
  forEachSite(model, model.porous, (position, material) => {
    const theta = porosityAt(model, material, position);
    const k = permeabilityOf(material, theta, model),
      kappa = kozenyOf(material, theta, model);
    const linear = linearDrag(theta, k, model.viscosity / model.density) /
      theta;
    const quadratic = quadraticDrag(theta, k, material.A, material.B) /
      (theta * theta);
    const extra = (material.effectiveViscosity ?? model.viscosity) -
      model.viscosity;
    basis.at(position);
    for (let n = 0; n < nodes.length; n++) {
      const node = nodes[n], share = weights[n] * volume / room[node];
      solid[node] += share * (1 - theta);
      kozeny[node] += share * kappa;
      ergunA[node] += share * material.A;
      ergunB[node] += share * material.B;
      linearResistance[node] += share * linear;
      quadraticResistance[node] += share * quadratic;
      extraViscosity[node] += share * extra;
    }
  }, ownPlanes(basis.grid));
  basis.grid.halo.sum(...Object.values(properties));
}

/** For each node, over the nodes that a point nearest to it touches: the range of θ, and whether any has drag. */
export function surveyNeighbourhoods(
  out: { least: Float64Array; most: Float64Array; porous: Int32Array },
  { solid, linearResistance }: Properties,
  { grid }: Basis,
): void {
  const around = [0, 1, 2].map((axis) => grid.around(axis));
  const steps = [0, 1, 2].map((axis) =>
    Int32Array.from(
      { length: grid.support },
      (_, n) => axis < grid.dimension ? offsetOf(n, axis) + 1 : 0,
    )
  );
  for (let node = 0; node < grid.count; node++) {
    const i = 3 * grid.indexOf(node, 0),
      j = 3 * grid.indexOf(node, 1),
      k = 3 * grid.indexOf(node, 2);
    let least = 1, most = 0;
    for (let n = 0; n < grid.support; n++) {
      const other = around[0][i + steps[0][n]] + around[1][j + steps[1][n]] +
        around[2][k + steps[2][n]];
      least = Math.min(least, 1 - solid[other]);
      most = Math.max(most, 1 - solid[other]);
      if (linearResistance[other] !== 0) out.porous[node] = 1;
    }
    out.least[node] = least;
    out.most[node] = most;
  }
}
