// Hugo Elias's water, in two buffers.
import { height, hsv, random, width, type Pixel } from "pixelwire/pattern";

const makeBuffer = () => Array.from({ length: height }, () => new Float32Array(width));
let current = makeBuffer(),
  previous = makeBuffer();

export function frame(): void {
  if (random() < 0.2) previous[Math.floor(random() * height)][Math.floor(random() * width)] = 1;
  for (let y = 1; y < height - 1; y++)
    for (let x = 1; x < width - 1; x++)
      current[y][x] =
        ((previous[y][x - 1] + previous[y][x + 1] + previous[y - 1][x] + previous[y + 1][x]) / 2 -
          current[y][x]) *
        0.95;
  [current, previous] = [previous, current];
}

export const pixel = ({ row, column }: Pixel) => hsv(0.58, 0.9, 0.3 + previous[row][column]);
