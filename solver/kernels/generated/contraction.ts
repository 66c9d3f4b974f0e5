/**
 * One axis of the assembly, for one node. Along an axis the product of two splines is a quartic, so
 * five moments from the node and from each neighbour give its couplings to five nodes.
 *
 * A row has five entries along each axis. The moments are taken from its slowest, and the couplings
 * become its fastest, so that after all axes the order is back where it was.
 */

import { splineOf } from "../../grid/spline.ts";
import { Code, type Variable } from "./code.ts";

/** Doubles in a table of quartics: three nodes by three nodes by five powers. */
export const QUARTICS = 45;

/** The products of two splines, or of their derivatives, at one end of an axis. */
export function quartics(
  end: number,
  test: boolean,
  trial: boolean,
  cell: number,
): Float64Array {
  const table = new Float64Array(QUARTICS),
    scale = (test ? 1 / cell : 1) * (trial ? 1 / cell : 1);
  for (let pair = 0; pair < 9; pair++) {
    splineOf(end, Math.floor(pair / 3), test).forEach((left, m) =>
      splineOf(end, pair % 3, trial).forEach((right, n) =>
        table[5 * pair + m + n] += scale * left * right
      )
    );
  }
  return table;
}

/**
 * The parameters are addresses: of the result, of the rows below, at and above the node, of their
 * quartics, and of a weight. A function that `adds` adds its result, times that weight.
 */
export function contractionCode(slots: number, adds: boolean): Code {
  const code = new Code(adds ? "last contraction" : "contraction", 8),
    [result, rows, tables, weight] = [0, 1, 4, 7],
    lines = slots / 5;
  code.loop(code.integer(0), code.integer(8 * lines), 40, (offset) => {
    const out = code.count(
      result,
      "+",
      code.count(offset, "*", code.integer(5)),
    );
    // Five lines at a time, in two and a half pairs.
    const sums = Array.from({ length: 5 }, (): Variable[] => []);
    const finish = (coupling: number): void => {
      for (let line = 0; line < 5; line++) {
        const at = [8 * (5 * line + coupling), out] as const,
          sum = sums[coupling][line >> 1];
        code.storeLane(
          at,
          adds
            ? code.addProduct(
              sum,
              code.loadBoth([0, weight]),
              code.loadBoth(at),
            )
            : sum,
          line & 1,
        );
      }
    };
    for (let side = 0; side < 3; side++) {
      const source = code.count(rows + side, "+", offset), own = 2 - side;
      for (let power = 0; power < 5; power++) {
        const moments = [0, 16, 32].map((k) =>
          code.loadPair([8 * lines * power + k, source])
        );
        for (let other = 0; other < 3; other++) {
          const factor = code.loadBoth([
              8 * (5 * (3 * own + other) + power),
              tables + side,
            ]),
            sum = sums[side + other];
          moments.forEach((moment, k) =>
            sum[k] = code.addProduct(moment, factor, sum[k])
          );
        }
      }
      finish(side);
    }
    finish(3);
    finish(4);
  });
  return code;
}
