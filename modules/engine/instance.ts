import type { Core, Pointer } from "../board/core";
import { InputError } from "../text/errors";
import type { ControlValue } from "./control";
import { describeFault, FAULT_NO_MEMORY } from "./faults";
import { PALETTES, type PaletteName } from "./palettes";
import { withProgram } from "./program";

export { describeFault };

/** Pixel i is entry `first + i` of a row-major grid, and of `coordinates` (uint16 x, y, z) unless that is 0. */
export interface Geometry {
  readonly count: number;
  readonly width: number;
  readonly height: number;
  readonly first: number;
  readonly coordinates: Pointer;
}

/** A loaded pattern with its own state. After `frame`, draw it with `pw_engine_render(pointer, ...)`. */
export class PatternInstance {
  readonly #core: Core;
  // Each control's place, and the first letter of its kind. Whole descriptions would fill a board's heap.
  readonly #slots: Record<string, number | undefined> = Object.create(null);
  readonly #kinds: string;
  #pointer: Pointer = 0;

  /** `seed` picks the pattern's random numbers. The coordinates must outlive the instance. */
  constructor(core: Core, program: Uint8Array, geometry: Geometry, seed = 0) {
    this.#core = core;
    const controls = withProgram(core, program, (listed, copy) => {
      this.#pointer = core.pw_engine_open(copy, program.length);
      return listed;
    });
    if (!this.#pointer) throw new InputError(describeFault(FAULT_NO_MEMORY), 413);
    this.#kinds = controls.map(({ kind }) => kind[0]).join("");
    controls.forEach(({ name, value }, slot) => {
      this.#slots[name] = slot;
      this.set(name, value);
    });
    const { count, width, height, first, coordinates } = geometry;
    const fault = core.pw_engine_start(this.#pointer, count, width, height, first, coordinates, seed);
    if (!fault) return;
    this.close();
    throw new InputError(describeFault(fault), fault === FAULT_NO_MEMORY ? 413 : 400);
  }

  get pointer(): Pointer {
    return this.#pointer;
  }

  /** Takes a value that `readControlValue` has passed, from the next frame. One for another pattern is ignored. */
  set(name: string, value: ControlValue): void {
    const slot = this.#slots[name];
    if (slot === undefined) return;
    if (typeof value !== "string") this.#core.pw_engine_set_number(this.#pointer, slot, Number(value));
    else if (this.#kinds[slot] === "c")
      this.#core.pw_engine_set_color(this.#pointer, slot, parseInt(value, 16));
    else if (this.#kinds[slot] === "p" && Object.hasOwn(PALETTES, value)) {
      let palette = 0;
      for (let at = 0; at < slot; at++) if (this.#kinds[at] === "p") palette++;
      const stops: readonly string[] = PALETTES[value as PaletteName];
      for (let at = 0; at < stops.length; at++)
        this.#core.pw_engine_set_stop(this.#pointer, palette, at, parseInt(stops[at], 16));
    }
  }

  /** Begins a frame, `seconds` after the last. Gives 0, or a code for `describeFault`. */
  frame(uptimeMillis: number, seconds: number): number {
    return this.#core.pw_engine_frame(this.#pointer, uptimeMillis, seconds);
  }

  close(): void {
    this.#core.pw_engine_close(this.#pointer);
    this.#pointer = 0;
  }
}
