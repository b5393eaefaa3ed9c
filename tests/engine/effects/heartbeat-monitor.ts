// A trace that scrolls, from a list of the last readings.
import { height, rgb, time, width, type Color, type Pixel } from "pixelwire/pattern";

namespace Heart {
  export const PER_MINUTE = 72;
  const PEAKS = [
    { at: 0.2, size: 0.15, width: 0.04 },
    { at: 0.4, size: 1, width: 0.02 },
    { at: 0.7, size: 0.3, width: 0.06 },
  ];
  export function level(phase: number): number {
    let sum = 0;
    for (const { at, size, width: spread } of PEAKS) sum += size * Math.exp(-(((phase - at) / spread) ** 2));
    return sum;
  }
}
const readings: number[] = Array(width).fill(0);

export function frame(): void {
  readings.shift();
  readings.push(Heart.level(time(60 / Heart.PER_MINUTE)));
}

export function pixel({ column, row }: Pixel): Color {
  const top = Math.max(0.2, ...readings);
  return rgb(0, 1 - Math.abs(height - 1 - row - (readings[column] / top) * (height - 1)), column / width / 5);
}
