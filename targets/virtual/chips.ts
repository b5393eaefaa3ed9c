import { PULSES } from "../../modules/chips/chip";
import type { Pointer } from "../../modules/board/core";
import { chipOf, countLeds, type Output } from "../../modules/strip/output";
import { readAsRgb, type WireLayout } from "../../modules/strip/wire-order";
import { opened, type WireCore } from "./wire-core";

/** In the order of pw_chain.h. */
const KINDS = Object.freeze([...PULSES, "period", "reset"] as const);
const NO_LIMIT = 0x7fffffff;

/** Pulses of one kind that were outside the datasheet's window. */
export interface Fault {
  readonly kind: (typeof KINDS)[number];
  readonly count: number;
  readonly firstNanos: number;
}

/** The pixels that an output describes, wired as it says. They learn their colours from the waveform alone. */
export class VirtualChips {
  readonly pointer: Pointer;
  readonly #core: WireCore;
  /** No more than this, since the simulator is to take no heap that a board does not. */
  readonly #output: WireLayout;

  /** Real parts latch sooner than their datasheet promises, and `latchMicros` plays such a part. */
  constructor(core: WireCore, output: Output, latchMicros?: number) {
    const { windows, resetMicros, channels, hasBackupInput } = chipOf(output);
    const dark = output.invertLevels ? 255 : 0;
    const latchNanos = (latchMicros ?? resetMicros) * 1000;
    this.#core = core;
    this.#output = { order: output.order, invertLevels: output.invertLevels, pixels: countLeds(output) };
    this.pointer = opened(
      core.pw_chain_open(countLeds(output), channels, +hasBackupInput, +output.invert, dark, latchNanos),
    );
    KINDS.forEach((kind, index) => {
      const window = kind === "reset" ? [resetMicros * 1000, NO_LIMIT] : windows[kind];
      if (window) core.pw_chain_set_window(this.pointer, index, window[0], window[1]);
    });
  }

  breakPixel(pixel: number): void {
    this.#core.pw_chain_break(this.pointer, pixel);
  }

  /** The pin is at `level` for the next `nanos`. */
  hold(level: number, nanos: number): void {
    this.#core.pw_chain_hold(this.pointer, level, nanos);
  }

  get latches(): number {
    return this.#core.pw_chain_latches(this.pointer);
  }

  faults(): Fault[] {
    return KINDS.map((kind, index) => ({
      kind,
      count: this.#core.pw_chain_faults(this.pointer, index),
      firstNanos: this.#core.pw_chain_first_fault_nanos(this.pointer, index),
    })).filter(({ count }) => count > 0);
  }

  /** As RGB. */
  shown(first = 0, count = countLeds(this.#output)): Uint8Array {
    return readAsRgb(this.#core, this.#output, this.#core.pw_chain_lit(this.pointer), first, count);
  }

  close(): void {
    this.#core.pw_chain_close(this.pointer);
  }
}
