/** The water on the grid during one step: what the points give it, and what a scheme makes of that. */

import type { Model } from "../model/types.ts";
import type { Domain } from "./domain.ts";
import { Walls } from "../boundary/walls.ts";
import { InputError } from "../../base/input_error.ts";
import { Ground } from "./ground.ts";

/** Fields on the wet nodes. A vector has an array for each axis. */
export class Flow {
  readonly ground: Ground;
  readonly walls: Walls;
  /** m_I */
  readonly mass: Float64Array;
  /** Σ S V_p / V_I: 1 under water. */
  readonly fill: Float64Array;
  /** vⁿ, as mapped from the points. */
  readonly previous: Float64Array[];
  /** The pressure as mapped from the points. */
  readonly guess: Float64Array;
  /** b: gravity and any other force per unit mass. */
  readonly force: Float64Array[];
  /** The scheme's results: the new velocity and pressure, and how far the water moves. */
  readonly velocity: Float64Array[];
  readonly pressure: Float64Array;
  readonly displacement: Float64Array[];
  /** At each point, a velocity that moves it beside the grid's. Only a lean subscale sets it. */
  readonly subscale: Float64Array[];
  /** A vector at each point, for a stage to use until it ends. */
  readonly spare: Float64Array[];
  /** When the current step begins. Only the leading thread knows it. */
  time = 0;
  readonly #forceEverywhere: Float64Array[];
  readonly #dt: Float64Array;

  constructor(readonly domain: Domain) {
    const { arena, grid, stencil } = domain;
    const vector = (): Float64Array[] => grid.axes.map(() => stencil.vector());
    this.ground = new Ground(domain);
    this.walls = new Walls(domain.settings.walls, grid, stencil);
    this.mass = stencil.vector();
    this.fill = stencil.vector();
    this.previous = vector();
    this.guess = stencil.vector();
    this.force = vector();
    this.velocity = vector();
    this.pressure = stencil.vector();
    this.displacement = vector();
    this.subscale = grid.axes.map(() => domain.points.row());
    this.spare = grid.axes.map(() => domain.points.row());
    this.#forceEverywhere = grid.axes.map(() => arena.floats(grid.count));
    this.#dt = arena.floats(1);
  }

  /** The length of the current step, as all threads see it. */
  get dt(): number {
    return this.#dt[0];
  }

  set dt(value: number) {
    this.#dt[0] = value;
  }

  /** Sets the fields that never change. */
  lay(model: Model): void {
    const { grid } = this.domain, everywhere = this.#forceEverywhere;
    this.ground.lay(model);
    for (const axis of grid.axes) everywhere[axis].fill(model.gravity[axis]);
    for (let node = 0; model.bodyForce && node < grid.count; node++) {
      const position = grid.positionOf(node),
        force = checkedVector("bodyForce", model.bodyForce, position);
      for (const axis of grid.axes) everywhere[axis][node] += force[axis];
    }
  }

  /** Follows a change of the wet nodes. */
  gather(): void {
    this.ground.gather();
    this.force.forEach((force, axis) =>
      this.domain.bins.wet.gather(force, this.#forceEverywhere[axis])
    );
  }

  /** Whether a pressure is suction. In a sealed box, whose level of pressure is arbitrary, none is. */
  isSuction(pressure: number): boolean {
    return pressure < 0 && !this.domain.settings.sealed;
  }

  /** The wet node that is lowest in pressure at rest, or −1 if it is not held. A sealed box has its pressure zeroed there. */
  highestNode(): number {
    const { grid, bins: { wet }, settings } = this.domain;
    const shares = grid.axes.map((axis) =>
      grid.shareOf(settings.gravity[axis] > 0 ? 0 : grid.shape[axis] - 1, axis)
    );
    if (shares.includes(-1)) return -1;
    const corner = shares.reduce((a, b) => a + b);
    return wet.index[corner] < 0 && grid.owns(corner)
      ? wet.from
      : wet.index[corner];
  }
}

/** The value of a user's vector function, which must be finite and of the right length. */
export function checkedVector(
  name: string,
  field: (position: readonly number[]) => readonly number[],
  position: readonly number[],
): readonly number[] {
  const value = field([...position]);
  if (value?.length === position.length && value.every(Number.isFinite)) {
    return value;
  }
  throw new InputError(
    `${name} gives [${value}] at (${
      position.join(", ")
    }): it must give ${position.length} finite numbers`,
  );
}
