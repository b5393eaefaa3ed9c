import wire from "../../dist/bindings/wire-glue";
import type { Output } from "../../modules/strip/output";
import { VirtualGroup } from "../virtual/outputs";
import { XsClock } from "../xs/clock";
import { defineNeoPixel } from "./neopixel-class";
import type { Platform } from "./platform";
import { defineStrip } from "./strip-class";
import { after, core } from "./xs-platform";

const wireCore = Object.freeze({ ...core, ...wire });

function printPixels(this: unknown, pin: number, rgb: Uint8Array): void {
  native("xs_pw_print_pixels").call(this, pin, rgb);
}

/** Prints what the virtual chips show after each frame. */
class PrintedGroup extends VirtualGroup {
  readonly #output: Output;

  constructor(output: Output, onSent: () => void) {
    const printFirst = (): void => {
      this.#print();
      onSent();
    };
    super(wireCore, new XsClock(), [output], printFirst);
    this.#output = output;
  }

  override sendInTurn(): void {
    super.sendInTurn();
    this.#print();
  }

  #print(): void {
    const { pin, pixels } = this.#output;
    printPixels(pin, this.shown(0, 0, pixels));
  }
}

const platform = Object.freeze<Platform>({
  core,
  after,
  open: (output, _takesAllMemory, onSent) => new PrintedGroup(output, onSent),
});

export const Strip = defineStrip(platform);
export const NeoPixel = defineNeoPixel(platform);
