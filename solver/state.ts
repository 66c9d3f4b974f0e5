/** What a simulation hands out: its states, its work, and the error that ends a run gone wrong. */

import type { Vector } from "./mesh/grid.ts";

/** The stages of a step that are timed apart. */
export const PHASES = [
  "transfer",
  "assembly",
  "preconditioner",
  "krylov",
  "shifting",
] as const;
/** One timed stage of a step. */
export type Phase = typeof PHASES[number];

/** The material points. Vectors are interleaved: x, y (and z) of the first point, then the next. */
export interface PointCloud {
  /** How many there are. */
  count: number;
  /** The number that each was seeded with; their order changes as they move. */
  id: Float64Array;
  /** m */
  position: Float64Array;
  /** The water's own velocity in m/s, not the Darcy flux. */
  velocity: Float64Array;
  /** Gauge pressure in Pa. */
  pressure: Float64Array;
  /** kg; per metre of depth in 2D. */
  mass: Float64Array;
  /** The room that each takes, grains included: mass / (density × porosity). */
  volume: Float64Array;
}

/** Values at the nodes, x fastest, then y, then z. Both ends of a periodic axis are listed. */
export interface NodeFields {
  /** Nodes along each axis: one more than the cells. */
  shape: Vector;
  /** Under MPI, where these are one rank's piece of the grid: the indices of its first node. */
  first?: Vector;
  /** Their spacing in m. */
  cell: number;
  /** m/s, interleaved; 0 where dry. */
  velocity: Float64Array;
  /** Pa; 0 where dry. */
  pressure: Float64Array;
  /** Blurred porosity. */
  porosity: Float64Array;
  /** Share of the node's room that points take: 0 dry, 1 full, above 1 crowded. */
  fill: Float64Array;
}

/** Totals since t = 0, failed tries included. */
export interface Work {
  /** Steps taken. */
  steps: number;
  /** Linear solves. */
  newton: number;
  /** Iterations of those solves. */
  krylov: number;
  /** Steps that an automatic step tried again, smaller. */
  retries: number;
}

/** All that a run carries from one step to the next beside its points. */
export interface Progress extends Work {
  time: number;
  /** The water that has left, that has entered, and that was there at the start. */
  lostMass: number;
  gainedMass: number;
  startMass: number;
  /** The next new point's number. */
  nextId: number;
  /** The speed of the fastest water in the last step, and the most that the next step may be. */
  speed: number;
  ceiling: number;
}

/** The work in a run's progress. */
export function workOf({ steps, newton, krylov, retries }: Work): Work {
  return { steps, newton, krylov, retries };
}

/** One finished step. */
export interface StepReport {
  /** Its number, from 1. */
  step: number;
  /** Seconds at its end. */
  time: number;
  /** Its length in seconds. */
  dt: number;
  /** Linear solves. */
  newton: number;
  /** Iterations of those solves. */
  krylov: number;
  /** Iterations of the longest solve. */
  mostKrylov: number;
  /** The residual's norm before the first solve and after each. */
  residuals: readonly number[];
}

/** A reason to doubt a run's answer, or that it will give one. */
export interface Warning {
  /** What is wrong, as a word that programs can rely on. */
  kind:
    | "contrast"
    | "layer"
    | "film"
    | "viscosity"
    | "points"
    | "steps"
    | "stability"
    | "volume"
    | "energy"
    | "stirring"
    | "probe"
    | "rain"
    | "steady"
    | "slow";
  /** What is wrong, by how much, and why. */
  cause: string;
  /** What helps. */
  cure: string;
  /** The time in seconds at which the run found it; absent if it was known before the run. */
  since?: number;
}

/** One of a run's measures of itself. */
export interface Drift {
  /** Its value farthest from 0 so far. */
  worst: number;
  /** The time in seconds at which it first passed its limit, if it has. */
  since?: number;
}

/** What a run has measured of itself, whether or not it warns. */
export interface Drifts {
  /** The space that the water has gained, or lost if negative, as a share of its volume. */
  volume: Drift;
  /** The rise of kinetic plus potential energy that nothing supplied, as a share of that energy. */
  energy: Drift;
  /** The speed of water that should be still, over √(g × cell); 0 if it need not be still. */
  stirring: Drift;
  /** The share of the water in sheets or drops thinner than a cell. */
  film: Drift;
  /** The steps that the whole run would take at the pace of its slowest thousand; 0 before that many. */
  steps: Drift;
}

/** Volumes of water since t = 0, in m³ (m² in 2D). */
export interface Balance {
  /** What the box held then. */
  start: number;
  in: number;
  out: number;
  /** How much more it holds now. */
  stored: number;
  /** in − out − stored */
  unexplained: number;
}

/** The x-y plane, at mid-depth in 3D, on a lattice of samples with x fastest. */
export interface Section {
  /** The samples' places along each axis, in m. */
  x: number[];
  y: number[];
  /** In m; NaN where dry. */
  head: Float64Array;
  /** The Darcy flux in m/s: x, then y, of each sample. */
  flux: Float64Array;
  /** The water's level at each x. */
  surface: number[];
}

/** The water at an output time. Call its methods before you ask for the next state. */
export interface State {
  /** Seconds. */
  time: number;
  /** 0 at t = 0, then 1, 2, … */
  index: number;
  /** The probes' columns, in their order. */
  probes: ReadonlyMap<string, number>;
  /** Work so far. */
  work: Work;
  /** The step that led here; none at t = 0. */
  lastStep?: StepReport;
  /** Seconds spent in each phase by this call of `simulate`; zeros without a `clock`. */
  phases: Record<Phase, number>;
  /** Water that has left through open sides, in m³ (m² in 2D). */
  lostVolume: number;
  /** Where the water has come from and gone. `simulate` always gives it. */
  balance?: Balance;
  /** Whether `time.until` ends the run here. */
  steady?: boolean;
  /** In the slow regime: the most head that it has misplaced at any output, as a share of the range of heads. */
  slowError?: number;
  /** Heads and fluxes in a plane, for drawing. `simulate` always gives it. */
  section?(): Section;
  /** The run's checks of itself so far. `simulate` always gives them. */
  drifts?: Drifts;
  /** All its warnings so far, first those known before it began. `simulate` always gives them. */
  warnings?: readonly Warning[];
  /** A copy of the points. */
  points(): PointCloud;
  /** A copy of the nodal fields. */
  nodes(): NodeFields;
  /** All that `resume` needs to go on from here, bit for bit. */
  checkpoint(): Uint8Array;
}

/** How to run a Case. */
export interface SimulateOptions {
  /** Threads inside this simulation, 1 by default. Results do not depend on it. */
  threads?: number;
  /** `false` runs the plain TypeScript twins of the WebAssembly kernels. */
  simd?: boolean;
  /** A checkpoint of the same Case. The first state is then the one after it. */
  resume?: Uint8Array;
  /** A seed for nudging the starting points by round-off, to see how much a result depends on it. */
  perturb?: number;
  /** Milliseconds from any origin, for `phases`. */
  clock?: () => number;
  /** Called after each step. What it throws ends the run. */
  onStep?: (report: StepReport) => void;
  /** Called with all the warnings so far when the step has so shrunk that the next state may never come. */
  onSlow?: (warnings: readonly Warning[]) => void;
}

/** How a run went wrong. */
export type Fault = "not-finite" | "collapse" | "unconverged" | "runaway";

/** A simulation that cannot go on. Its message gives the step, the place and the likely cure. */
export class DivergenceError extends Error {
  override name = "DivergenceError";

  constructor(
    /** How it went wrong. */
    readonly fault: Fault,
    /** Where and when, and the work done until then. */
    readonly at: { step: number; time: number; place: Vector; work: Work },
    message: string,
  ) {
    super(message);
  }
}
