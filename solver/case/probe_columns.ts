import type { Probe } from "./types.ts";

/** The names of a probe's columns, in the order of its values. */
export function probeColumns(probe: Probe, dimension: number): string[] {
  const stems = ["x", "y", "z"].slice(0, dimension)
    .map((axis) => `${probe.name}_${axis}`);
  switch (probe.kind) {
    case "level":
    case "pressure":
      return [probe.name];
    case "velocity":
    case "centre-of-mass":
      return stems;
    case "extent":
      return stems.flatMap((stem) => [`${stem}min`, `${stem}max`]);
  }
}
