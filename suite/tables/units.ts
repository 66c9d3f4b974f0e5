/** The units that a header may state. */

/** For each SI unit, the spellings of its kin, with how many of the SI unit each is. */
const KIN: Record<string, [spellings: string, size: number][]> = {
  s: [
    ["s sec secs second seconds", 1],
    ["ms", 1e-3],
    ["us µs μs", 1e-6],
    ["min minutes", 60],
    ["h hr hours", 3600],
  ],
  m: [
    ["m metre metres meter meters", 1],
    ["cm", 1e-2],
    ["mm", 1e-3],
    ["um µm μm", 1e-6],
  ],
  pa: [["pa n/m2", 1], ["hpa mbar", 100], ["kpa", 1e3], ["bar", 1e5]],
  "m/s": [["m/s mps ms-1 ms", 1], ["cm/s", 1e-2], ["mm/s", 1e-3]],
  "1": [["1 - nondim", 1]],
};

/** The factor from a unit as written to the SI unit `wanted`; `undefined` if it is no kin of it. */
export function unitFactor(
  written: string,
  wanted: string,
): number | undefined {
  const plain = (unit: string) =>
    unit.toLowerCase().replace(/_per_|_/g, "/").replace(/[\s^*·.]/g, "")
      .replace("²", "2").replace("⁻¹", "-1");
  const unit = plain(written);
  if (unit === "" || unit === plain(wanted)) return 1;
  return KIN[plain(wanted)]
    ?.find(([spellings]) => spellings.split(" ").includes(unit))?.[1];
}

/** A value times a factor, dividing by a small one's inverse so that 9 mm is exactly 0.009 m. */
export function convert(value: number, factor: number): number {
  return factor < 1 ? value / Math.round(1 / factor) : value * factor;
}
