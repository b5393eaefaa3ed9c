// Mark Kriegsman's Fire2012, in bytes.
import { pixelCount, random, rgb, type Color, type Pixel } from "pixelwire/pattern";

const heat = new Uint8Array(pixelCount);
const random8 = (low: number, high: number) => low + Math.floor(random() * (high - low));

function heatColor(temperature: number): Color {
  const scaled = (temperature * 191) >> 8,
    ramp = ((scaled & 0x3f) << 2) / 255;
  return scaled & 0x80 ? rgb(1, 1, ramp) : scaled & 0x40 ? rgb(1, ramp, 0) : rgb(ramp, 0, 0);
}

export function frame(): void {
  heat.forEach((value, i) => {
    heat[i] = Math.max(0, value - random8(0, Math.floor(550 / pixelCount) + 2));
  });
  for (let k = heat.length - 1; k >= 2; k--) heat[k] = (heat[k - 1] + heat[k - 2] + heat[k - 2]) / 3;
  if (random8(0, 256) < 120) {
    const y = random8(0, 7);
    heat[y] = Math.min(255, heat[y] + random8(160, 255));
  }
}

export const pixel = ({ index }: Pixel) => heatColor(heat[index]);
