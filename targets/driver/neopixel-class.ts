import { readInteger } from "../../modules/text/fields";
import { MAX_PIXELS, readOutput, type Output } from "../../modules/strip/output";
import type { BlockingGroup } from "../../modules/board/outputs";
import { draw } from "./draw";
import type PublicNeoPixel from "./neopixel";
import type { NeoPixelOptions } from "./neopixel";
import { addDefines, PixelBuffer } from "./pixel-buffer";
import type { Platform } from "./platform";

/** Subclasses such as NeoStrand pass on options of their own, so unknown ones are let be. */
function readOptions(options: NeoPixelOptions): Output {
  const defined: NeoPixelOptions = {};
  addDefines(defined);
  const {
    length,
    pin,
    order,
    chip,
    timing,
    resetMicros = 0,
    invert = false,
    invertLevels = false,
  } = { ...defined, ...options };
  const settings = {
    pin,
    chip: chip ?? (order?.length === 4 ? "sk6812-rgbw" : "ws2812b-v5"),
    pixels: readInteger(Math.trunc(length ?? 0), "options.length", 1, MAX_PIXELS),
    order: order || undefined,
    timing: typeof timing === "string" ? timing : "standard",
  };
  return readOutput({ ...settings, resetMicros, invert, invertLevels }, "options");
}

/** The class that neopixel.d.ts describes. */
export function defineNeoPixel(platform: Platform): typeof PublicNeoPixel {
  const { core, open } = platform;
  return class NeoPixel extends PixelBuffer implements PublicNeoPixel {
    readonly #output: Output;
    readonly #bytes: Uint8Array;
    #group: BlockingGroup | undefined;
    #brightness = 64;

    constructor(options: NeoPixelOptions = {}) {
      const output = readOptions(options);
      super(output.pixels, output.order);
      this.#output = output;
      this.#bytes = new Uint8Array(this as unknown as ArrayBuffer);
      this.#group = open(this.#output, options.exclusive === true, () => undefined);
      this.#send();
    }

    get length(): number {
      return this.#output.pixels;
    }

    get byteLength(): number {
      return this.#output.pixels * this.#output.order.length;
    }

    get brightness(): number {
      return this.#brightness;
    }

    set brightness(level: number) {
      this.#brightness = Math.min(Math.max(level | 0, 0), 255);
    }

    update(): void {
      this.#send();
    }

    close(): void {
      if (!this.#group) return;
      this.#bytes.fill(0);
      try {
        this.#send();
      } finally {
        this.#group.close();
        this.#group = undefined;
      }
    }

    /** Apart from `update`, which subclasses replace with one that needs their own constructor to have run. */
    #send(): void {
      if (!this.#group) throw new Error("The strip is closed.");
      const unchanged = this.#output.order.length === 4 ? "RGBW" : "RGB";
      draw(core, this.#output, this.#group.backBuffer(0), this.#bytes, unchanged, this.#brightness);
      this.#group.sendInTurn();
    }
  };
}
