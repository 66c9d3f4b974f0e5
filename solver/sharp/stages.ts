/** A step with sharp interfaces. */

import type { Model } from "../model/types.ts";
import type { Flow } from "../physics/flow.ts";
import type { Stages } from "../schemes/stages.ts";
import type { StepLimits } from "../schemes/scheme.ts";
import { dampedStep, explicitStep } from "../schemes/step_size.ts";
import { Network } from "../terrain/network.ts";
import { extension } from "./extension.ts";
import { Nodes } from "./nodes.ts";
import { Projection } from "./projection.ts";
import { reliefOf } from "./relief.ts";
import { samplerOf } from "./sampler.ts";
import { seed } from "./seed.ts";
import { supplyOf } from "./supplies.ts";
import { findSurface } from "./surface.ts";
import { toFaces } from "./to_faces.ts";
import { toPoints } from "./to_points.ts";
import { Water } from "./water.ts";

/** Lays out a Model, and declares the stages that threads share. */
export function sharpTransfers(
  flow: Flow,
  model: Model,
): { water: Water; map(): void; move(): void } {
  const water = new Water(flow, new Network(model, flow.domain.grid));
  return { water, map: toFaces(water), move: toPoints(water) };
}

/** Declares those and the rest, which run on the leading thread. */
export function sharpStages(
  flow: Flow,
  model: Model,
  limits: StepLimits,
): Stages {
  const { grid, settings, stopwatch, points } = flow.domain;
  const { water, map, move } = sharpTransfers(flow, model), { network } = water;
  const survey = findSurface(water),
    projection = new Projection(water);
  const extend = extension(water),
    relief = reliefOf(water),
    nodes = new Nodes(water);
  const stiffness = Math.hypot(...model.gravity) /
    (grid.cell * limits.wave ** 2);
  const supply = supplyOf(water, stiffness);

  return {
    seed: (_, perturb) => seed(network.terrain, flow, perturb),
    toGrid() {
      map();
      survey();
      nodes.showFill();
      nodes.show(flow.previous, (piece, a) => {
        const { mass, previous } = water, low = piece * network.sides + 2 * a;
        return (previous[low] + previous[low + 1]) /
          (mass[low] > 0 && mass[low + 1] > 0 ? 2 : 1);
      });
    },
    longestStep(speed) {
      let drag = Infinity, dt = limits.courant * grid.cell / speed;
      for (let p = 0, last; p < points.count; p++) {
        if (water.soilOf(p) === last) continue;
        const { linear, porosity, viscosity, skew } = last = water.soilOf(p),
          own = linear * porosity * Math.min(...skew),
          nu = viscosity / porosity;
        drag = Math.min(drag, own);
        // Viscosity that drag outweighs cannot overshoot.
        if (1 / explicitStep(0, nu, grid.cell, grid.dimension) > own) {
          dt = Math.min(dt, explicitStep(0, nu, grid.cell, grid.dimension));
        }
      }
      return grid.whole.min(Math.min(
        dt,
        dampedStep(stiffness, drag),
        supply?.longestStep() ?? Infinity,
      ));
    },
    solve() {
      supply?.impose();
      const solution = projection.solve();
      extend(water.current, water.flux);
      stopwatch.enter("shifting");
      if (settings.numerics.deltaCorrection) {
        projection.spread(relief, solution);
      }
      extend(water.carried, water.drift);
      solution.entering = supply?.speed();
      nodes.showSolution();
      nodes.show(
        flow.displacement,
        (piece, a) => flow.dt * water.velocityAt(piece, a),
      );
      return solution;
    },
    toPoints: move,
    deliver: supply?.deliver,
    steepest() {
      const { active, slope, wet } = water, { conduits, ends } = network;
      let most = 0;
      for (const link of active.items.subarray(0, active.count)) {
        const { linear, leak } = conduits[link];
        if (
          network.ownsLink(link) && linear > 0 &&
          (leak || wet[ends[2 * link]] && wet[ends[2 * link + 1]])
        ) {
          most = Math.max(most, Math.abs(slope[link]));
        }
      }
      most = grid.whole.max(most);
      return most && most / Math.hypot(...model.gravity);
    },
    shift: () => false,
    sampler: (_, start) => samplerOf(water, start),
  };
}
