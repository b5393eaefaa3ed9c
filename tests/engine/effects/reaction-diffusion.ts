// The Gray-Scott reaction.
import { clamp, height, mod, random, rgb, width, type Pixel } from "pixelwire/pattern";

const cell = (a: number, b: number) => ({ a, b });
let grid = Array.from({ length: width * height }, () => cell(1, random() < 0.15 ? 1 : 0));
const at = (x: number, y: number) => grid[mod(y, height) * width + mod(x, width)];

function laplace(x: number, y: number, key: "a" | "b"): number {
  return (at(x - 1, y)[key] + at(x + 1, y)[key] + at(x, y - 1)[key] + at(x, y + 1)[key]) / 4 - at(x, y)[key];
}

export function frame(): void {
  const next = new Array(grid.length);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) {
      const { a, b } = at(x, y);
      next[y * width + x] = cell(
        clamp(a + 0.8 * laplace(x, y, "a") - a * b * b + 0.055 * (1 - a)),
        clamp(b + 0.4 * laplace(x, y, "b") + a * b * b - 0.117 * b),
      );
    }
  grid = next;
}

export const pixel = ({ index }: Pixel) =>
  rgb(grid[index].b * 2, grid[index].a / 2, grid[index].a - grid[index].b);
