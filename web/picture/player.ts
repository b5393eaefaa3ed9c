// Runs patterns in the page, on the same C engine as the device, compiled to WebAssembly.
import corePath from "page:core";
import type { Shape } from "../../language/trial";
import { allocate, type Core, type Pointer } from "../../modules/board/core";
import { PatternInstance } from "../../modules/engine/instance";
import { instantiateCore } from "../../targets/node/wasm-core";
import { requestBytes } from "../device/http";

const FRAME_MILLIS = 1000 / 30;
const LONGEST_STEP_SECONDS = 0.1;

let loading: Promise<Core> | undefined;

export function loadCore(): Promise<Core> {
  loading ??= requestBytes("GET", corePath).then(instantiateCore);
  loading.catch(() => (loading = undefined));
  return loading;
}

export class Player {
  readonly instance: PatternInstance;
  /** The last frame, as it looks on a screen. */
  readonly rgb: Uint8Array;
  readonly #core: Core;
  readonly #count: number;
  /** The frame, followed by the coordinates. */
  readonly #memory: Pointer;
  #uptimeMillis = 0;

  constructor(core: Core, program: Uint8Array, { count, width, height, coordinates }: Shape) {
    this.#core = core;
    this.#count = count;
    this.rgb = new Uint8Array(count * 3);
    this.#memory = allocate(core, count * 4 + (coordinates?.byteLength ?? 0), "a preview");
    const at = coordinates ? this.#memory + count * 4 : 0;
    if (coordinates) core.write(at, new Uint8Array(coordinates.buffer));
    try {
      this.instance = new PatternInstance(core, program, { count, width, height, first: 0, coordinates: at });
    } catch (error) {
      core.pw_free(this.#memory);
      throw error;
    }
  }

  /** Draws the next frame into `rgb`. Returns 0, or the engine's fault code. */
  advance(seconds: number): number {
    this.#uptimeMillis += seconds * 1000;
    const fault =
      this.instance.frame(this.#uptimeMillis, seconds) ||
      this.#core.pw_engine_render(this.instance.pointer, 0, this.#count, this.#memory);
    new Uint32Array(this.#core.read(this.#memory, this.#count * 4).buffer).forEach((pixel, index) => {
      // The top eight of each channel's ten bits.
      this.rgb[index * 3] = pixel >> 22;
      this.rgb[index * 3 + 1] = pixel >> 12;
      this.rgb[index * 3 + 2] = pixel >> 2;
    });
    return fault;
  }

  close(): void {
    this.instance.close();
    this.#core.pw_free(this.#memory);
  }
}

/** Calls `draw` about 30 times a second while the page is visible, until the returned function is called. */
export function animate(draw: (seconds: number) => void): () => void {
  let lastMillis = 0;
  let request = requestAnimationFrame(function tick(millis) {
    request = requestAnimationFrame(tick);
    if (millis - lastMillis < FRAME_MILLIS - 2) return;
    draw(Math.min((millis - lastMillis) / 1000, LONGEST_STEP_SECONDS));
    lastMillis = millis;
  });
  return () => cancelAnimationFrame(request);
}
