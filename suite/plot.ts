/** Figures as plain data. Benchmarks describe them; `reports/` draws them. */

/** One axis of a chart. */
export interface Axis {
  /** The quantity with its unit. */
  label: string;
  /** Logarithmic. */
  log?: boolean;
  /** Its low end; fitted to the data by default. */
  min?: number;
  /** Its high end. */
  max?: number;
}

/** One curve or set of markers. */
export interface Curve {
  /** For the legend. */
  label: string;
  /** Abscissas. */
  x: number[];
  /** Ordinates. One that is not finite leaves a gap. */
  y: number[];
  /**
   * `result`: a line in its scheme's colour. `reference`: what it is judged against. `guide`: a
   * lesser reference or a fitted slope. `measured`: lab points. `samples`: markers joined by a line.
   */
  role: "result" | "reference" | "guide" | "measured" | "samples";
  /** Gives the colour. Several curves of one scheme in a chart are told apart by shade and dash. */
  scheme?: string;
}

/** Curves on two axes. */
export interface Chart {
  /** Tells plots apart. */
  kind: "chart";
  /** Its heading. */
  title: string;
  /** A sentence under it. */
  caption?: string;
  /** The horizontal axis. */
  x: Axis;
  /** The vertical axis. */
  y: Axis;
  /** What is drawn. */
  curves: Curve[];
  /** Shaded rectangles, such as a porous block. A range left out spans its axis. */
  bands?: { label: string; x?: [number, number]; y?: [number, number] }[];
  /** Charts of one group are small multiples under this heading, with one legend. */
  group?: string;
}

/** The points coloured by pressure: a row for each run, a column for each time. */
export interface Snapshots {
  /** Tells plots apart. */
  kind: "snapshots";
  /** Its heading. */
  title: string;
  /** A sentence under it. */
  caption?: string;
  /** The runs. */
  runs: { variant: string; scheme: string }[];
  /** Seconds; the nearest frame is drawn. */
  times: number[];
  /** In 3D: the points near this z, or the water seen obliquely from above. */
  view?: { z: number } | "surface";
}

/** A figure of the report. */
export type Plot = Chart | Snapshots;
