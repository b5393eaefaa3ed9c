// Plays a pattern as plain JavaScript, as the engine plays its program. Patterns cannot import this.
import { hex, rgb, type Color } from "./color";
import type { Control } from "./controls";
import { Stops, stopsOf } from "./gradient";
import { startStream } from "./noise";
import { clock, setShape, type Pixel } from "./stage";

export interface Layout {
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly first: number;
  /** x, y and z of each entry, from 0 to 65535. */
  readonly coordinates?: ArrayLike<number>;
}

interface PatternModule extends Record<string, unknown> {
  frame?(seconds: number): void;
  pixel(pixel: Pixel): Color;
}

export class Runner {
  readonly #pattern: PatternModule;
  readonly #layout: Layout;
  readonly #seed: number;
  #frameNumber = 0;

  /** `evaluate` runs the pattern's top level afresh and gives its exports. */
  constructor(evaluate: () => PatternModule, layout: Layout, seed = 0) {
    this.#layout = layout;
    this.#seed = seed;
    this.#enter(0);
    this.#pattern = evaluate();
  }

  set(name: string, value: number | boolean | string): void {
    const control = this.#pattern[name] as Control<unknown>;
    if (control instanceof Stops) control.colors = stopsOf(String(value));
    else Object.assign(control, { value: typeof control.value === "object" ? hex(String(value)) : value });
  }

  frame(uptimeMillis: number, seconds: number): Color[] {
    this.#frameNumber++;
    this.#enter(uptimeMillis);
    this.#pattern.frame?.(seconds);
    return Array.from({ length: this.#layout.count }, (_, index) => {
      startStream(this.#seed, this.#frameNumber, index);
      const { r, g, b } = this.#pattern.pixel(this.#pixelAt(index));
      return rgb(r, g, b);
    });
  }

  #enter(uptimeMillis: number): void {
    setShape(this.#layout);
    clock.uptimeSeconds = uptimeMillis / 1000;
    startStream(this.#seed, this.#frameNumber);
  }

  #pixelAt(index: number): Pixel {
    const { count, width, height, first, coordinates } = this.#layout;
    const entry = first + index;
    const column = entry % width;
    const row = Math.floor(entry / width);
    const [x, y, z] = coordinates
      ? [0, 1, 2].map((axis) => coordinates[entry * 3 + axis] / 65535)
      : [column / width, row / height, 0];
    return { index, count, x, y, z, column, row };
  }
}
