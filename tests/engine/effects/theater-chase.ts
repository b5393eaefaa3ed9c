// Adafruit's strand test: a wipe, a chase and a wheel, as classes with one parent.
import { hex, pixelCount, type Pixel } from "pixelwire/pattern";

abstract class Effect {
  protected step = 0;
  constructor(private readonly steps: number) {}
  advance(): boolean {
    this.step = (this.step + 1) % this.steps;
    return this.step === 0;
  }
  abstract colorAt(index: number): number;
}

class Wipe extends Effect {
  constructor(private color: number) {
    super(20);
  }
  colorAt(index: number) {
    return index < (this.step * pixelCount) / 20 ? this.color : 0;
  }
}

class Chase extends Effect {
  colorAt(index: number) {
    return index % 3 === this.step % 3 ? 0x7f7f7f : 0;
  }
}

class Wheel extends Chase {
  override colorAt(index: number) {
    const position = (index * 5 + this.step) & 255,
      part = (position % 85) * 3;
    const color =
      position < 85
        ? ((255 - part) << 16) | (part << 8)
        : position < 170
          ? ((255 - part) << 8) | part
          : (part << 16) | (255 - part);
    return super.colorAt(index) ? color : 0;
  }
}
const queue: Effect[] = [new Wipe(0xff0000), new Wipe(0x0000ff), new Chase(15), new Wheel(30)];

export function frame(): void {
  if (queue[0].advance()) queue.push(queue.shift()!);
}

export const pixel = ({ index }: Pixel) => hex(queue[0].colorAt(index));
