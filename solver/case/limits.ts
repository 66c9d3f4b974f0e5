/** The largest Case that is accepted. */
export const LIMITS = {
  /** Cells in the grid, for each rank. */
  cells: 4_000_000,
  /** Cells along one axis. */
  cellsPerAxis: 20_000,
  /** Points of water, for each rank. */
  points: 6_000_000,
  /** Points per cell along one axis. */
  pointsPerCell: 16,
  /** Output times after t = 0. */
  outputs: 100_000,
  /** Steps of a fixed length. */
  steps: 100_000_000,
  /** Regions of water, and porous regions. */
  regions: 500,
  /** Corners of all polygons together. */
  corners: 5_000,
  /** Rows of a table in time. */
  rows: 50_000,
  /** Probes. */
  probes: 1_000,
  /** Characters in a name. */
  name: 200,
  /** Bytes in a Case file. */
  fileBytes: 1_000_000,
  /** Depth of brackets in a Case file. */
  nesting: 16,
} as const;
