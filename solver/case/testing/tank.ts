/** The least that a Case must give, with the top-level keys in `changes` replaced. */
export function tank(
  changes: Record<string, unknown> = {},
): Record<string, unknown> {
  return {
    format: 1,
    grid: { size: [0.2, 0.1], cell: 0.02 },
    fluid: { regions: [{ box: [[0, 0], [0.2, 0.06]] }] },
    time: { end: 0.1 },
    ...changes,
  };
}
