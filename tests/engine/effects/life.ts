// Conway's Game of Life.
import { BLACK, height, hex, random, width, type Pixel } from "pixelwire/pattern";

type Grid = boolean[][];
const seed = (): Grid =>
  Array.from({ length: height }, () => Array.from({ length: width }, () => random() < 0.35));
let grid = seed();
let waited = 0;

function neighbours(x: number, y: number): number {
  let count = 0;
  for (const dy of [-1, 0, 1]) for (const dx of [-1, 0, 1]) if ((dx || dy) && grid[y + dy]?.[x + dx]) count++;
  return count;
}

export function frame(seconds: number): void {
  for (waited += seconds; waited >= 0.015; waited -= 0.015) {
    grid = grid.map((cells, y) =>
      cells.map((alive, x) => {
        const n = neighbours(x, y);
        return n === 3 || (alive && n === 2);
      }),
    );
    if (grid.every((cells) => !cells.includes(true)) || random() < 0.01) grid = seed();
  }
}

export const pixel = ({ row, column }: Pixel) => (grid[row][column] ? hex(0x30ff60) : BLACK);
