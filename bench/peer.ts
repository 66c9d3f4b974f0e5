/** Seepline beside another solver, on one core each and in one go, since a machine's speed drifts. */

import { InputError } from "../solver/input_error.ts";
import { measure } from "./measure.ts";
import { digits } from "./studies.ts";
import { prepare, type Workload } from "./workloads.ts";

/** Four digits of each step's equations are more than the physics needs. */
const LOOSE = { newtonTolerance: 1e-4, linearTolerance: 1e-2 };

/** Our side of each race. */
const ENTRIES: Record<"2d" | "3d", Record<string, Workload>> = {
  "2d": {
    "rock, balanced": { id: "3", scheme: "balanced", numerics: LOOSE },
    "rock, mixed-vms at 2,200 steps": { id: "3" },
  },
  "3d": {
    "3D to 2 s, balanced": {
      id: "4",
      scheme: "balanced",
      step: 0.04 / 3,
      end: 2,
      numerics: LOOSE,
    },
  },
};

/** The seconds that a shell command says it took, as its last line of output, or else its wall time. */
export async function timeCommand(command: string): Promise<number> {
  const start = performance.now();
  const { code, stdout } = await new Deno.Command("sh", {
    args: ["-c", command],
    cwd: Deno.env.get("INIT_CWD"),
    stderr: "inherit",
  }).output();
  if (code !== 0) {
    throw new InputError(`The peer's command exited with ${code}: ${command}`);
  }
  const stated = Number(
    new TextDecoder().decode(stdout).trim().split("\n").at(-1),
  );
  return stated > 0 && stated < Infinity
    ? stated
    : (performance.now() - start) / 1000;
}

/** The rows of the table, headings first. With lab data, the rock's error is given too. */
export async function race(
  kind: keyof typeof ENTRIES,
  command: string,
  data?: string,
): Promise<string[][]> {
  const rows = [[
    "case",
    "steps",
    "ours (s)",
    "peer (s)",
    "ours / peer",
    kind === "2d"
      ? "our error / head"
      : "our centre of mass at 0.4, 0.8, … s (m)",
  ]];
  for (const [name, workload] of Object.entries(ENTRIES[kind])) {
    const peer = await timeCommand(command),
      { steps, seconds, series } = await measure(workload),
      { benchmark, run } = prepare(workload);
    const figures = kind === "3d"
      ? series.probes.centre_y.filter((_, i) => i > 0 && i % 10 === 0)
      : data
      ? [benchmark.metrics(run)[0].measure({ series, data })]
      : [];
    rows.push([
      name,
      String(steps),
      digits(seconds),
      digits(peer),
      digits(seconds / peer),
      figures.map(digits).join(" ") || "needs --data",
    ]);
  }
  return rows;
}
