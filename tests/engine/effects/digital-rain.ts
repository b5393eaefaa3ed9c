// The falling code of The Matrix.
import { height, random, randomBetween, rgb, width, type Color, type Pixel } from "pixelwire/pattern";

interface Drop {
  column: number;
  head: number;
  speed: number;
  length: number;
}
let drops: Drop[] = [];

export function frame(seconds: number): void {
  if (random() < 0.3)
    drops = [
      ...drops,
      {
        column: Math.floor(random() * width),
        head: 0,
        speed: randomBetween(4, 12),
        length: 3 + Math.floor(random() * 5),
      },
    ];
  drops = drops
    .map((drop) => ({ ...drop, head: drop.head + drop.speed * seconds }))
    .filter(({ head, length }) => head - length < height);
}

export function pixel({ column, row }: Pixel): Color {
  const levels = drops
    .filter((drop) => drop.column === column && row <= drop.head)
    .map(({ head, length }) => 1 - (head - row) / length);
  return rgb(0, Math.max(0, ...levels), 0);
}
