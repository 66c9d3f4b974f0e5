/** Runs the weak form over the points: from nodal fields to nodal sums. */

import {
  alone,
  type Jet,
  newJet,
  type Pass,
  ROW,
} from "../../compute/kernels/kernels.ts";
import type { Fields } from "../../compute/linear/fgmres.ts";
import type { Batch } from "../../mesh/bins.ts";
import type { Coefficients } from "./coefficients.ts";
import { type FormRows, weakForm } from "./weak_form.ts";

/** What the sums read and what they set, on the wet nodes. */
export interface SumFields {
  /** v by axis, then p. */
  sources: Fields;
  /** Momentum by axis, then mass, then any that `FormRows.rebalance` fills. */
  targets: Fields;
  /** Σ S_I m c or, in the tangent, its change. */
  drag: Float64Array;
}

/** Declares the sums of the residual, which also bring the coefficients up to date. */
export function residualSums(
  k: Coefficients,
  { sources, targets, drag }: SumFields,
): () => void {
  const { kernels } = k.flow.domain, rows = newRows(k);
  const outputs = [...rows.momentum, rows.mass, ...rows.rebalance];
  const keepsSubscale = k.variant.leanSubscale;
  const [open, porous] = [false, true].map((porous) =>
    kernels.compilePass({
      interpolate: [...rows.v, rows.p].map((jet, f) => [sources[f], jet]),
      sums: weakForm(k, rows, { tangent: false, porous, viscous: true }),
      project: [
        ...outputs.map((jet, f) => [jet, targets[f]] as const),
        ...porous ? [[alone(k.drag), drag] as const] : [],
      ],
      keep: keepsSubscale ? [...rows.mass.gradient, rows.p.value] : [],
    })
  );
  const findVelocity = kernels.compilePass({
    interpolate: rows.v.map(({ value }, a) => [sources[a], alone(value)]),
    keep: rows.v.map(({ value }) => value),
  });
  return clearing(
    k,
    [...targets, drag],
    (batch) => {
      if (batch.porous) {
        findVelocity(batch);
        k.update(batch, rows.v);
      }
      (batch.porous ? porous : open)(batch);
      if (keepsSubscale) k.keepSubscale(batch, rows.mass, rows.p);
    },
  );
}

/** Declares the sums of the part of the tangent that is not assembled. */
export function tangentSums(
  k: Coefficients,
  viscous: boolean,
  { sources, targets, drag }: SumFields,
): () => void {
  const { kernels } = k.flow.domain, rows = newRows(k);
  const d = rows.v.length, isStressed = viscous || !k.variant.leanSubscale;
  const whole = (porous: boolean): Pass => ({
    interpolate: rows.v.map((jet, a) => [sources[a], jet]),
    sums: weakForm(k, rows, { tangent: true, porous, viscous }),
    project: [
      ...isStressed
        ? rows.momentum.map((jet, a) => [jet, targets[a]] as const)
        : [],
      ...porous
        ? [[rows.mass, targets[d]], [alone(rows.dragChange), drag]] as const
        : [],
    ],
  });
  // In open water without viscosity, all that is left is V τ₂ (∇·v) ∇S_I.
  const { stress, mass: { value: divergence } } = rows;
  const bulk: Pass = {
    divergence: [sources.slice(0, d), divergence],
    sums: [k.pore, k.bulk, k.pore].map((factor, n) => ({
      into: stress,
      products: [[factor, n === 0 ? divergence : stress]],
    })),
    gradient: [stress, targets.slice(0, d)],
  };
  const [open, porous] = [viscous ? whole(false) : bulk, whole(true)].map(
    kernels.compilePass,
  );
  return clearing(
    k,
    [...targets, drag],
    (batch) => {
      if (batch.porous) porous(batch);
      else if (isStressed) open(batch);
    },
  );
}

function clearing(
  { flow: { domain: { bins, kernels } } }: Coefficients,
  fields: Fields,
  body: (batch: Batch) => void,
): () => void {
  const sum = bins.scatter(body, fields);
  return () => {
    for (const field of fields) kernels.clear(field, 0, bins.wet.count);
    sum();
  };
}

function newRows(
  { flow: { domain: { arena, grid } }, variant }: Coefficients,
): FormRows {
  const jet = (): Jet => newJet(arena, grid.dimension);
  return {
    v: grid.axes.map(jet),
    p: jet(),
    stress: arena.localFloats(ROW),
    dragChange: arena.localFloats(ROW),
    ones: arena.localFloats(ROW).fill(1),
    momentum: grid.axes.map(jet),
    mass: jet(),
    rebalance: variant.gradientForm ? grid.axes.map(jet) : [],
  };
}
