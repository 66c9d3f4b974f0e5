/** Draws a Chart with chart.js on a headless canvas. */

import { createCanvas, type SKRSContext2D } from "@napi-rs/canvas";
import {
  Chart as ChartJs,
  type ChartDataset,
  type ChartItem,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  type Scale,
  ScatterController,
} from "chart.js";
import type { Axis, Chart } from "../suite/plot.ts";
import { fitAxis, type FittedAxis } from "./figures/axis.ts";
import {
  BOLD_FONT,
  FONT,
  type Picture,
  SCALE,
  toPicture,
} from "./figures/canvas.ts";
import { layOutLegend } from "./figures/legend.ts";
import { choosePens, type Pen, penKey, type Pens } from "./figures/pens.ts";
import { type Point, visiblePoints } from "./figures/thin.ts";
import { INK, MUTED } from "./palette.ts";
import { printable, shorten } from "./text.ts";

ChartJs.register(
  ScatterController,
  LineElement,
  PointElement,
  LinearScale,
  LogarithmicScale,
);

const MARGIN = 10;
const TITLE = 30;
/** Lower is nearer the reader: a thin reference must show on the result that matches it. */
const DEPTH = {
  measured: 0,
  reference: 1,
  samples: 2,
  result: 3,
  guide: 4,
  band: 5,
};

function dataset(
  points: Point[],
  pen: Pen,
  scheme?: string,
): ChartDataset<"scatter", Point[]> {
  const isGap = (i: number) => !Number.isFinite(points[i]?.y);
  const lone = points.map((_, i) => !isGap(i) && isGap(i - 1) && isGap(i + 1));
  const radius = points.length > 60 ? 2 : pen.marker === "circle" ? 3.2 : 4;
  return {
    data: points,
    showLine: pen.width > 0,
    borderColor: pen.colour,
    borderWidth: pen.width,
    borderDash: pen.dash,
    borderJoinStyle: "round",
    pointStyle: pen.marker ?? "circle",
    pointRadius: pen.marker
      ? radius
      : lone.includes(true)
      ? lone.map((is) => is ? 2 : 0)
      : 0,
    pointBorderWidth: 1,
    pointBackgroundColor: pen.role === "measured" ? "#ffffff99" : pen.colour,
    // The noisiest scheme goes behind the others.
    order: DEPTH[pen.role] + (scheme === "fractional-step" ? 0.5 : 0),
  };
}

function scale(axis: Axis, { min, max, ticks }: FittedAxis) {
  const font = { family: FONT, size: 11.5 };
  return {
    type: axis.log ? "logarithmic" as const : "linear" as const,
    min,
    max,
    afterBuildTicks(built: Scale) {
      built.ticks = ticks.map(({ value }) => ({ value }));
    },
    ticks: {
      callback: (_: unknown, i: number) => ticks[i]?.label ?? "",
      autoSkip: false,
      maxRotation: 0,
      color: MUTED,
      font,
    },
    grid: {
      color: ticks.map(({ label }) => label ? "#1b24301c" : "#1b24300b"),
      tickColor: "#98a2b0",
      tickLength: 4,
    },
    border: { color: "#98a2b0" },
    title: {
      display: true,
      text: shorten(printable(axis.label), 80),
      color: INK,
      font: { ...font, size: 12.5 },
      padding: 2,
    },
  };
}

function drawBands(
  context: SKRSContext2D,
  drawn: ChartJs,
  chart: Chart,
  pens: Pens,
) {
  const pixels = (axis: Scale, range = [axis.min, axis.max]) =>
    range.map((v) =>
      axis.getPixelForValue(Math.min(axis.max, Math.max(axis.min, v)))
    );
  for (const { label, x, y } of chart.bands ?? []) {
    const [left, right] = pixels(drawn.scales.x, x);
    const [bottom, top] = pixels(drawn.scales.y, y);
    context.fillStyle = pens.get(penKey({ role: "band", label }))!.colour;
    context.fillRect(left, top, right - left, bottom - top);
  }
}

/** Draws a chart with its title and legend or, given its group's pens, as a small panel with no legend. */
export function chartPicture(chart: Chart, shared?: Pens): Picture {
  const pens = shared ?? choosePens([chart]);
  const [width, plotHeight] = shared ? [372, 250] : [560, 330];
  const canvas = createCanvas(1, 1);
  const context = canvas.getContext("2d");
  const legend = layOutLegend(
    context,
    shared ? new Map() : pens,
    width - 3 * MARGIN,
  );
  canvas.width = width;
  canvas.height = plotHeight + legend.height;

  const curves = chart.curves.map((curve) => visiblePoints(curve, chart));
  const points = curves.flat();
  const marked = chart.curves.some((curve) => pens.get(penKey(curve))!.marker);
  const x = fitAxis(chart.x, points.map((p) => p.x), {
    margin: marked ? 0.04 : 0,
    most: shared ? 6 : 8,
  });
  const y = fitAxis(chart.y, points.map((p) => p.y), {
    margin: 0.05,
    most: shared ? 6 : 7,
  });

  const drawn = new ChartJs(canvas as unknown as ChartItem, {
    type: "scatter",
    data: {
      datasets: chart.curves.map((curve, i) =>
        dataset(curves[i], pens.get(penKey(curve))!, curve.scheme)
      ),
    },
    options: {
      animation: false,
      responsive: false,
      devicePixelRatio: SCALE,
      events: [],
      layout: {
        padding: { top: TITLE, left: 6, right: 16, bottom: 6 + legend.height },
      },
      scales: { x: scale(chart.x, x), y: scale(chart.y, y) },
    },
    plugins: [{
      id: "frame",
      beforeDraw(self) {
        context.save();
        context.fillStyle = "#fff";
        context.fillRect(0, 0, width, self.height);
        drawBands(context, self as ChartJs, chart, pens);
        context.fillStyle = INK;
        context.font = `${shared ? 12 : 13}px ${BOLD_FONT}`;
        context.fillText(
          shorten(printable(chart.title), 100),
          MARGIN,
          19,
          width - 2 * MARGIN,
        );
        if (points.every((p) => Number.isNaN(p.y))) {
          context.font = `13px ${FONT}`;
          context.textAlign = "center";
          context.fillText("No values to draw", width / 2 + 20, plotHeight / 2);
        }
        context.restore();
        legend.draw(2 * MARGIN, plotHeight - 4);
      },
    }],
  });
  const picture = toPicture(canvas);
  drawn.destroy();
  return picture;
}

/** A chart with its title and legend, as a PNG file 1,120 pixels wide that is meant to be shown at half that. */
export async function drawChart(chart: Chart): Promise<Uint8Array> {
  return await chartPicture(chart).png;
}
