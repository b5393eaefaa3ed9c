// The simulators' Outputs. It runs on Node and on XS, so it keeps to the rules of modules/.
import type { Clock, Timer } from "../../modules/board/clock";
import { allocate, type Pointer } from "../../modules/board/core";
import { frameBytes, wireTiming, type Output } from "../../modules/strip/output";
import type { BlockingGroup, Outputs } from "../../modules/board/outputs";
import { VcdRecorder, type Capture } from "./vcd-recorder";
import { VirtualChips, type Fault } from "./chips";
import { opened, type WireCore } from "./wire-core";

export interface VirtualOptions {
  /** Broken pixels, counted from 0 along all outputs end to end. */
  readonly dead?: readonly number[];
  readonly capture?: Capture;
}

/** A desktop's timers fire late. Up to this much of that is not counted against the wire. */
const FORGIVEN_MILLIS = 20;

export class VirtualOutputs implements Outputs {
  readonly #core: WireCore;
  readonly #clock: Clock;
  readonly #dead: readonly number[];
  readonly #recorder: VcdRecorder | undefined;

  constructor(core: WireCore, clock: Clock, { dead = [], capture }: VirtualOptions = {}) {
    this.#core = core;
    this.#clock = clock;
    this.#dead = dead;
    this.#recorder = capture && new VcdRecorder(core, capture);
  }

  open(outputs: readonly Output[], onSent: () => void): VirtualGroup {
    return new VirtualGroup(this.#core, this.#clock, outputs, onSent, this.#dead, this.#recorder);
  }

  /** Completes the capture with the frames so far, for a simulator that stops early. */
  endCapture(): void {
    this.#recorder?.end();
  }
}

export class VirtualGroup implements BlockingGroup {
  readonly lateRefills = 0;
  readonly #core: WireCore;
  readonly #clock: Clock;
  readonly #outputs: readonly Output[];
  readonly #onSent: () => void;
  readonly #recorder: VcdRecorder | undefined;
  /** Each output's two buffers, one after the other. */
  readonly #buffers: Pointer[] = [];
  readonly #lines: Pointer[] = [];
  readonly #chips: VirtualChips[] = [];
  #back = 0;
  #timer: Timer | undefined;
  #endMillis = 0;
  #isInOnSent = false;

  constructor(
    core: WireCore,
    clock: Clock,
    outputs: readonly Output[],
    onSent: () => void,
    dead: readonly number[] = [],
    recorder?: VcdRecorder,
  ) {
    this.#core = core;
    this.#clock = clock;
    this.#outputs = outputs;
    this.#onSent = onSent;
    this.#recorder = recorder;
    try {
      let first = 0;
      for (const output of outputs) {
        const { t0h, t0l, t1h, t1l, gapMicros } = wireTiming(output);
        this.#buffers.push(allocate(core, 2 * frameBytes(output), "an output's buffers"));
        this.#lines.push(opened(core.pw_line_open(t0h, t0l, t1h, t1l, gapMicros, +output.invert)));
        const chips = new VirtualChips(core, output);
        this.#chips.push(chips);
        for (const pixel of dead) if (pixel >= first) chips.breakPixel(pixel - first);
        first += output.pixels;
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get busy(): boolean {
    return this.#timer !== undefined;
  }

  backBuffer(index: number): Pointer {
    return this.#buffers[index] + this.#back * frameBytes(this.#outputs[index]);
  }

  send(): void {
    const now = this.#clock.now();
    this.#start(this.#isInOnSent ? Math.max(this.#endMillis, now - FORGIVEN_MILLIS) : now);
    this.#timer = this.#clock.after(Math.max(0, this.#endMillis - now), this.#sent);
  }

  sendInTurn(): void {
    this.#start(Math.max(this.#endMillis, this.#clock.now()));
    this.#play();
  }

  shown(index: number, first: number, count: number): Uint8Array {
    return this.#chips[index].shown(first, count);
  }

  /** The pulses that an output's chips have found outside their windows. */
  faults(index: number): Fault[] {
    return this.#chips[index].faults();
  }

  close(): void {
    this.#timer?.cancel();
    this.#timer = undefined;
    if (this.#lines.length) this.#recorder?.end();
    for (const chips of this.#chips.splice(0)) chips.close();
    for (const line of this.#lines.splice(0)) this.#core.pw_line_close(line);
    for (const buffers of this.#buffers.splice(0)) this.#core.pw_free(buffers);
  }

  #start(startMillis: number): void {
    if (this.busy || !this.#lines.length) throw new Error("The outputs are busy or closed.");
    let nanos = 0;
    for (let index = 0; index < this.#lines.length; index++) {
      const length = frameBytes(this.#outputs[index]);
      nanos = Math.max(nanos, this.#core.pw_line_load(this.#lines[index], this.backBuffer(index), length));
    }
    this.#back ^= 1;
    this.#endMillis = startMillis + nanos / 1e6;
    this.#recorder?.record(this.#outputs, this.#lines, startMillis, nanos);
  }

  #play(): void {
    for (let index = 0; index < this.#lines.length; index++)
      this.#core.pw_line_drive(this.#lines[index], this.#chips[index].pointer);
  }

  readonly #sent = (): void => {
    // Played only now, so that drawing into a buffer that is on the wire shows, as it would on a board.
    this.#play();
    this.#timer = undefined;
    this.#isInOnSent = true;
    try {
      this.#onSent();
    } finally {
      this.#isInOnSent = false;
    }
  };
}
