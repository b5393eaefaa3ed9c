import type { Core, Pointer } from "../board/core";
import { sourceOf } from "../board/sources";
import type { Control, ControlValue } from "./control";
import { describeFault } from "./faults";
import { loadProgram, readControls } from "./program";
import { setControls, startEngine, type Geometry, type PaletteSource } from "./start";

export { describeFault, type Geometry };

/** A pattern that a preview or a tool runs by itself. After `frame`, draw it with `pw_engine_render(pointer, ...)`. */
export class PatternInstance {
  readonly #core: Core;
  readonly #controls: readonly Control[];
  #pointer: Pointer;

  /** As `startEngine`. */
  constructor(core: Core, bytes: Uint8Array, geometry: Geometry, seed = 0) {
    this.#core = core;
    const program = loadProgram(core, sourceOf(bytes));
    try {
      this.#controls = readControls(core, program);
      this.#pointer = startEngine(core, program, this.#controls, geometry, seed);
    } finally {
      core.pw_free(program);
    }
  }

  get pointer(): Pointer {
    return this.#pointer;
  }

  /** Takes a value that `readControlValue` has passed, from the next frame. One for another pattern is ignored. */
  set(name: string, value: ControlValue, palettes?: PaletteSource): void {
    setControls(this.#core, this.#pointer, this.#controls, { [name]: value }, palettes);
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
