/**
 * A column of water that sinks from one layer into another, with air above and below it.
 * With flux q, pore speeds v_i = q/θ_i and drags D_i = Ã_i v_i + B̃_i v_i²:
 *
 *     (h₁/θ₁ + h₂/θ₂) q′ = h₁ (g − D₁) + h₂ (g − D₂) − J (v₂² − v₁²)/2,   h₁′ = −v₁,   h₂′ = v₂
 *
 * The paper has J = 0. Across a thin interface its momentum equation gives the jump in pressure
 * ρ (v₂² − v₁²)/2, which is J = 1.
 */

import { drag, type Fluid, type Layer, WATER } from "./layer.ts";
import { integrate } from "./ode.ts";

/** Water at rest in the upper layer, with its foot on the interface. */
export interface ColumnSetup extends Fluid {
  upper: Layer;
  lower: Layer;
  /** Its height at the start, in m. */
  height: number;
  /** Whether to keep the convective jump. */
  jump: boolean;
}

/** The column at one time. */
export interface ColumnState {
  /** m from the interface up to the surface. */
  upper: number;
  /** m from the interface down to the front. */
  lower: number;
  /** Pa at the interface: the mean of its two sides. */
  pressure: number;
  /** Darcy flux in m/s, downwards. */
  flux: number;
  /** m from the interface up to the centre of mass; negative below it. */
  centre: number;
}

/** The column's history. */
export interface Column {
  /** Seconds until the upper layer is dry. */
  drainTime: number;
  /** Its state; past `drainTime`, the final one. */
  at(t: number): ColumnState;
}

/** Solves the column's ODE, to about eight digits. */
export function column(setup: ColumnSetup): Column {
  const { height, gravity: g = WATER.gravity, density = WATER.density } = setup;
  const theta1 = setup.upper.porosity, theta2 = setup.lower.porosity;
  const pull = (layer: Layer) => {
    const { linear, quadratic } = drag(layer, setup);
    return (q: number) => {
      const v = q / layer.porosity;
      return g - (linear + quadratic * Math.abs(v)) * v;
    };
  };
  const pull1 = pull(setup.upper), pull2 = pull(setup.lower);
  const front = (h1: number) => (height - h1) * theta1 / theta2;
  const jump = (q: number) =>
    setup.jump ? ((q / theta2) ** 2 - (q / theta1) ** 2) / 2 : 0;
  const acceleration = (h1: number, q: number) =>
    (h1 * pull1(q) + front(h1) * pull2(q) - jump(q)) /
    (h1 / theta1 + front(h1) / theta2);

  const fluxScale = Math.min(
    Math.sqrt(g * height),
    setup.upper.conductivity ?? Infinity,
    setup.lower.conductivity ?? Infinity,
  );
  const trajectory = integrate({
    start: [height, 0],
    tolerance: [1e-10 * height, 1e-9 * fluxScale],
    euler([h1, q0], dt) {
      const residual = (q: number) =>
        q - q0 - dt * acceleration(h1 - dt * q / theta1, q);
      let q = q0;
      for (let pass = 0; pass < 30; pass++) {
        const scale = Math.abs(q) + fluxScale, r = residual(q);
        const change = r * 1e-7 * scale / (residual(q + 1e-7 * scale) - r);
        q -= change;
        if (Math.abs(change) < 1e-12 * scale) break;
      }
      return [h1 - dt * q / theta1, q];
    },
  });
  const drainTime = trajectory.zeroOf(([h1]) => h1);

  return {
    drainTime,
    at(t) {
      const [h1, flux] = trajectory.at(Math.min(t, drainTime));
      const upper = t >= drainTime ? 0 : h1, lower = front(upper);
      const above = upper * (pull1(flux) - acceleration(upper, flux) / theta1);
      return {
        upper,
        lower,
        pressure: density * (above - jump(flux) / 2),
        flux,
        centre: (theta1 * upper ** 2 - theta2 * lower ** 2) /
          (2 * theta1 * height),
      };
    },
  };
}
