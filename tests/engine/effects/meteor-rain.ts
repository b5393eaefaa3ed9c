// Hans Luijten's meteor, with a trail that decays at random.
import { pixelCount, random, rgb, type Color, type Pixel } from "pixelwire/pattern";

const strip = Array.from({ length: pixelCount }, () => ({ r: 0, g: 0, b: 0 }));
let head = 0;

export function frame(): void {
  for (const led of strip)
    if (random() > 0.5)
      for (const channel of ["r", "g", "b"] as const)
        led[channel] = led[channel] <= 10 ? 0 : led[channel] - ((led[channel] * 64) >> 8);
  for (let j = 0; j < 5; j++) if (strip[head - j]) Object.assign(strip[head - j], { r: 255, g: 200, b: 90 });
  head = (head + 1) % (pixelCount * 2);
}

export function pixel({ index }: Pixel): Color {
  const { r, g, b } = strip[index];
  return rgb(r / 255, g / 255, b / 255);
}
