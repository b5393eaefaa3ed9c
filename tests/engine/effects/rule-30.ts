// Wolfram's rule 30, scrolling down.
import { BLACK, height, WHITE, width, type Pixel } from "pixelwire/pattern";

let rows: number[][] = [Array.from({ length: width }, (_, i) => +(i === width >> 1))];

export function frame(): void {
  const [last] = rows;
  const next = last.map(
    (cell, i) => (30 >> (((last[i - 1] ?? 0) << 2) | (cell << 1) | (last[i + 1] ?? 0))) & 1,
  );
  rows = [next, ...rows].slice(0, height);
}

export const pixel = ({ row, column }: Pixel) => (rows[row]?.[column] ? WHITE : BLACK);
