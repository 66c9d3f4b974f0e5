// @ts-check
/** Draws one frame of a run on a canvas, in the browser or headless. */

import { pressureColour, unpack } from "./pressure.js";
import { farFaces, fitView, prismOf, RECEDE, visibleFaces } from "./view.js";

/** @typedef {import("./view.js").View} View */
/** @typedef {import("./pressure.js").Frames & { porous: import("./view.js").Prism[] }} Scene */
/**
 * @typedef {object} Shot
 * @property {import("./pressure.js").Frame} frame
 * @property {import("./pressure.js").Range} range
 * @property {{ width: number, height: number }} room In CSS pixels.
 * @property {number} density Pixels of the canvas for each of those.
 * @property {number} [slice] In 3D, the z to cut at; without it the view is oblique.
 */

/** CSS pixels around the box, so that its outline is not cut. */
const RIM = 1;

/**
 * The view of a scene that fits a room.
 * @param {Scene} scene
 * @param {Pick<Shot, "room" | "slice">} shot
 * @returns {View}
 */
export function sceneView(scene, { room, slice }) {
  return fitView(slice === undefined ? scene.size : scene.size.slice(0, 2), {
    width: room.width - 2 * RIM,
    height: room.height - 2 * RIM,
  });
}

/**
 * Where each point to be drawn starts in `values`, the farthest from the reader first.
 * @param {Float32Array} values
 * @param {Scene} scene
 * @param {number} [slice]
 * @returns {number[]}
 */
export function paintingOrder(values, { dimension, spacing }, slice) {
  const stride = dimension + 1;
  const all = Array.from(
    { length: Math.floor(values.length / stride) },
    (_, i) => i * stride,
  );
  if (dimension === 2) return all;
  /** @type {(at: number) => number} */
  const depth = slice === undefined
    ? (at) =>
      values[at + 2] - RECEDE[0] * values[at] - RECEDE[1] * values[at + 1]
    : (at) => Math.abs(values[at + 2] - slice);
  return all.filter((at) => slice === undefined || depth(at) <= spacing)
    .sort((a, b) => depth(b) - depth(a));
}

/**
 * Paints the points as discs, or in an oblique view as lit spheres. This is many times quicker
 * than a path for each.
 * @param {{ data: Uint8ClampedArray, width: number, height: number }} image
 * @param {Scene} scene
 * @param {Shot} shot
 * @param {View} view
 */
function paintPoints(
  { data, width, height },
  scene,
  { frame, range, density, slice },
  view,
) {
  const values = unpack(frame, scene.size);
  const reach = scene.spacing * (view.oblique ? 0.8 : 0.66) * density;
  const [rx, ry] = view.scale.map((scale) => Math.max(reach * scale, 0.9));
  const sharpness = Math.min(rx, ry);
  for (const at of paintingOrder(values, scene, slice)) {
    const [cx, cy] = view.project(
      values[at],
      values[at + 1],
      view.oblique ? values[at + 2] : 0,
    )
      .map((pixels) => (pixels + RIM) * density);
    const colour = pressureColour(values[at + scene.dimension], range);
    const [right, bottom] = [
      Math.min(width, cx + rx + 1),
      Math.min(height, cy + ry + 1),
    ];
    for (let y = Math.max(0, Math.floor(cy - ry - 0.5)); y < bottom; y++) {
      for (let x = Math.max(0, Math.floor(cx - rx - 0.5)); x < right; x++) {
        const u = (x + 0.5 - cx) / rx, v = (y + 0.5 - cy) / ry;
        const r = view.stretched
          ? Math.max(Math.abs(u), Math.abs(v))
          : Math.sqrt(u * u + v * v);
        const cover = Math.min(1, (1 - r) * sharpness + 0.5);
        if (cover <= 0) continue;
        const light = view.oblique
          ? 1.02 - 0.16 * r * r - 0.07 * u - 0.11 * v
          : 1;
        const pixel = 4 * (y * width + x);
        const under = data[pixel + 3] / 255 * (1 - cover);
        for (let i = 0; i < 3; i++) {
          data[pixel + i] =
            (colour[i] * light * cover + data[pixel + i] * under) /
            (cover + under);
        }
        data[pixel + 3] = 255 * (cover + under);
      }
    }
  }
}

/**
 * Sizes a canvas to a scene and draws the points, the porous regions and the box. The rest stays clear.
 * @param {import("@napi-rs/canvas").Canvas} canvas
 * @param {Scene} scene
 * @param {Shot} shot
 * @returns {View}
 */
export function drawScene(canvas, scene, shot) {
  const { density, slice } = shot;
  const view = sceneView(scene, shot);
  canvas.width = Math.ceil((view.width + 2 * RIM) * density);
  canvas.height = Math.ceil((view.height + 2 * RIM) * density);
  const context = canvas.getContext("2d");
  const image = context.createImageData(canvas.width, canvas.height);
  paintPoints(image, scene, shot, view);
  context.putImageData(image, 0, 0);
  context.setTransform(density, 0, 0, density, RIM * density, RIM * density);
  context.lineJoin = "round";

  /** @type {(faces: number[][][], fill: string, stroke: string) => void} */
  const draw = (faces, fill, stroke) => {
    for (const face of faces) {
      context.beginPath();
      for (const [x, y] of face) context.lineTo(x, y);
      context.closePath();
      context.fillStyle = fill;
      context.strokeStyle = stroke;
      context.stroke();
      context.fill();
    }
  };
  const porous = scene.porous
    .filter(({ z }) => slice === undefined || (z[0] <= slice && slice <= z[1]))
    .flatMap((prism) => visibleFaces(prism, view));
  const box = visibleFaces(
    prismOf({ box: [[0, 0, 0], scene.size] }, scene.size),
    view,
  );
  draw(porous, view.oblique ? "#c9a86a30" : "#0000", "#8a6a2c");
  draw(box, "#0000", view.oblique ? "#5b667560" : "#5b6675");
  context.globalCompositeOperation = "destination-over";
  draw(porous, "#c9a86a55", "#0000");
  if (view.oblique) draw(farFaces(scene.size, view), "#f1f4f7", "#aab3bf");
  return view;
}
