/** From a Case, however it was written, to a Problem that the solver can trust. */

import { InputError } from "../../base/input_error.ts";
import { explain } from "./explain.ts";
import { faults, interfaceFaults, pointFaults } from "./faults.ts";
import { supplyFaults } from "./supply_faults.ts";
import { caseSchema } from "./schema.ts";
import { type Case, type Problem, type Region, SIDES } from "./types.ts";
import { DEFAULT_SCHEME, schemeOf } from "../schemes/mod.ts";

const schema = caseSchema("api");
const MOST_FAULTS = 10;

/**
 * Checks a Case and fills in its defaults.
 *
 * @param source What messages call the Case, usually its file.
 * @param ranks How many share it, which multiplies the limits on its size.
 * @throws {InputError} Listing the faults, each with its field and cure.
 */
export function parseCase(input: unknown, source = "Case", ranks = 1): Problem {
  const refuse = (found: Iterable<string>) => {
    const lines = [...new Set(Iterator.from(found).take(MOST_FAULTS))];
    if (!lines.length) return;
    throw new InputError(
      `${source}:${lines.length > 1 ? "\n  " : " "}${lines.join("\n  ")}`,
    );
  };

  const format = Object(input).format;
  if (Number.isInteger(format) && format > 1) {
    refuse([
      `format ${format} is newer than this Seepline, which reads format 1. Upgrade Seepline.`,
    ]);
  }
  const parsed = schema.safeParse(input);
  if (!parsed.success) {
    // A misspelt key comes first, since it explains why another is missing.
    const isKey = (issue: { code: string }) =>
      Number(issue.code === "unrecognized_keys");
    refuse(
      parsed.error.issues.toSorted((a, b) => isKey(b) - isKey(a)).values()
        .flatMap((issue) => explain(issue, schema, input)),
    );
  }
  const shaped = withoutUndefined(parsed.data) as Case;
  refuse(faults(shaped, ranks));
  const problem = withDefaults(shaped);
  refuse(interfaceFaults(problem));
  refuse([...supplyFaults(problem), ...pointFaults(problem, ranks)]);
  return problem;
}

function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (typeof value !== "object" || !value) return value;
  return Object.fromEntries(
    Object.entries(value).filter(([, item]) => item !== undefined)
      .map(([key, item]) => [key, withoutUndefined(item)]),
  );
}

/** Fills in the defaults of a Case that has been checked. */
export function withDefaults(input: Case): Problem {
  const { grid: { size, cell }, fluid, time, scheme = DEFAULT_SCHEME } = input;
  return {
    name: input.name ?? "Untitled case",
    dimension: size.length as 2 | 3,
    size,
    cell,
    cells: size.map((length) => Math.round(length / cell)),
    gravity: input.gravity ?? [0, -9.81, 0].slice(0, size.length),
    ...(input.bodyForce && { bodyForce: input.bodyForce }),
    density: fluid.density ?? 1000,
    viscosity: fluid.viscosity ?? 1e-3,
    // In the slow regime points only show where the water is.
    pointsPerCell: time.regime === "slow" ? 2 : fluid.pointsPerCell ?? 4,
    water: fluid.regions.map(lowCornerFirst),
    porous: (input.porous ?? [])
      .map((region) => ({ A: 150, B: 1.75, ...lowCornerFirst(region) })),
    solids: (input.solids ?? []).map((solid) => ({
      wall: "slip",
      ...lowCornerFirst(solid),
    })),
    walls: SIDES.slice(0, 2 * size.length)
      .map((side) => input.walls?.[side] ?? (side === "top" ? "open" : "slip")),
    ...(input.recharge !== undefined && { recharge: input.recharge }),
    ...(time.regime === "slow" && { regime: time.regime }),
    ...(time.until && { until: time.until }),
    end: time.end,
    step: time.step ?? "auto",
    every: input.output?.every ?? time.end / 50,
    scheme,
    transfer: input.transfer ?? schemeOf({ scheme }).transfer,
    probes: (input.probes ?? []).map((probe) =>
      probe.box ? lowCornerFirst({ ...probe, box: probe.box }) : probe
    ),
    numerics: input.numerics ?? {},
  };
}

function lowCornerFirst<R extends Region>(region: R): R {
  if (!("box" in region)) return region;
  const [a, b] = region.box;
  const box = [Math.min, Math.max]
    .map((pick) => a.map((x, axis) => pick(x, b[axis])));
  return { ...region, box };
}
