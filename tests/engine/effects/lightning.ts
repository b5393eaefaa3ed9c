// Daniel Wilson's lightning: a strike is a few flashes, each with a length of its own.
import { BLACK, pixelCount, random, randomBetween, scaleColor, WHITE, type Pixel } from "pixelwire/pattern";

interface Flash {
  start: number;
  end: number;
  level: number;
  seconds: number;
}
let flashes: Flash[] = [];
let showing: Flash | undefined;
let left = 0;

function strike(): Flash[] {
  const start = Math.floor(random() * pixelCount),
    end = start + Math.floor(random() * (pixelCount - start));
  return Array.from({ length: 3 + Math.floor(random() * 5) }, (_, i) => ({
    start,
    end,
    level: i ? 1 / randomBetween(1, 3) : 0.2,
    seconds: randomBetween(0.02, 0.1),
  }));
}

export function frame(seconds: number): void {
  if ((left -= seconds) > 0) return;
  showing = showing ? undefined : flashes.shift();
  left = showing?.seconds ?? 0.05;
  if (!showing && !flashes.length) {
    flashes = strike();
    left = random() / 2;
  }
}

export const pixel = ({ index }: Pixel) =>
  showing && index >= showing.start && index <= showing.end ? scaleColor(WHITE, showing.level) : BLACK;
