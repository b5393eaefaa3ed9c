// A sprite with two frames.
import { BLACK, hex, time, width, type Color, type Pixel } from "pixelwire/pattern";

const FRAMES = [
  `
.yyy.
yyky.
yy...
yyyy.
.yyy.`,
  `
.yyy.
yykyy
yyyyy
yyyyy
.yyy.`,
].map((art) => art.trim().split("\n"));
const INKS: { [letter: string]: number } = { y: 0xffd000, k: 0x202020 };

export function pixel({ column, row }: Pixel): Color {
  const sprite = FRAMES[Math.floor(time(0.41) * FRAMES.length)];
  const x = column - Math.floor(time(3.1) * (width + 5)) + 5;
  if (row >= sprite.length || x < 0 || x >= sprite[row].length) return BLACK;
  const letter = sprite[row].charAt(x);
  return letter in INKS ? hex(INKS[letter]) : BLACK;
}
