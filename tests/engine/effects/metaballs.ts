// Jim Blinn's blobs.
import { hsv, random, smoothstep, type Color, type Pixel } from "pixelwire/pattern";

type Pair = [number, number];
const blobs = Array.from({ length: 4 }, () => ({
  at: [random(), random()] as Pair,
  speed: [random() - 0.5, random() - 0.5] as Pair,
}));

export function frame(seconds: number): void {
  for (const { at, speed } of blobs)
    for (let axis = 0; axis < 2; axis++) {
      at[axis] += speed[axis] * seconds;
      if (at[axis] < 0 || at[axis] > 1) speed[axis] *= -1;
    }
}

export function pixel({ x, y }: Pixel): Color {
  const field = blobs
    .map(({ at: [bx, by] }) => 0.02 / ((x - bx) ** 2 + (y - by) ** 2 + 0.01))
    .reduce((a, b) => a + b);
  return hsv(field / 4, 1, smoothstep(0.6, 1.2, field));
}
