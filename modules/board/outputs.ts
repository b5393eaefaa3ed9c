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
  /** Dark pixels that come before `pixels`. This key and those below are left out while they change nothing. */
  readonly skip?: number;
  /** Its first pixel is at the far end. */
  readonly reverse?: true;
  /** How white is derived from a colour, if not accurately. */
  readonly white?: "brighter" | "none";
  /** The colour of its white LEDs, if they are not taken for neutral. */
  readonly whiteKelvin?: number;
}

/** The machine's data pins: RMT channels on a board, virtual chips in a simulator. */
export interface Outputs {
  /** Takes the pins and the memory for all of `outputs`, or throws and takes nothing. */
  open(outputs: readonly Output[]): WireGroup;
}

/** Outputs that send together, for the frame task to drive. */
export interface WireGroup {
  /** The `pw_wire` of pw_wire.h. */
  readonly wire: Pointer;
  /** How often a refill has come too late. Each such frame is sent again. */
  readonly lateRefills: number;
  /** A sentence for what the wire's `send` gave. */
  describeError(code: number): string;
  /** Waits for the frame. The pins are free on return. Safe to call twice. */
  close(): void;
}

/** The same, driven from JavaScript by the driver alone. One buffer is drawn while the other is on the wire. */
export interface BlockingGroup extends Pick<WireGroup, "lateRefills" | "close"> {
  /** Where to draw the next frame, in wire order. The buffers take turns, so ask again after each `send`. */
  backBuffer(index: number): Pointer;
  /** Swaps the buffers and starts every output. Only when not `busy`. It returns at once. */
  send(): void;
  /** True from `send` until the last gap has ended. Then it turns false and `onSent` is called. */
  readonly busy: boolean;
  /** `count` pixels as RGB: what the virtual chips last latched or, on a board, the frame last sent. */
  shown(index: number, first: number, count: number): Uint8Array;
  /** For apps that draw in a loop of their own: like `send`, but it waits its turn, and never sets `busy` or calls `onSent`. */
  sendInTurn(): void;
}
