/** What a run asks of its way of stepping. */

import type { Table } from "../mesh/migration.ts";
import type { Sampler } from "../observe/probe.ts";
import type { Flow } from "../physics/flow.ts";
import type { Domain } from "../physics/domain.ts";
import type { Progress, StepReport } from "../state.ts";
import type { Saved } from "./checkpoint.ts";

/** How much an automatic step may grow from one to the next, and how often it may be halved. */
export const GROWTH = 1.5, MOST_RETRIES = 12;
/** Times within this share of a step count as equal. */
const SLACK = 1e-9;

/** A simulation under way. */
export interface Course {
  readonly flow: Flow;
  readonly progress: Progress;
  /** At an output: v by axis, then p, on all nodes. */
  readonly solved: Float64Array[];
  /** What the slow regime has misplaced so far. */
  readonly slowError?: number;
  /** Takes one step towards a time. */
  step(target: number): StepReport;
  /** After a step: whether the flow has settled. `last` asks for a verdict now, as the run is at its end. */
  isSteady(last: boolean): boolean;
  /** At an output: brings the points and nodes up to date, and reads the water. */
  look(): Sampler;
  /** What a checkpoint must keep beside the points and the progress. */
  carried(): number[];
  /** Where ranks share the run, the part of that which belongs to nodes. */
  nodal?(): Table;
}

/** A Problem laid out. `begin` starts it, or takes it up once the points are restored. */
export interface Regime {
  domain: Domain;
  begin(resumed?: Saved): Course;
}

/** How many equal steps reach a time that is `left` ahead, so that none is a sliver. */
export function stepsOver(left: number, longest: number): number {
  return Math.max(
    1,
    Math.ceil(left / longest - SLACK * Math.max(1, left / longest)),
  );
}

/** The progress of a run that has not begun. */
export function unstarted(startMass: number): Progress {
  return {
    ...{ time: 0, steps: 0, newton: 0, krylov: 0, retries: 0, lostMass: 0 },
    ...{ gainedMass: 0, startMass, nextId: 0, speed: 0, ceiling: 0 },
  };
}
