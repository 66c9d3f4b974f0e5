import type { Model, Vector } from "../model/types.ts";
import type { Flow } from "../physics/flow.ts";

/** Where a probe measures. Its kind says which of these it takes. */
export interface Placement {
  /** `[x]` or `[x, z]` for a level; a point for a pressure, velocity, head or gradient. */
  at?: Vector;
  /** The x, y ends of a discharge's segment. If it points up, +x is positive. */
  from?: Vector;
  to?: Vector;
  /** What a force acts on: a solid's name, or a side of the box. */
  on?: string;
  /** Two opposite corners around a volume; all of the grid by default. */
  box?: readonly Vector[];
}

/** A kind of probe. */
export interface ProbeKind {
  /** The title of its chart, and the label of its values with their unit, in 3D too unless `label3d` differs. */
  title: string;
  label: string;
  label3d?: string;
  /** The axes, in 3D, whose coordinates its `at` gives; none if it takes no `at`. */
  at: readonly number[];
  /** The other keys that it needs, and that it may have. */
  needs?: readonly (keyof Placement)[];
  may?: readonly (keyof Placement)[];
  /** Whether it means nothing without gravity. */
  weighs?: boolean;
  /** Whether its values are sums over points and surfaces. It need then add up only those that its View has. */
  adds?: boolean;
  /** What follows the probe's name in each column, given the names of the box's axes. */
  suffixes(axes: string[]): string[];
  /** A value for each column. With `at`, it may read the water up to two cells from there. */
  read(view: View, placement: Placement & { at: Vector }): number[];
}

/** What a probe may read at an output. */
export interface View {
  model: Model;
  flow: Flow;
  water: Sampler;
}

/** The last step's fields at any position in the box. Each is 0 where dry. */
export interface Sampler {
  isWet(at: Vector): boolean;
  pressure(at: Vector): number;
  pressureGradient(at: Vector): number[];
  /** The water's own velocity. */
  velocity(at: Vector): number[];
  /** The Darcy flux through a plane that holds the z axis, given its unit normal's x, y and z. */
  flux(at: Vector, normal: Vector): number;
  /** The surface above `[x]` or `[x, z]`. */
  level(at: Vector): number;
  /** Of one point: its pressure, and the share of it that flies too thinly spread to show in `flux`. */
  pressureOf(point: number): number;
  spray(point: number): number;
}
