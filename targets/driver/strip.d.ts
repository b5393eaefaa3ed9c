/** A chip that is not in the catalog, by its datasheet's timings. An order with W gives it four channels. */
export interface CloneOptions {
  name?: string;
  t0hNanos: number;
  t0lNanos: number;
  t1hNanos: number;
  t1lNanos: number;
  toleranceNanos?: number;
  resetMicros: number;
  order?: string;
  hasBackupInput?: boolean;
}

export type ChipId =
  | "ws2811-v2"
  | "ws2811-f8"
  | "ws2811"
  | "ws2811-400k"
  | "ws2812b"
  | "ws2812b-v5"
  | "ws2813"
  | "ws2814"
  | "ws2815"
  | "ws2815b"
  | "sk6812"
  | "sk6812-rgbw";

export interface StripOptions {
  pin: number;
  chip: ChipId | CloneOptions;
  /** 1 to 4,096. */
  pixels: number;
  /** The channels on the wire, such as "GRB", where they differ from the chip's usual order. */
  order?: string;
  timing?: "standard" | "fast";
  /** Lengthens the gap between frames. */
  resetMicros?: number;
  /** For a level shifter that inverts the signal. */
  invert?: boolean;
  /** For a circuit in which 255 is off. */
  invertLevels?: boolean;
  /** Takes all the RMT memory that is free, which makes flicker rarer and leaves none for a second strip. */
  exclusive?: boolean;
  /** Anything. It is kept as the strip's `target`. */
  target?: unknown;
  format?: "buffer";
  /** A frame written now will be the next one sent. */
  onWritable?(this: Strip): void;
  /** A frame could not be sent. Without this, the error is thrown. */
  onError?(this: Strip, error: Error): void;
}

/** One string of pixels on one pin. */
export default class Strip {
  constructor(options: StripOptions);
  readonly pixels: number;
  /** The size of a frame: three bytes a pixel, or four. */
  readonly byteLength: number;
  /** How often a refill has come too late. Each such frame was sent again. */
  readonly lateRefills: number;
  format: "buffer";
  target: unknown;
  /** `brightness` is 0 to 255, starts at 255, and applies from the next `write`. */
  configure(options: { brightness?: number }): void;
  /** Copies a whole frame of RGB or RGBW, and returns at once. It replaces any frame that is still waiting. */
  write(frame: ArrayBufferLike | ArrayBufferView): void;
  /** The last frame as RGB: what was sent or, on the simulator, what the virtual chips show. */
  read(): ArrayBuffer;
  /** Lets the last frame written go out, and frees the pin. The pixels stay lit. Safe to call twice. */
  close(): void;
}
