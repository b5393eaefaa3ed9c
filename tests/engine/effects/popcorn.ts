// WLED's popcorn: kernels wait in a pool until they pop.
import { BLACK, hsv, pixelCount, random, randomBetween, type Color, type Pixel } from "pixelwire/pattern";

class Kernel {
  #position?: number;
  #speed = 0;
  color = BLACK;
  pop(): void {
    this.#position = 0;
    this.#speed = Math.sqrt(2 * 40 * pixelCount * randomBetween(0.3, 0.95));
    this.color = hsv(random(), 1, 1);
  }
  update(seconds: number): void {
    if (this.#position === undefined) return void (random() < 0.05 && this.pop());
    this.#position += (this.#speed -= 40 * seconds) * seconds;
    if (this.#position < 0) this.#position = undefined;
  }
  isAt(index: number): boolean {
    return this.#position !== undefined && Math.floor(this.#position) === index;
  }
}
const kernels = Array.from({ length: 8 }, () => new Kernel());

export function frame(seconds: number): void {
  for (const kernel of kernels) kernel.update(seconds);
}

export function pixel({ index }: Pixel): Color {
  for (const kernel of kernels) if (kernel.isAt(index)) return kernel.color;
  return BLACK;
}
