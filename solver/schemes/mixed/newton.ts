/** One step of the mixed formulation, by Newton's iteration from the old velocity. */

import type { Flow } from "../../physics/flow.ts";
import { Fgmres } from "../../compute/linear/fgmres.ts";
import { type Solution, tally, unsolved, worstNode } from "../scheme.ts";
import { guessContact, reviseContact } from "./contact.ts";
import { MixedEquations } from "./equations.ts";
import { relieve } from "./relief.ts";
import type { Variant } from "./variant.ts";

/** A residual below this share of the driving forces is round-off, as near a steady state. */
const ROUND_OFF = 1e-12;
/** In fine soil round-off can be larger, so a residual that has stalled below this share is no failure. */
const STALLED = 1e-9;
/** A linear solve aims at this share of what Newton needs, so that one more is seldom wanted. */
const OVERSHOOT = 0.3;
/** Solves after which separating walls may still let go, and may still take hold. */
const RELEASING_SOLVES = 4, HOLDING_SOLVES = 8;

/** Declares the step of a scheme of the mixed family. */
export function mixedStep(flow: Flow, variant: Variant): () => Solution {
  const { stencil, kernels, settings: { numerics }, stopwatch } = flow.domain,
    { walls } = flow;
  const equations = new MixedEquations(flow, variant),
    krylov = new Fgmres(equations, stencil, kernels);

  function start(): void {
    const n = stencil.wet.count;
    flow.velocity.forEach((v, a) => v.set(flow.previous[a].subarray(0, n)));
    flow.pressure.set(flow.guess.subarray(0, n));
    if (walls.separating) guessContact(flow);
    walls.hold(flow.velocity);
    equations.begin();
  }

  function iterate(): Solution {
    let norm = krylov.norm(),
      limit = numerics.newtonLimit,
      contactChanged = false;
    const target = Math.max(
      numerics.newtonTolerance * norm,
      ROUND_OFF * equations.forceScale(),
    );
    const solution = unsolved(norm);
    while (!(norm <= target)) {
      if (solution.newton >= limit || !Number.isFinite(norm)) {
        if (norm <= STALLED * equations.forceScale()) break;
        const { residual, weight } = equations;
        solution.stuckAt = worstNode(residual, weight, stencil.wet);
        break;
      }
      if (solution.newton === 0 || numerics.freshTangent) equations.prepare();
      else if (contactChanged) equations.followWalls();
      stopwatch.enter("krylov");
      // Unless the paper's own solves are asked for, none goes much further than Newton needs.
      const enough = Math.max(
        numerics.linearTolerance * norm,
        numerics.freshTangent ? 0 : OVERSHOOT * target,
      );
      tally(solution, krylov.solve(equations.unknowns, enough));
      equations.evaluate();
      contactChanged = walls.separating && solution.newton <= HOLDING_SOLVES &&
        reviseContact(
          flow,
          solution.newton <= RELEASING_SOLVES ? equations.reaction : undefined,
        );
      if (contactChanged) {
        limit++;
        equations.evaluate();
      }
      solution.residuals.push(norm = krylov.norm());
    }
    return solution;
  }

  return () => {
    start();
    const solution = iterate(), reach = variant.implicitness * flow.dt;
    flow.displacement.forEach((u, a) => {
      const v = flow.velocity[a],
        carry = equations.carry[a],
        free = walls.free[a];
      for (let i = 0, n = stencil.wet.count; i < n; i++) {
        u[i] = free[i] === 0 ? flow.dt * v[i] : carry[i] + reach * v[i];
      }
    });
    // Without a solve there is no preconditioner, and nothing has moved.
    if (
      variant.relief > 0 && solution.newton > 0 &&
      solution.stuckAt === undefined
    ) {
      relieve(equations);
    }
    return solution;
  };
}
