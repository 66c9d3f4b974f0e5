/** Reads pictures back. */

import { createCanvas, loadImage } from "@napi-rs/canvas";

/** Decodes a PNG file, and finds the pixels of a colour as shares of its width and height. */
export async function pixelsOf(
  png: Uint8Array,
): Promise<(colour: string) => { x: number; y: number }[]> {
  const image = await loadImage(png);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return (colour) => {
    const wanted = parseInt(colour.slice(1), 16);
    const found = [];
    for (let i = 0; i < width * height; i++) {
      if (
        (data[4 * i] << 16 | data[4 * i + 1] << 8 | data[4 * i + 2]) !== wanted
      ) continue;
      found.push({ x: i % width / width, y: Math.floor(i / width) / height });
    }
    return found;
  };
}
