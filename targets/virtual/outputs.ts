// The simulators' Outputs. It runs on Node and on XS, so it keeps to the rules of modules/.
import type { Clock, Timer } from "../../modules/board/clock";
import { allocate, type Pointer } from "../../modules/board/core";
import { countLeds, frameBytes, type Output } from "../../modules/strip/output";
import type { BlockingGroup, Outputs, WireGroup } from "../../modules/board/outputs";
import { VcdRecorder, type Capture } from "./vcd-recorder";
import { VirtualChips, type Fault } from "./chips";
import { opened, openLine, type WireCore } from "./wire-core";

export interface VirtualOptions {
  /** Broken pixels, counted from 0 along all outputs end to end. */
  readonly dead?: readonly number[];
  readonly capture?: Capture;
}

/** As in pw_virtual_wire.c. */
const FORGIVEN_MILLIS = 20;

export class VirtualOutputs implements Outputs {
  readonly #core: WireCore;
  readonly #clock: Clock;
  readonly #dead: readonly number[];
  readonly #recorder: VcdRecorder | undefined;
  #latest: VirtualGroup | undefined;

  constructor(core: WireCore, clock: Clock, { dead = [], capture }: VirtualOptions = {}) {
    this.#core = core;
    this.#clock = clock;
    this.#dead = dead;
    this.#recorder = capture && new VcdRecorder(core, capture);
  }

  /** With `onSent`, the group is for JavaScript to drive. */
  open(outputs: readonly Output[], onSent: () => void = () => undefined): VirtualGroup {
    return (this.#latest = new VirtualGroup(
      this.#core,
      this.#clock,
      outputs,
      onSent,
      this.#dead,
      this.#recorder,
    ));
  }

  /** Adds the frames that the frame task has sent since the last call to the capture. */
  recordSent(): void {
    this.#latest?.recordSent();
  }

  /** Completes the capture with the frames so far, for a simulator that stops early. */
  endCapture(): void {
    this.recordSent();
    this.#recorder?.end();
  }
}

export class VirtualGroup implements BlockingGroup, WireGroup {
  /** 0 once closed. */
  wire: Pointer;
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
    this.#outputs = recorder ? outputs : [];
    this.#onSent = onSent;
    this.#recorder = recorder;
    this.wire = opened(core.pw_virtual_wire_open(recorder?.framesLeft ?? 0));
    try {
      let first = 0;
      for (const output of outputs) {
        const buffers = allocate(core, 2 * frameBytes(output), "an output's buffers");
        this.#buffers.push(buffers);
        const line = openLine(core, output);
        this.#lines.push(line);
        const chips = new VirtualChips(core, output);
        this.#chips.push(chips);
        core.pw_virtual_wire_add(this.wire, buffers, frameBytes(output), line, chips.pointer);
        for (const pixel of dead) if (pixel >= first) chips.breakPixel(pixel - first);
        first += countLeds(output);
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get busy(): boolean {
    return this.#timer !== undefined;
  }

  /** How many frames the chips have been sent to the end of the gap. */
  get finishedFrames(): number {
    return this.#core.pw_virtual_wire_finished_frames(this.wire);
  }

  describeError(code: number): string {
    return `The virtual channel is stuck (${code}).`;
  }

  recordSent(): void {
    for (let frame; this.wire && (frame = this.#core.pw_virtual_wire_take_kept(this.wire));)
      this.#recorder?.record(this.#outputs, frame);
  }

  backBuffer(index: number): Pointer {
    return this.#core.pw_virtual_wire_back(this.wire, index);
  }

  send(): void {
    const now = this.#clock.now();
    this.#start(this.#isInOnSent ? Math.max(this.#endMillis, now - FORGIVEN_MILLIS) : now);
    this.#timer = this.#clock.after(Math.max(0, this.#endMillis - now), this.#sent);
  }

  sendInTurn(): void {
    this.#start(Math.max(this.#endMillis, this.#clock.now()));
    this.#core.pw_virtual_wire_finish(this.wire);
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
    if (!this.wire) return;
    this.#core.pw_virtual_wire_finish(this.wire);
    this.recordSent();
    this.#recorder?.end();
    this.#core.pw_virtual_wire_close(this.wire);
    this.wire = 0;
    for (const chips of this.#chips.splice(0)) chips.close();
    for (const line of this.#lines.splice(0)) this.#core.pw_line_close(line);
    for (const buffers of this.#buffers.splice(0)) this.#core.pw_free(buffers);
  }

  #start(startMillis: number): void {
    if (this.busy || !this.wire) throw new Error("The outputs are busy or closed.");
    this.#endMillis = this.#core.pw_virtual_wire_start(this.wire, startMillis);
    this.recordSent();
  }

  readonly #sent = (): void => {
    this.#core.pw_virtual_wire_finish(this.wire);
    this.#timer = undefined;
    this.#isInOnSent = true;
    try {
      this.#onSent();
    } finally {
      this.#isInOnSent = false;
    }
  };
}
