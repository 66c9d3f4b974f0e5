/** Where water comes to rest in a box that holds porous boxes, in 2D or 3D. y is up. */

import { bisect } from "./bisect.ts";

type Vector = readonly number[];
/** The low corner, then the high one. */
type Box = readonly Vector[];

/** A box from the origin to `size`. Of overlapping porous boxes the later wins. */
export interface Tank {
  size: Vector;
  porous?: readonly { box: Box; porosity: number }[];
}

/** The volume of water that fills these boxes (m³, or m² in 2D), and the height of its centre of mass. */
export function waterIn(
  { size, porous = [] }: Tank,
  boxes: readonly Box[],
): { volume: number; centre: number } {
  // Cut along every face, so that each piece is uniform.
  const corners = [...boxes, ...porous.map(({ box }) => box)].flat();
  let pieces = [{ middle: [] as number[], room: 1 }];
  size.forEach((length, axis) => {
    const cuts = [...new Set([0, length, ...corners.map((c) => c[axis])])]
      .filter((x) => x >= 0 && x <= length).sort((a, b) => a - b);
    pieces = pieces.flatMap(({ middle, room }) =>
      cuts.slice(1).map((to, i) => ({
        middle: [...middle, (cuts[i] + to) / 2],
        room: room * (to - cuts[i]),
      }))
    );
  });

  let volume = 0, moment = 0;
  for (const { middle, room } of pieces) {
    const holds = ([low, high]: Box) =>
      middle.every((x, axis) => low[axis] < x && x < high[axis]);
    if (!boxes.some(holds)) continue;
    const water = room * (porous.findLast((p) => holds(p.box))?.porosity ?? 1);
    volume += water;
    moment += water * middle[1];
  }
  return { volume, centre: moment / volume };
}

/**
 * The heights of the surface and of the centre of mass of this volume of water at rest.
 *
 * @throws {RangeError} If the tank cannot hold it.
 */
export function resting(
  tank: Tank,
  volume: number,
): { level: number; centre: number } {
  const { size } = tank;
  const upTo = (level: number) =>
    waterIn(tank, [[size.map(() => 0), size.with(1, level)]]);
  const capacity = upTo(size[1]).volume;
  if (!(volume > 0 && volume <= capacity * (1 + 1e-12))) {
    throw new RangeError(
      `A tank that holds ${capacity} cannot take ${volume}.`,
    );
  }
  const level = bisect((y) => volume - upTo(y).volume, 0, size[1]);
  return { level, centre: upTo(level).centre };
}
