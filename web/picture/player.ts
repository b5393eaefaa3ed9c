// Runs patterns in the page, on the same C engine as the device, compiled to WebAssembly.
import corePath from "page:core";
import { ShapedPattern, type Shape } from "../../language/shaped-pattern";
import type { Core } from "../../modules/board/core";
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

export class Player extends ShapedPattern {
  /** The last frame, as it looks on a screen. */
  readonly rgb: Uint8Array;
  readonly #core: Core;
  #uptimeMillis = 0;

  constructor(core: Core, program: Uint8Array, shape: Shape) {
    super(core, program, shape);
    this.#core = core;
    this.rgb = new Uint8Array(shape.count * 3);
  }

  /** Draws the next frame into `rgb`. Returns 0, or the engine's fault code. */
  advance(seconds: number): number {
    const fault = this.draw((this.#uptimeMillis += seconds * 1000), seconds);
    new Uint32Array(this.#core.read(this.frame, (this.rgb.length / 3) * 4).buffer).forEach((pixel, index) => {
      // The top eight of each channel's ten bits.
      this.rgb[index * 3] = pixel >> 22;
      this.rgb[index * 3 + 1] = pixel >> 12;
      this.rgb[index * 3 + 2] = pixel >> 2;
    });
    return fault;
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
