// Windows's Mystify: a polygon whose corners bounce, with its last shapes behind it.
import { BLACK, canvas, height, hsv, random, randomBetween, width, type Pixel } from "pixelwire/pattern";

const screen = canvas();
const corners = [0, 1, 2].map(() => ({
  x: random() * (width - 1),
  y: random() * (height - 1),
  dx: randomBetween(2, 5),
  dy: randomBetween(2, 5),
}));
const history: { x: number; y: number }[][] = [];

export function frame(seconds: number): void {
  for (const corner of corners) {
    corner.x += corner.dx * seconds;
    corner.y += corner.dy * seconds;
    if (corner.x < 0 || corner.x > width - 1) corner.dx = -corner.dx;
    if (corner.y < 0 || corner.y > height - 1) corner.dy = -corner.dy;
  }
  history.push(corners.map(({ x, y }) => ({ x, y })));
  if (history.length > 6) history.shift();
  screen.fill(BLACK);
  history.forEach((shape, age) =>
    shape.forEach((from, i) => {
      const to = shape[(i + 1) % shape.length];
      screen.line(from.x, from.y, to.x, to.y, hsv(age / 12, 1, age / 15));
    }),
  );
}

export const pixel = ({ index }: Pixel) => screen.at(index);
