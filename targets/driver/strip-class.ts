import type { Timer } from "../../modules/board/clock";
import { readBoolean, readInteger, readObject, readRecord } from "../../modules/text/fields";
import { frameBytes, readOutput, type Output } from "../../modules/strip/output";
import type { BlockingGroup } from "../../modules/board/outputs";
import { draw } from "./draw";
import type { Platform } from "./platform";
import type PublicStrip from "./strip";
import type { StripOptions } from "./strip";

function asBytes(frame: ArrayBufferLike | ArrayBufferView): Uint8Array {
  if (frame instanceof Uint8Array) return frame;
  if (ArrayBuffer.isView(frame)) return new Uint8Array(frame.buffer, frame.byteOffset, frame.byteLength);
  if (typeof frame?.byteLength !== "number")
    throw new TypeError("A frame is a buffer, such as a Uint8Array.");
  return new Uint8Array(frame);
}

/** The class that strip.d.ts describes. */
export function defineStrip(platform: Platform): typeof PublicStrip {
  // As constants, these stay in flash with the preloaded class.
  const { core, after, open } = platform;
  return class Strip implements PublicStrip {
    target: unknown;
    readonly #output: Output;
    readonly #onWritable: StripOptions["onWritable"];
    readonly #onError: StripOptions["onError"];
    #group: BlockingGroup | undefined;
    #brightness = 255;
    /** The back buffer holds a frame that goes out when the wire is free. */
    #isWaiting = false;
    #invitation: Timer | undefined;

    constructor(options: StripOptions) {
      readRecord(options, "options");
      const { target, format = "buffer", exclusive = false, onWritable, onError, ...settings } = options;
      if ("maxMilliamps" in settings)
        throw new RangeError("The driver alone has no current limit. Use brightness.");
      for (const key of ["skip", "reverse", "white", "whiteKelvin"])
        if (key in settings)
          throw new RangeError(`The driver alone sends the bytes as they are, and has no ${key}.`);
      this.target = target;
      this.format = format;
      this.#onWritable = onWritable;
      this.#onError = onError;
      this.#output = readOutput(settings, "options");
      this.#group = open(this.#output, readBoolean(exclusive, "options.exclusive"), () => this.#sent());
      this.#inviteSoon();
    }

    get pixels(): number {
      return this.#output.pixels;
    }

    get byteLength(): number {
      return frameBytes(this.#output);
    }

    get lateRefills(): number {
      return this.#opened().lateRefills;
    }

    get format(): "buffer" {
      return "buffer";
    }

    set format(format: "buffer") {
      if (format !== "buffer") throw new RangeError('The only format is "buffer".');
    }

    configure(options: { brightness?: number }): void {
      const { brightness = this.#brightness } = readObject(options, "options", ["brightness"]);
      this.#brightness = readInteger(brightness, "brightness", 0, 255);
    }

    write(frame: ArrayBufferLike | ArrayBufferView): void {
      const group = this.#opened();
      const bytes = asBytes(frame);
      if (bytes.length !== this.byteLength)
        throw new RangeError(`A frame for this strip is ${this.byteLength} bytes, not ${bytes.length}.`);
      draw(core, this.#output, group.backBuffer(0), bytes, this.#output.order, this.#brightness + 1);
      this.#isWaiting = group.busy;
      if (this.#isWaiting) return;
      // The back buffer is free again at once, so the next frame can be drawn while this one is on the wire.
      this.#inviteSoon();
      this.#send(group);
    }

    read(): ArrayBuffer {
      return this.#opened().shown(0, 0, this.pixels).buffer as ArrayBuffer;
    }

    close(): void {
      const group = this.#group;
      if (!group) return;
      this.#group = undefined;
      this.#invitation?.cancel();
      const waiting = this.#isWaiting ? core.read(group.backBuffer(0), this.byteLength) : undefined;
      group.close();
      if (!waiting) return;
      // A busy group is freed only by the event loop, so the last frame goes out through a fresh one.
      const last = open(this.#output, false, () => undefined);
      try {
        core.write(last.backBuffer(0), waiting);
        last.sendInTurn();
      } finally {
        last.close();
      }
    }

    #opened(): BlockingGroup {
      if (!this.#group) throw new Error("The strip is closed.");
      return this.#group;
    }

    #send(group: BlockingGroup): void {
      try {
        group.send();
      } catch (error) {
        if (!this.#onError) throw error;
        this.#onError(error as Error);
      }
    }

    #sent(): void {
      if (!this.#isWaiting) return;
      this.#isWaiting = false;
      this.#send(this.#opened());
      if (this.#group && !this.#invitation) this.#onWritable?.();
    }

    /** Never from inside the call that caused it. */
    #inviteSoon(): void {
      if (!this.#onWritable || this.#invitation) return;
      this.#invitation = after(0, () => {
        this.#invitation = undefined;
        if (!this.#isWaiting) this.#onWritable?.();
      });
    }
  };
}
