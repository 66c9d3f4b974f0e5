/** The golden files: `TIER/ID/VARIANT.SCHEME.json`, one line for each value or row. */

import { join } from "node:path";
import { z } from "zod";
import type { Tier } from "../benchmark.ts";
import { exists, formatJson } from "./files.ts";
import type { RunKey } from "./results.ts";
import { readStored } from "./stored.ts";

/** A blessed number. */
export interface Blessed {
  value: number;
  /** How far a run may be from it. */
  tolerance: number;
  /** How that tolerance was found. */
  origin: string;
}

/** A blessed series. */
export interface GoldenSeries {
  /** How many rows it has. */
  rows: Blessed;
  /** Each column's mean over all rows, which notices a change between the samples. */
  means: Record<string, Blessed>;
  /** The order of the numbers in each of `samples` and `tolerances`. */
  columns: string[];
  /** Evenly spread rows, the first and last among them. */
  samples: number[][];
  /** One for each number in `samples`. */
  tolerances: number[][];
}

/** One blessed run. */
export interface Golden {
  format: 1;
  reason: string;
  caseHash: string;
  metrics: Record<string, Blessed>;
  /** A run that is declared to diverge has only its steps. */
  work: Partial<Record<"steps" | "newton" | "krylov", Blessed>>;
  series: Record<string, GoldenSeries>;
}

const tolerance = z.number().min(0);
const blessed = z.object({ value: z.number(), tolerance, origin: z.string() });
const series = z.object({
  rows: blessed,
  means: z.record(z.string(), blessed),
  columns: z.array(z.string()),
  samples: z.array(z.array(z.number())).min(1),
  tolerances: z.array(z.array(tolerance)),
}).refine(
  ({ means, columns, samples, tolerances }) =>
    String(columns.toSorted()) === String(Object.keys(means).sort()) &&
    samples.length === tolerances.length &&
    [...samples, ...tolerances].every((row) => row.length === columns.length),
  "expected a mean for each column, and a sample and a tolerance in each row",
).refine(
  ({ rows, samples }) => samples.length === Math.min(rows.value, MOST_SAMPLES),
  "expected as many samples as rows, up to 36",
);
const schema = z.object({
  format: z.literal(1),
  reason: z.string(),
  caseHash: z.string(),
  metrics: z.record(z.string(), blessed),
  work: z.object({
    steps: blessed,
    newton: blessed.optional(),
    krylov: blessed.optional(),
  }),
  series: z.record(z.string(), series),
});

/** A series is sampled to this many rows. */
export const MOST_SAMPLES = 36;

/** The indices of `count` rows spread evenly over `rows`. */
export function sampledRows(rows: number, count: number): number[] {
  return Array.from(
    { length: count },
    (_, i) => Math.round(i * (rows - 1) / Math.max(count - 1, 1)),
  );
}

/** Where a run's golden is. */
export function goldenFile(dir: string, tier: Tier, key: RunKey): string {
  return join(dir, tier, key.benchmark, `${key.variant}.${key.scheme}.json`);
}

/** A golden, or what is wrong with its file. With no file, it has neither. */
export function readGolden(file: string): { golden?: Golden; damage?: string } {
  if (!exists(file)) return {};
  try {
    const cure = "Restore it from version control, or bless it again.";
    return { golden: readStored(file, schema, cure) };
  } catch (error) {
    return { damage: (error as Error).message };
  }
}

function entries(dir: string): Deno.DirEntry[] {
  if (!exists(dir)?.isDirectory) return [];
  return [...Deno.readDirSync(dir)].sort((a, b) => a.name < b.name ? -1 : 1);
}

/** The runs that have a golden in a tier. */
export function listGoldens(dir: string, tier: Tier): RunKey[] {
  return entries(join(dir, tier)).flatMap(({ name: benchmark }) =>
    entries(join(dir, tier, benchmark)).flatMap(({ name }) => {
      const [, variant, scheme] = name.match(/^(.+)\.([^.]+)\.json$/) ?? [];
      return variant ? [{ benchmark, variant, scheme }] : [];
    })
  );
}

/** The text of a golden's file. */
export function formatGolden(golden: Golden): string {
  return `${formatJson(golden)}\n`;
}
