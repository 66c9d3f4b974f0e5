/** A Case's geometry as SVG: its water, porous ground, walls, probes, gravity and dimensions. */

import {
  type Case,
  type Region,
  SIDES,
  type Vector,
  type Wall,
} from "../../solver/case/types.ts";
import {
  farFaces,
  fitView,
  prismOf,
  type View,
  visibleFaces,
} from "../browser/view.js";
import { number } from "../format.ts";
import { type Content, type Html, html } from "../html.ts";

const ROOM = { width: 360, height: 250 };
const MARGIN = { left: 62, top: 24, right: 84, bottom: 40 };
const MOST_PROBES = 12;

const at = (point: number[]) =>
  point.map((pixels) => pixels.toFixed(1)).join(" ");
const line = (points: number[][]) => `M${points.map(at).join("L")}`;
const path = (kind: string, d: string) =>
  html`<path class="${kind}" d="${d}" />`;
const faces = (kind: string, all: number[][][]) =>
  all.map((face) => path(kind, `${line(face)}z`));

function label(text: Content, [x, y]: number[], align = "middle"): Html {
  return html`
    <text x="${x.toFixed(1)}" y="${(y + 4).toFixed(1)}"
      text-anchor="${align}">${text}</text>
  `;
}

/** An arrow of this length through a point, along a direction of the picture. */
function arrow([x, y]: number[], [dx, dy]: number[], length: number): Content {
  const norm = Math.hypot(dx, dy);
  const point = (along: number, across: number) => [
    x + (dx * along - dy * across) / norm,
    y + (dy * along + dx * across) / norm,
  ];
  const tip = length / 2;
  return norm > 0 && path(
    "arrow",
    line([point(-tip, 0), point(tip, 0)]) +
      line([point(tip - 6, 3), point(tip, 0), point(tip - 6, -3)]),
  );
}

function direction(view: View, [x, y, z]: Vector): number[] {
  const origin = view.project(0, 0, 0);
  return view.project(x, y, z).map((pixels, i) => pixels - origin[i]);
}

const kindOf = (wall: Wall) => typeof wall === "string" ? wall : "moving";

/** A wall between two points; one that grips the water is hatched on the side `out`. */
function wallLine(
  kind: string,
  [from, to]: number[][],
  out: number[],
): Content {
  const strokes = kind === "no-slip" || kind === "moving"
    ? Math.round(Math.hypot(to[0] - from[0], to[1] - from[1]) / 6)
    : 0;
  const hatching = Array.from({ length: strokes }, (_, i) => {
    const [x, y] = from.map((start, axis) =>
      start + (to[axis] - start) * (i + 0.5) / strokes
    );
    return line([[x, y], [
      x + 5 * (out[0] - out[1]),
      y + 5 * (out[0] + out[1]),
    ]]);
  });
  return [
    path(`wall ${kind}`, line([from, to])),
    strokes > 0 && path("hatch", hatching.join("")),
  ];
}

function wallsOf({ walls, grid }: Case): Wall[] {
  return SIDES.slice(0, 2 * grid.size.length).map((side) =>
    walls?.[side] ?? (side === "top" ? "open" : "slip")
  );
}

/** In 3D each wall is shown by one edge: the front and back ones by their top edges. */
function drawWalls(setup: Case, view: View): Content {
  const [x, y, z] = setup.grid.size;
  const p = view.project;
  const edges = [
    [p(0, 0), p(0, y), [-1, 0]],
    [p(x, 0), p(x, y), [1, 0]],
    [p(0, 0), p(x, 0), [0, 1]],
    [p(0, y), p(view.oblique ? 0 : x, y, z), [0, -1]],
    [p(0, y), p(x, y), [0, -1]],
    [p(0, y, z), p(x, y, z), [0, -1]],
  ];
  return wallsOf(setup).map((wall, side) => {
    const [from, to, out] = edges[side];
    const middle = from.map((start, i) => (start + to[i]) / 2 + 13 * out[i]);
    return [
      !view.oblique && wallLine(kindOf(wall), [from, to], out),
      typeof wall === "object" &&
      arrow(middle, direction(view, wall.velocity), 34),
    ];
  });
}

/** Ticks at the box's ends and at those edges of its regions that leave room for a label. */
function dimensions(size: Vector, regions: Region[], view: View): Content {
  const prisms = regions.map((region) => prismOf(region, size));
  return size.map((side, axis) => {
    const edges = prisms.flatMap(({ outline, z }) =>
      axis === 2 ? z : outline.map((corner) => corner[axis])
    );
    const [gap, out, align] = ([[34, [0, 1], "middle"], [14, [-1, 0], "end"], [
      20,
      [1, 0.3],
      "start",
    ]] as const)[axis];
    const place = (v: number) =>
      axis === 0
        ? view.project(v, 0)
        : axis === 1
        ? view.project(0, v)
        : view.project(size[0], 0, v);
    const kept = [side];
    for (const v of [0, ...edges.filter((v) => v > 0 && v < side)]) {
      const distance = (other: number) =>
        Math.hypot(...place(v).map((pixels, i) => pixels - place(other)[i]));
      if (kept.every((other) => distance(other) >= gap)) kept.push(v);
    }
    return kept.filter((v) => v > 0 || axis < 2).map((v) => {
      const away = (by: number) =>
        place(v).map((pixels, i) => pixels + by * out[i]);
      const text = v === side
        ? `${axis === 2 ? "z = " : ""}${number(v, 4)} m`
        : number(v, 4);
      return [
        path("hatch", line([away(6), away(11)])),
        label(text, away(axis === 0 ? 21 : 14), align),
      ];
    });
  });
}

function placedProbes({ probes = [] }: Case) {
  return probes.filter((probe) => probe.at).slice(0, MOST_PROBES);
}

function drawProbes(setup: Case, view: View): Content {
  const marks = placedProbes(setup).map(({ kind, at = [] }, i) => {
    if (kind !== "level") {
      return { n: i + 1, point: view.project(at[0], at[1], at[2]) };
    }
    const [foot, point] = [0, setup.grid.size[1]].map((y) =>
      view.project(at[0], y, at[1])
    );
    return { n: i + 1, point, foot };
  });
  return [...Map.groupBy(marks, ({ point }) => at(point)).values()].map(
    (together) => {
      const [{ point: [x, y], foot }] = together;
      return [
        foot && path("gauge", line([foot, [x, y]])),
        html`<circle class="probe" cx="${x.toFixed(1)}" cy="${
          y.toFixed(1)
        }" r="3" />`,
        html`<g class="probe">${
          label(together.map(({ n }) => n).join(", "), [x + 5, y - 9], "start")
        }</g>`,
      ];
    },
  );
}

function legend(setup: Case, view: View): Html {
  const entry = (swatch: Content, text: string) =>
    html`<li>${
      swatch && html`
        <svg viewBox="0 -6 24 12" width="24" height="12"
          aria-hidden="true">${swatch}</svg>
      `
    }${text}</li>`;
  const block = (kind: string) => path(kind, "M0-5h24v10h-24z");
  const walls = wallsOf(setup).map((wall, i) => ({
    kind: kindOf(wall),
    side: SIDES[i] +
      (typeof wall === "object"
        ? ` at ${number(Math.hypot(...wall.velocity))} m/s`
        : ""),
  }));
  const entries = [
    entry(block("water"), "water at t = 0"),
    !!setup.porous?.length && entry(block("porous"), "porous"),
    [...Map.groupBy(walls, (wall) => wall.kind)].map(([kind, alike]) =>
      entry(
        !view.oblique && wallLine(kind, [[0, 0], [24, 0]], [0, 1]),
        `${kind}: ${alike.map((wall) => wall.side).join(", ")}`,
      )
    ),
    placedProbes(setup).map(({ name, kind }, i) =>
      html`<li><b class="probe">${i + 1}</b>${name}${
        name !== kind && ` (${kind})`
      }</li>`
    ),
    view.stretched && entry(false, "not to scale"),
  ];
  return html`<ul class="legend">${entries}</ul>`;
}

/** The sketch with its legend. A very thin box is widened, and says so. */
export function sketch(setup: Case): Html {
  const { grid: { size }, gravity = [0, -9.81, 0], porous = [], fluid } = setup;
  const view = fitView(size, ROOM);
  const solid = (kind: string) => (region: Region) =>
    faces(kind, visibleFaces(prismOf(region, size), view));
  const weight = Math.hypot(...gravity);
  const beside = view.width + 44;
  const width = Math.ceil(view.width + MARGIN.left + MARGIN.right);
  const height = Math.ceil(view.height + MARGIN.top + MARGIN.bottom);
  const drawing = [
    view.oblique && faces("far", farFaces(size, view)),
    fluid.regions.map(solid("water")),
    porous.map(solid("porous")),
    view.oblique && solid("edge")({ box: [[0, 0, 0], size] }),
    drawWalls(setup, view),
    dimensions(size, [...porous, ...fluid.regions], view),
    drawProbes(setup, view),
    weight > 0 && [
      arrow([beside, 16], direction(view, gravity), 28),
      label(html`<tspan font-style="italic">g</tspan>`, [beside + 12, 10]),
    ],
  ];
  return html`
    <figure class="sketch">
      <svg viewBox="${-MARGIN.left} ${-MARGIN
        .top} ${width} ${height}" width="${width}" role="img" aria-label="The geometry of the case">${drawing}</svg>
      ${legend(setup, view)}
    </figure>
  `;
}
