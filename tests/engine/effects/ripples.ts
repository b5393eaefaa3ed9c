// Rings that spread from drops, as in Andrew Tuline's ripple.
import {
  addColors,
  BLACK,
  clamp,
  hsv,
  pixelCount,
  random,
  scaleColor,
  type Color,
  type Pixel,
} from "pixelwire/pattern";

const ripples: { center: number; age: number; color: Color }[] = [];

export function frame(seconds: number): void {
  if (random() < seconds * 4)
    ripples.push({ center: random() * pixelCount, age: 0, color: hsv(random(), 1, 1) });
  ripples.forEach((ripple) => (ripple.age += seconds));
  while (ripples.length && ripples[0].age > 1.5) ripples.shift();
}

export const pixel = ({ index }: Pixel) =>
  ripples.reduce(
    (sum, { center, age, color }) =>
      addColors(
        sum,
        scaleColor(color, clamp(1 - Math.abs(Math.abs(index - center) - age * 12)) * (1 - age / 1.5)),
      ),
    BLACK,
  );
