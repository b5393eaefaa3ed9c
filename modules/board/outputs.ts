import type { Pointer } from "./core";
import type { Clone } from "../chips/clone";

/** One data pin and the pixels on it. It is plain JSON, and reads back through `readOutput` unchanged. */
export interface Output {
  readonly pin: number;
  /** An id from the catalog, or a clone's description. */
  readonly chip: string | Clone;
  readonly pixels: number;
  /** As many letters as the chip has channels. */
  readonly order: string;
  readonly timing: "standard" | "fast";
  /** A longer gap than the chip's own, or 0. */
  readonly resetMicros: number;
  /** For a level shifter that inverts the signal. */
  readonly invert: boolean;
  /** For a circuit in which 255 is off. */
  readonly invertLevels: boolean;
  /** 0 is no limit. */
  readonly maxMilliamps: number;
}

/** The machine's data pins: RMT channels on a board, virtual chips in a simulator. */
export interface Outputs {
  /** Takes the pins and the memory for all of `outputs`, or throws and takes nothing. */
  open(outputs: readonly Output[], onSent: () => void): OutputGroup;
}

/** Outputs that send together. Each has two buffers: one is drawn while the other is on the wire. */
export interface OutputGroup {
  /** Where to draw the next frame, in wire order. The buffers take turns, so ask again after each `send`. */
  backBuffer(index: number): Pointer;
  /** Swaps the buffers and starts every output. Only when not `busy`. It returns at once. */
  send(): void;
  /** True from `send` until the last gap has ended. Then it turns false and `onSent` is called. */
  readonly busy: boolean;
  /** How often a refill has come too late. Each such frame is sent again. */
  readonly lateRefills: number;
  /** `count` pixels as RGB: what the virtual chips last latched or, on a board, the frame last sent. */
  shown(index: number, first: number, count: number): Uint8Array;
  /** Waits for the frame, without calling `onSent`. The pins are free on return. Safe to call twice. */
  close(): void;
}

/** For apps that draw in a loop of their own, and so never return to hear `onSent`. */
export interface BlockingGroup extends OutputGroup {
  /** Like `send`, but waits for the frame before, if need be. It never sets `busy` or calls `onSent`. */
  sendInTurn(): void;
}
