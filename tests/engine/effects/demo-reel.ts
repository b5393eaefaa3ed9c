// Mark Kriegsman's DemoReel: a list of effects that take turns.
import {
  addColors,
  beat,
  BLACK,
  hsv,
  pixelCount,
  random,
  scaleColor,
  WHITE,
  type Color,
  type Pixel,
} from "pixelwire/pattern";

const leds: Color[] = new Array(pixelCount).fill(BLACK);
let hue = 0,
  current = 0,
  elapsed = 0;
const fadeAll = (amount: number) =>
  leds.forEach((color, i) => (leds[i] = scaleColor(color, 1 - amount / 256)));
const anywhere = () => Math.floor(random() * leds.length);
const effects: Record<string, () => void> = {
  glitter() {
    for (const i of leds.keys()) leds[i] = hsv(hue + (i * 7) / 256, 1, 1);
    if (random() < 0.3) leds[anywhere()] = WHITE;
  },
  confetti() {
    fadeAll(10);
    const at = anywhere();
    leds[at] = addColors(leds[at], hsv(hue + random() / 4, 0.8, 1));
  },
  sinelon() {
    fadeAll(20);
    const at = Math.round(beat(13, 0, pixelCount - 1));
    leds[at] = addColors(leds[at], hsv(hue, 1, 0.75));
  },
  juggle() {
    fadeAll(20);
    for (let dot = 0; dot < 8; dot++)
      leds[Math.round(beat(dot + 7, 0, pixelCount - 1))] = hsv(dot / 8, 0.8, 1);
  },
};
const names = Object.keys(effects);

export function frame(seconds: number): void {
  hue = (hue + seconds / 5) % 1;
  if ((elapsed += seconds) > 1) [elapsed, current] = [0, (current + 1) % names.length];
  effects[names[current]]();
}

export const pixel = ({ index }: Pixel) => leds[index];
