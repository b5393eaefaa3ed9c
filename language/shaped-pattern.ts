// A pattern that runs by itself on lights of some shape, for a trial or a preview.
import { allocate, type Core, type Pointer } from "../modules/board/core";
import { PatternInstance } from "../modules/engine/instance";

export interface Shape {
  readonly count: number;
  readonly width: number;
  readonly height: number;
  /** An x, y and z for each pixel, from 0 to 65535. */
  readonly coordinates?: Uint16Array;
}

export class ShapedPattern {
  readonly instance: PatternInstance;
  /** A `pw_pixel` for each pixel, followed by the coordinates. */
  readonly frame: Pointer;
  readonly #core: Core;
  readonly #count: number;

  constructor(core: Core, program: Uint8Array, { count, width, height, coordinates }: Shape) {
    this.#core = core;
    this.#count = count;
    this.frame = allocate(core, count * 4 + (coordinates?.byteLength ?? 0), "a preview");
    const at = coordinates ? this.frame + count * 4 : 0;
    if (coordinates) core.write(at, new Uint8Array(coordinates.buffer));
    try {
      this.instance = new PatternInstance(core, program, { count, width, height, first: 0, coordinates: at });
    } catch (error) {
      core.pw_free(this.frame);
      throw error;
    }
  }

  /** Draws `frame`. Returns 0, or the engine's fault code. */
  draw(uptimeMillis: number, seconds: number): number {
    return (
      this.instance.frame(uptimeMillis, seconds) ||
      this.#core.pw_engine_render(this.instance.pointer, 0, this.#count, this.frame)
    );
  }

  close(): void {
    this.instance.close();
    this.#core.pw_free(this.frame);
  }
}
