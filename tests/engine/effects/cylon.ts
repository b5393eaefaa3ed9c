// The Larson scanner, as FastLED's Cylon example has it.
import { BLACK, hsv, pixelCount, scaleColor, type Color, type Pixel } from "pixelwire/pattern";

let leds: Color[] = Array(pixelCount).fill(BLACK);
let position = 0;
let direction: 1 | -1 = 1;
let hue = 0;

export function frame(): void {
  leds = leds.map((color) => scaleColor(color, 250 / 256));
  leds[position] = hsv(hue++ / 256, 1, 1);
  hue %= 256;
  if (position + direction < 0 || position + direction >= leds.length) direction = direction === 1 ? -1 : 1;
  position += direction;
}

export const pixel = ({ index }: Pixel) => leds[index];
