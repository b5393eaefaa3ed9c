// The fire from Doom on the PlayStation.
import { height, hex, random, width, type Pixel } from "pixelwire/pattern";

const COLORS = [0x070707, 0x470f07, 0x8f2707, 0xc74707, 0xd75f07, 0xcf7f0f, 0xbf9f1f, 0xb7b72f, 0xffffff].map(
  hex,
);
const fire: number[][] = [];
for (let y = 0; y < height; y++) fire.push(new Array(width).fill(y === height - 1 ? COLORS.length - 1 : 0));

export function frame(): void {
  for (let x = 0; x < width; x++)
    for (let y = 1; y < height; y++) {
      const chance = Math.floor(random() * 3);
      fire[y - 1][(x - chance + 1 + width) % width] = Math.max(0, fire[y][x] - (chance & 1));
    }
}

export const pixel = ({ row, column }: Pixel) => COLORS[fire[row][column]];
