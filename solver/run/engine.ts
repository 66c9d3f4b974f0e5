/** All the stages of a step, as one thread sees them. Every thread builds the same, in the same order. */

import {
  type Domain,
  type Leader,
  newArena,
  newDomain,
} from "../physics/domain.ts";
import { Flow } from "../physics/flow.ts";
import { type Arena, ArenaFull } from "../parallel/arena.ts";
import type { Model } from "../model/types.ts";
import { nodalSampler } from "../observe/nodal.ts";
import type { Stages } from "../schemes/stages.ts";
import { sharpStages, sharpTransfers } from "../sharp/stages.ts";
import { seed } from "../transfer/seed.ts";
import { shifting } from "../transfer/shift.ts";
import { toGrid } from "../transfer/to_grid.ts";
import { toPoints } from "../transfer/to_points.ts";
import { schemeOf } from "../schemes/mod.ts";
import type { Settings } from "../physics/settings.ts";
import { stepLimiter } from "../schemes/step_size.ts";

/** The stages of a step, and what they work on. */
export interface Engine extends Stages {
  domain: Domain;
  flow: Flow;
}

/** Builds one thread's view of a simulation with blurred interfaces. */
export function newEngine(
  settings: Settings,
  arena: Arena,
  leader?: Leader,
): Engine {
  const domain = newDomain(settings, arena, leader),
    flow = new Flow(domain),
    scheme = schemeOf(settings);
  const map = toGrid(flow),
    longestStep = stepLimiter(flow, scheme.limits),
    step = scheme.step(flow);
  return {
    domain,
    flow,
    seed: (model, perturb) => seed(model, flow, perturb),
    toGrid: map,
    longestStep,
    solve() {
      domain.stencil.connect();
      flow.walls.gather();
      return step();
    },
    toPoints: toPoints(flow),
    shift: shifting(flow),
    sampler: (solved, start) => nodalSampler(flow, solved, start),
  };
}

/** Builds the view of a thread that helps. It needs the Model only for sharp interfaces. */
export function helpingDomain(
  settings: Settings,
  arena: Arena,
  model?: Model,
): Domain {
  if (!model) return newEngine(settings, arena).domain;
  const flow = new Flow(newDomain(settings, arena));
  sharpTransfers(flow, model);
  return flow.domain;
}

/**
 * Builds the leading thread's view, on memory of its own, and lays out the ground. A large grid's coarse
 * levels may need more than their usual share of that memory, and then fewer nodes may be wet.
 */
export function leadEngine(
  model: Model,
  settings: Settings,
  leader?: Leader,
): Engine {
  try {
    if (settings.numerics.interface === "sharp") {
      const flow = new Flow(newDomain(settings, newArena(settings), leader));
      return {
        domain: flow.domain,
        flow,
        ...sharpStages(flow, model, schemeOf(settings).limits),
      };
    }
    const engine = newEngine(settings, newArena(settings), leader);
    engine.flow.lay(model);
    return engine;
  } catch (error) {
    if (!(error instanceof ArenaFull) || settings.wetShare < 0.4) throw error;
    return leadEngine(
      model,
      { ...settings, wetShare: 0.9 * settings.wetShare },
      leader,
    );
  }
}
