/** A simulation as one rank has it laid out, from its start or one cutting of the slabs until the next. */

import type { Problem } from "../case/types.ts";
import { Observer } from "../observe/observer.ts";
import type { Domain, Leader } from "../physics/domain.ts";
import type { SimulateOptions } from "../state.ts";
import { Audit } from "../warnings/audit.ts";
import type { Start } from "../warnings/start.ts";
import { restore, type Snapshot } from "./checkpoint.ts";
import type { Course } from "./course.ts";
import type { Part } from "./partition.ts";
import { slowCourse } from "./slow_stepper.ts";
import { dynamicCourse } from "./stepper.ts";
import { startWorkers } from "./workers.ts";

/** Its threads run until it is ended. */
export interface Sitting {
  domain: Domain;
  course: Course;
  observer: Observer;
  audit: Audit;
  /** Its state, in views that the next step changes. */
  snapshot(index: number): Snapshot;
  end(): void;
}

/** Lays out a Part. */
export async function sit(
  problem: Problem,
  start: Start,
  { settings, snapshot }: Part,
  options: Leader & SimulateOptions,
): Promise<Sitting> {
  const { domain, begin } =
    (problem.regime === "slow" ? slowCourse : dynamicCourse)(
      problem,
      settings,
      options,
    );
  if (snapshot) restore(domain.points, snapshot);
  const end = await startWorkers(domain, problem);
  try {
    const course = begin(snapshot), { flow, progress, solved } = course;
    const observer = new Observer(problem, flow, solved),
      audit = new Audit(problem, start, flow, progress, snapshot?.audit);
    const parts = { domain, course, observer, audit };
    return { ...parts, snapshot: snapshotter(parts), end };
  } catch (error) {
    end();
    throw error;
  }
}

function snapshotter(
  { domain: { points, settings: { cuts } }, course, audit }: Pick<
    Sitting,
    "domain" | "course" | "audit"
  >,
): Sitting["snapshot"] {
  return (index) => ({
    points: points.arrays.map((array) => array.subarray(0, points.count)),
    progress: course.progress,
    index,
    audit: audit.save(),
    carried: course.carried(),
    ...cuts && { starts: cuts.starts, nodal: course.nodal?.() },
  });
}
