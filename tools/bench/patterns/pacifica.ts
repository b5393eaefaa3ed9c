// Four layers of waves from palettes, summed in loops, with white where they pile up.
import {
  addColors,
  beat,
  BLACK,
  fract,
  gradient,
  hex,
  pixelCount,
  rgb,
  scaleColor,
  time,
  wave,
  type Color,
  type Palette,
  type Pixel,
} from "pixelwire/pattern";

const deep = gradient([0x000608, 0x00040c, 0x000213, 0x00001b, 0x000027, 0x00003a, 0x145a50, 0x2aa858]);
const green = gradient([0x000608, 0x00040c, 0x000213, 0x00001b, 0x000027, 0x00003a, 0x0d6055, 0x1abd60]);
const blue = gradient([0x000209, 0x000515, 0x000822, 0x000b2d, 0x000e3a, 0x001550, 0x002080, 0x2060ff]);
const leds: Color[] = new Array(pixelCount).fill(BLACK);
const starts = [0, 0, 0, 0];

function addLayer(colors: Palette, start: number, scale: number, brightness: number, offset: number): void {
  let position = start;
  let angle = offset;
  for (let i = 0; i < pixelCount; i++) {
    angle += 0.0038;
    position += (wave(angle) + 1) * (scale / 2);
    leds[i] = addColors(leds[i], scaleColor(colors.at(wave(position) * 0.94), brightness));
  }
}

function addWhitecaps(): void {
  const base = beat(9, 0.21, 0.25);
  let phase = time(8.6);
  for (let i = 0; i < pixelCount; i++) {
    const threshold = base + wave(phase) * 0.08;
    phase += 0.027;
    const { r, g, b } = leds[i];
    const excess = (r + g + b) / 3 - threshold;
    if (excess > 0) leds[i] = addColors(leds[i], rgb(excess, excess * 2, excess * 4));
  }
}

export function frame(seconds: number): void {
  const pace = seconds * beat(3, 0.7, 1.05);
  starts[0] = fract(starts[0] + pace * beat(3.9, 0.15, 0.2));
  starts[1] = fract(starts[1] - pace * beat(3, 0.12, 0.17));
  starts[2] = fract(starts[2] - pace * beat(2, 0.08, 0.11));
  starts[3] = fract(starts[3] - pace * beat(1, 0.06, 0.09));
  leds.fill(hex(0x02060a));
  addLayer(deep, starts[0], beat(3, 0.043, 0.055), beat(10, 0.27, 0.51), -time(51));
  addLayer(green, starts[1], beat(4, 0.023, 0.035), beat(17, 0.16, 0.31), time(38));
  addLayer(blue, starts[2], 0.023, beat(9, 0.04, 0.15), -time(30));
  addLayer(blue, starts[3], 0.02, beat(8, 0.04, 0.11), time(25));
  addWhitecaps();
  for (let i = 0; i < pixelCount; i++) {
    const { r, g, b } = leds[i];
    leds[i] = rgb(r + 0.008, g * 0.78 + 0.02, b * 0.57 + 0.027);
  }
}

export const pixel = ({ index }: Pixel): Color => leds[index];
