// A maze that is dug by backtracking.
import { BLACK, height, hex, random, width, type Pixel } from "pixelwire/pattern";

let open = Array.from({ length: height }, () => Array<boolean>(width).fill(false));
const stack: [number, number][] = [];

export function frame(): void {
  const top = stack.at(-1);
  if (!top) {
    open = open.map((cells) => cells.map(() => false));
    open[0][0] = true;
    stack.push([0, 0]);
    return;
  }
  const [x, y] = top;
  const ways = [
    [2, 0],
    [-2, 0],
    [0, 2],
    [0, -2],
  ].filter(([dx, dy]) => open[y + dy]?.[x + dx] === false);
  if (ways.length === 0) {
    stack.pop();
    return;
  }
  const [dx, dy] = ways[Math.floor(random() * ways.length)];
  open[y + dy / 2][x + dx / 2] = open[y + dy][x + dx] = true;
  stack.push([x + dx, y + dy]);
}

export const pixel = ({ row, column }: Pixel) =>
  stack.some(([x, y]) => x === column && y === row) ? hex("f80") : open[row][column] ? hex("048") : BLACK;
