/** Building series from states. */

import type { NodeFields, State } from "../../../solver/state.ts";
import type { Recorder, Series } from "../../benchmark.ts";

type Row = Record<string, number>;

/** A recorder of several series. Each function gives the rows, often one or none, that a state adds. */
export function recorder(
  rowsOf: Record<string, (state: State) => Row | Row[]>,
): Recorder {
  const series: Record<string, Series> = {};
  return {
    observe(state): void {
      for (const [name, rows] of Object.entries(rowsOf)) {
        for (const row of [rows(state)].flat()) {
          for (const [column, value] of Object.entries(row)) {
            ((series[name] ??= {})[column] ??= []).push(value);
          }
        }
      }
    },
    series: () => series,
  };
}

/** Whether a state is at one of some times. */
export function isAt(state: State, ...times: number[]): boolean {
  return times.some((time) => Math.abs(state.time - time) <= 1e-9 * time);
}

/** Visits each node with its position and the volume that it stands for. */
export function forEachNode(
  { shape, cell, fill }: NodeFields,
  visit: (node: number, position: number[], volume: number) => void,
): void {
  for (let node = 0; node < fill.length; node++) {
    let rest = node, volume = 1;
    const position = shape.map((count) => {
      const i = rest % count;
      rest = (rest - i) / count;
      volume *= i === 0 || i === count - 1 ? cell / 2 : cell;
      return i * cell;
    });
    visit(node, position, volume);
  }
}

/**
 * The volume of the pores that water occupies. Summed mass cannot change, so this looks at space: a
 * node counts as full from 85% upwards and as empty below 15%. Crowding and swelling both show.
 */
export function occupiedVolume(nodes: NodeFields): number {
  let sum = 0;
  forEachNode(nodes, (node, _, volume) => {
    sum += volume * nodes.porosity[node] *
      Math.min(1, Math.max(0, (nodes.fill[node] - 0.15) / 0.7));
  });
  return sum;
}
