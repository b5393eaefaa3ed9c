// Scrolling text in a font of its own.
import { BLACK, hsv, type Color, type Pixel } from "pixelwire/pattern";

const FONT: Record<string, string[]> = {
  H: ["#.#", "#.#", "###", "#.#", "#.#"],
  E: ["###", "#..", "##.", "#..", "###"],
  L: ["#..", "#..", "#..", "#..", "###"],
  O: [".#.", "#.#", "#.#", "#.#", ".#."],
  " ": ["...", "...", "...", "...", "..."],
};
const MESSAGE = "Hello? ".toUpperCase();
let offset = 0;

export function frame(seconds: number): void {
  offset = (offset + seconds * 9.7) % (MESSAGE.length * 4);
}

export function pixel({ column, row }: Pixel): Color {
  const along = (column + Math.floor(offset)) % (MESSAGE.length * 4);
  const glyph = FONT[MESSAGE[Math.floor(along / 4)]] ?? FONT[" "];
  return glyph[row]?.[along % 4] === "#" ? hsv(along / 30, 1, 1) : BLACK;
}
