// A fire that keeps the heat of each pixel: it cools, drifts up, and is fed by sparks.
import { palette, pixelCount, random, randomBetween, type Color, type Pixel } from "pixelwire/pattern";

const flames = palette("fire");
const heat: number[] = new Array(pixelCount).fill(0);

export function frame(): void {
  const cooling = 2.2 / pixelCount + 0.008;
  for (let i = 0; i < pixelCount; i++) heat[i] = Math.max(0, heat[i] - random() * cooling);
  for (let i = pixelCount - 1; i >= 2; i--) heat[i] = (heat[i - 1] + 2 * heat[i - 2]) / 3;
  if (random() < 0.5) {
    const at = Math.floor(random() * Math.min(7, pixelCount));
    heat[at] = Math.min(1, heat[at] + randomBetween(0.6, 1));
  }
}

export const pixel = ({ index }: Pixel): Color => flames.at(heat[index]);
