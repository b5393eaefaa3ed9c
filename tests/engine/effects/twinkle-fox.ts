// Mark Kriegsman's TwinkleFOX: each pixel has a clock of its own, from a generator that starts afresh in every frame.
import {
  fract,
  gradient,
  hash,
  pixelCount,
  scaleColor,
  time,
  type Color,
  type Pixel,
} from "pixelwire/pattern";

const holly = gradient(["00580c", "00580c", "00580c", "b00402"]);
const leds: Color[] = [];

export function frame(): void {
  let state = 11337;
  const next = () => (state = (state * 2053 + 1384) & 0xffff);
  for (let i = 0; i < pixelCount; i++) {
    const [offset, salt] = [next(), next()];
    const clock = (time(600) * 600000 * (8 + (salt & 15))) / 8 + offset;
    const [cycle, phase] = [Math.floor(clock / 4096), fract(clock / 4096)];
    const level = hash(cycle, salt) < 0.6 ? (phase < 1 / 3 ? phase * 3 : 1.5 - phase * 1.5) : 0;
    leds[i] = scaleColor(holly.at(hash(salt, cycle)), level);
  }
}

export const pixel = ({ index }: Pixel) => leds[index];
