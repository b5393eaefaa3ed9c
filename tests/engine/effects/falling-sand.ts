// Falling sand.
import { beat, BLACK, height, hsv, random, time, width, type Color, type Pixel } from "pixelwire/pattern";

const grid: (Color | null)[][] = [];
for (let y = 0; y < height; y++) {
  grid[y] = [];
  for (let x = 0; x < width; x++) grid[y][x] = null;
}

export function frame(): void {
  const spout = Math.floor(beat(20, 0, width - 1));
  if (grid[0][spout]) grid.forEach((cells) => cells.fill(null));
  grid[0][spout] = hsv(time(4), 0.8, 1);
  for (let y = height - 2; y >= 0; y--)
    for (let x = 0; x < width; x++) {
      if (!grid[y][x]) continue;
      const side = random() < 0.5 ? -1 : 1;
      const to = [x, x + side, x - side].find((column) => grid[y + 1][column] === null);
      if (to !== undefined) [grid[y + 1][to], grid[y][x]] = [grid[y][x], null];
    }
}

export const pixel = ({ row, column }: Pixel) => grid[row][column] ?? BLACK;
