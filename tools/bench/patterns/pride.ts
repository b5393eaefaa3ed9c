// Hue and brightness step along the lights in one loop, and each pixel moves a quarter of the way there.
import {
  beat,
  BLACK,
  fract,
  hsv,
  mixColors,
  pixelCount,
  wave,
  type Color,
  type Pixel,
} from "pixelwire/pattern";

const leds: Color[] = new Array(pixelCount).fill(BLACK);
let firstHue = 0;
let firstPhase = 0;

export function frame(seconds: number): void {
  const saturation = beat(0.34, 0.86, 0.98);
  const depth = beat(1.33, 0.38, 0.88);
  const hueStep = beat(0.44, 0, 0.046);
  const phaseStep = beat(0.79, 0.098, 0.156);
  firstHue = fract(firstHue + seconds * beat(1.56, 0.08, 0.14));
  firstPhase = fract(firstPhase + seconds * beat(0.57, 0.35, 0.92));
  let hue = firstHue;
  let phase = firstPhase;
  for (let i = 0; i < pixelCount; i++) {
    hue += hueStep;
    phase += phaseStep;
    const brightness = wave(phase) ** 2 * depth + 1 - depth;
    const at = pixelCount - 1 - i;
    leds[at] = mixColors(leds[at], hsv(hue, saturation, brightness), 0.25);
  }
}

export const pixel = ({ index }: Pixel): Color => leds[index];
