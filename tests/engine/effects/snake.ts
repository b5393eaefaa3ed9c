// The game of Snake, playing itself.
import { BLACK, height, hex, hsv, mod, random, width, type Color, type Pixel } from "pixelwire/pattern";

interface Point {
  x: number;
  y: number;
}
const DIRECTIONS: Point[] = [
  { x: 1, y: 0 },
  { x: 0, y: 1 },
  { x: -1, y: 0 },
  { x: 0, y: -1 },
];
let body: Point[] = [{ x: 0, y: 0 }];
let food: Point | null = null;
const isOn = (point: Point) => body.some(({ x, y }) => x === point.x && y === point.y);

export function frame(): void {
  food ??= { x: Math.floor(random() * width), y: Math.floor(random() * height) };
  const [head] = body;
  const target = food;
  const distance = (point: Point) => Math.abs(point.x - target.x) + Math.abs(point.y - target.y);
  const [next] = DIRECTIONS.map(({ x, y }) => ({ x: mod(head.x + x, width), y: mod(head.y + y, height) }))
    .filter((point) => !isOn(point))
    .sort((a, b) => distance(a) - distance(b));
  if (!next) {
    body = [{ x: 0, y: 0 }];
    return;
  }
  body.unshift(next);
  if (distance(next) === 0) food = null;
  else body.pop();
}

export function pixel({ column: x, row: y }: Pixel): Color {
  if (food?.x === x && food.y === y) return hex(0xff2000);
  const at = body.findIndex((point) => point.x === x && point.y === y);
  return at < 0 ? BLACK : hsv(0.3, 1, 1 - at / (body.length + 2));
}
