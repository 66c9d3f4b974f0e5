/** Reads a simulation at an output time: its points, its nodes and its probes. */

import type { Model } from "../model/types.ts";
import { ADD } from "../parallel/whole.ts";
import type { Flow } from "../physics/flow.ts";
import type { NodeFields, PointCloud, Section } from "../state.ts";
import { type Probe, probeColumns, PROBES } from "./mod.ts";
import { listedNode } from "./nodal.ts";
import type { Sampler } from "./probe.ts";
import { sectionOf } from "./section.ts";

/** A node emptier than this has values that only extrapolate, and is shown as dry. */
const TRACE = 1e-3;

/** Views of one simulation. */
export class Observer {
  readonly #fill: Float64Array;
  /** The grid's node for each of those that are listed. */
  readonly #listed: Int32Array;
  readonly #shape: number[];
  /** The indices of the first of them. */
  readonly #first: number[];
  #water!: Sampler;

  /** `solved` holds v by axis, then p, on all nodes. */
  constructor(
    readonly model: Model,
    readonly flow: Flow,
    readonly solved: Float64Array[],
  ) {
    const { grid } = flow.domain;
    const { cells, slowest, slab } = grid;
    const shape = this.#shape = cells.map((n) => n + 1),
      first = this.#first = cells.map(() => 0);
    if (slab.cuts) {
      // Parts overlap by a plane, so that every cell is in one.
      const low = slab.indexAt(slab.from),
        high = low + slab.to - slab.from,
        across = Math.min(high, cells[slowest]) - low;
      first[slowest] = low, shape[slowest] = across > 0 ? across + 1 : 0;
    }
    this.#fill = new Float64Array(grid.count);
    this.#listed = Int32Array.from(
      { length: shape.reduce((a, b) => a * b) },
      (_, listed) => listedNode(grid, listed, shape, first),
    );
  }

  /** Turns to a new output. Call it first. */
  look(water: Sampler): void {
    this.#water = water;
    this.flow.domain.bins.wet.spread(this.#fill, this.flow.fill);
  }

  /** The probes' columns. */
  probes(probes: readonly Probe[]): Map<string, number> {
    const { model } = this;
    return new Map(probes.flatMap((probe) => {
      const values = this.#read(probe);
      return probeColumns(probe, model.dimension).map((
        name,
        k,
      ) => [name, values[k]]);
    }));
  }

  /** A probe with a place is read by the part that has that place. */
  #read(probe: Probe): number[] {
    const { model, flow } = this, { grid } = flow.domain, { at = [] } = probe;
    const kind = PROBES[probe.kind];
    const read = (): number[] =>
      kind.read({ model, flow, water: this.#water }, { ...probe, at });
    if (kind.at.length === 0) {
      return kind.adds ? grid.whole.fold(read(), ADD) : read();
    }
    const position = grid.axes.map((a) => at[kind.at.indexOf(a)] ?? 0);
    return grid.whole.first(grid.ownsAt(position) ? read() : []);
  }

  /** Heads and fluxes in an upright plane. */
  section(): Section {
    return sectionOf({
      model: this.model,
      flow: this.flow,
      water: this.#water,
    });
  }

  /** A copy of the points. */
  points(): PointCloud {
    const { flow, model } = this, { points } = flow.domain, { count } = points;
    const interleave = (arrays: Float64Array[]): Float64Array => {
      const out = new Float64Array(count * arrays.length);
      arrays.forEach((array, a) => {
        for (let p = 0; p < count; p++) out[p * arrays.length + a] = array[p];
      });
      return out;
    };
    const mass = interleave([points.mass]),
      pressure = mass.map((_, p) => this.#water.pressureOf(p));
    return {
      count,
      id: interleave([points.id]),
      position: interleave(points.position),
      velocity: interleave(points.velocity),
      pressure,
      mass,
      volume: mass.map((m, p) => m / (model.density * flow.ground.porosity[p])),
    };
  }

  /** A copy of the nodal fields. */
  nodes(): NodeFields {
    const { solved, model, flow } = this;
    return {
      shape: this.#shape,
      ...flow.domain.grid.slab.cuts && { first: this.#first },
      cell: model.cell,
      velocity: this.#list(solved.slice(0, -1), TRACE),
      pressure: this.#list(solved.slice(-1), TRACE),
      porosity: this.#list([flow.ground.blurred.solid]).map((solid) =>
        1 - solid
      ),
      fill: this.#list([this.#fill]),
    };
  }

  #list(fields: Float64Array[], leastFill = 0): Float64Array {
    const listed = this.#listed,
      out = new Float64Array(listed.length * fields.length);
    fields.forEach((field, f) => {
      for (let k = 0; k < listed.length; k++) {
        if (this.#fill[listed[k]] >= leastFill) {
          out[k * fields.length + f] = field[listed[k]];
        }
      }
    });
    return out;
  }
}
