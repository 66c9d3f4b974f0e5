/**
 * The exact solve of a narrow Graph, by star–mesh transforms. Each pivot is a sum of conductances and
 * never a difference, so sand that only clay connects to the ground keeps all its digits.
 */

import { atLeast, type Graph } from "./graph.ts";

/** Factors of one Graph at a time. */
export class Elimination {
  #vertices = 0;
  #pivots = 0;
  /** Vertex i's conductances to i + 1, i + 2, … lie from `start[i]` to `start[i + 1]`. */
  #start: Int32Array = new Int32Array(0);
  #rows: Float64Array = new Float64Array(0);
  /** Their weights on the higher vertices: the same array, unless the Graph is directed. */
  #backs: Float64Array = new Float64Array(0);
  #inverse: Float64Array = new Float64Array(0);

  /** Factors a Graph, or only its first `pivots` vertices, unless that takes more multiplications than `effort`. */
  factor(
    { vertices, edges, low, high, weight, back, ground, directed }: Graph,
    effort: number,
    pivots: number = vertices,
  ): boolean {
    const start = this.#start = atLeast(this.#start, vertices + 1).fill(
      0,
      0,
      vertices + 1,
    );
    for (let e = 0; e < edges; e++) {
      start[low[e] + 1] = Math.max(start[low[e] + 1], high[e]);
    }
    for (let i = 0, last = 0; i < vertices; i++) {
      last = Math.max(last, i, start[i + 1]);
      start[i + 1] = start[i] + last - i;
      if ((effort -= (last - i) * (last - i) / 2) < 0) return false;
    }
    const rows = this.#rows = atLeast(this.#rows, start[vertices]).fill(
      0,
      0,
      start[vertices],
    );
    const backs = this.#backs = directed
      ? atLeast(this.#backs, start[vertices]).fill(0, 0, start[vertices])
      : rows;
    // Until a vertex's turn, this holds its conductance to the ground.
    const inverse = this.#inverse = atLeast(this.#inverse, vertices);
    inverse.set(ground.subarray(0, this.#vertices = vertices));
    for (let e = 0; e < edges; e++) {
      const at = start[low[e]] + high[e] - low[e] - 1;
      rows[at] += weight[e];
      if (directed) backs[at] += back[e];
    }
    this.#pivots = pivots;
    for (let i = 0; i < pivots; i++) {
      const end = start[i + 1], grounded = inverse[i];
      let pivot = grounded;
      for (let k = start[i]; k < end; k++) pivot += rows[k];
      inverse[i] = 1 / pivot;
      for (let k = start[i], j = i + 1; k < end; k++, j++) {
        const share = backs[k] * inverse[i], onward = rows[k] * inverse[i];
        if (directed && onward !== 0) {
          for (let m = k + 1, at = start[j]; m < end; m++, at++) {
            backs[at] += onward * backs[m];
          }
        }
        if (share === 0) continue;
        inverse[j] += share * grounded;
        if (pivot === grounded) continue;
        for (let m = k + 1, at = start[j]; m < end; m++, at++) {
          rows[at] += share * rows[m];
        }
      }
    }
    return true;
  }

  /** Visits what joins the vertices that are left, as `Graph.join` takes it. */
  remainder(
    visit: (i: number, j: number, onI: number, onJ: number) => void,
  ): void {
    const start = this.#start, rows = this.#rows, backs = this.#backs;
    for (let i = this.#pivots; i < this.#vertices; i++) {
      visit(i, -1, this.#inverse[i], 0);
      for (let k = start[i], j = i + 1; k < start[i + 1]; k++, j++) {
        if (rows[k] !== 0 || backs[k] !== 0) visit(i, j, rows[k], backs[k]);
      }
    }
  }

  /** Replaces a right-hand side by the solution. */
  solve(x: Float64Array): void {
    this.forward(x);
    this.backward(x);
  }

  /** The first half of a solve. It gives the vertices that are left their right-hand side. */
  forward(x: Float64Array): void {
    const start = this.#start, rows = this.#rows, inverse = this.#inverse;
    for (let i = 0; i < this.#pivots; i++) {
      const share = x[i] * inverse[i];
      for (let k = start[i], end = start[i + 1], j = i + 1; k < end; k++, j++) {
        x[j] += share * rows[k];
      }
    }
  }

  /** The second half, once they have their solution. */
  backward(x: Float64Array): void {
    const start = this.#start, backs = this.#backs, inverse = this.#inverse;
    for (let i = this.#pivots - 1; i >= 0; i--) {
      let sum = x[i];
      for (let k = start[i], end = start[i + 1], j = i + 1; k < end; k++, j++) {
        sum += backs[k] * x[j];
      }
      x[i] = sum * inverse[i];
    }
  }
}
