import type { Board } from "../board/board";
import type { Timer } from "../board/clock";
import { ColorStage } from "../color/color-stage";
import { allocate, type Pointer } from "../board/core";
import { messageOf } from "../text/errors";
import { frameMicros, type Output } from "../strip/output";
import type { OutputGroup } from "../board/outputs";

const BYTES_PER_PIXEL = 4;

export interface FramePacerSettings {
  readonly outputs: readonly Output[];
  readonly gamma: number;
  readonly dither: boolean;
  readonly whiteBalance: readonly [number, number, number];
  /** Infinity leaves the pace to the wire alone. */
  readonly maxFps: number;
}

export interface Painter {
  /** True while frames come from a stream: they skip gamma, and go out as soon as the wire is free. */
  readonly streaming: boolean;
  /** Fills the frame for the moment given. Returns its brightness, or nothing when there is no new frame. */
  paint(showAtMillis: number): number | undefined;
  onSend(): void;
}

export function countPixels(outputs: readonly Output[]): number {
  return outputs.reduce((sum, { pixels }) => sum + pixels, 0);
}

/** Takes frames through colour and power to the outputs. The next is drawn while this one is on the wire. */
export class FramePacer {
  readonly frame: Pointer;
  readonly pixelCount: number;
  readonly color: ColorStage;
  readonly group: OutputGroup;
  /** Why the last frame could not be sent. */
  failure: string | undefined;
  readonly #board: Pick<Board, "core" | "clock" | "outputs">;
  readonly #settings: FramePacerSettings;
  readonly #periodMillis: number;
  #painter: Painter | undefined;
  #ticker: Timer | undefined;
  #due = true;
  #drawn = false;

  constructor(board: Pick<Board, "core" | "clock" | "outputs">, settings: FramePacerSettings) {
    const { outputs, gamma, dither, whiteBalance, maxFps } = settings;
    this.#board = board;
    this.#settings = settings;
    this.#periodMillis = Math.max(1000 / maxFps, ...outputs.map((output) => frameMicros(output) / 1000));
    this.pixelCount = countPixels(outputs);
    this.frame = allocate(board.core, this.pixelCount * BYTES_PER_PIXEL, `${this.pixelCount} pixels`);
    let color: ColorStage | undefined;
    try {
      const framesPerSecond = 1000 / this.#periodMillis;
      this.color = color = new ColorStage(board.core, outputs, {
        gamma,
        dither,
        whiteBalance,
        framesPerSecond,
      });
      this.group = board.outputs.open(outputs, () => this.pump());
    } catch (error) {
      color?.close();
      board.core.pw_free(this.frame);
      throw error;
    }
  }

  start(painter: Painter): void {
    const { clock } = this.#board;
    this.#painter = painter;
    if (this.#settings.maxFps < Infinity)
      this.#ticker = clock.every(1000 / this.#settings.maxFps, () => {
        this.#due = true;
        this.pump();
      });
    this.pump();
  }

  /** Does whatever can be done now. Call it when the painter has a new frame. */
  pump(): void {
    const painter = this.#painter;
    if (!painter) return;
    const { clock } = this.#board;
    if (!this.#drawn) this.#draw(painter, clock.now());
    if (!this.#drawn || this.group.busy || !(this.#due || painter.streaming)) return;
    const sentAt = clock.now();
    try {
      this.group.send();
      this.failure = undefined;
    } catch (error) {
      // The frame stays drawn and due, so the next tick tries again.
      this.failure = `The outputs are not sending. ${messageOf(error)}`;
      return;
    }
    this.#due = !this.#ticker;
    painter.onSend();
    this.#draw(painter, sentAt + this.#periodMillis);
  }

  /** Forgets the frame that was drawn ahead. */
  redraw(): void {
    this.#drawn = false;
  }

  /** LEDs keep their last colour for ever, so `blank` is for when some may not be driven again. */
  close(blank: boolean): void {
    this.#painter = undefined;
    this.#ticker?.cancel();
    try {
      this.group.close();
      if (blank) this.#sendBlack();
    } finally {
      this.color.close();
      this.#board.core.pw_free(this.frame);
    }
  }

  #draw(painter: Painter, showAtMillis: number): void {
    const brightness = painter.paint(showAtMillis);
    this.#drawn = brightness !== undefined;
    if (brightness !== undefined) this.#convert(this.group, brightness, painter.streaming);
  }

  #convert(group: OutputGroup, brightness: number, linear: boolean): void {
    const { outputs } = this.#settings;
    for (
      let index = 0, from = this.frame;
      index < outputs.length;
      from += outputs[index++].pixels * BYTES_PER_PIXEL
    )
      this.color.convert(index, from, group.backBuffer(index), brightness, linear);
  }

  // Closing is the only way to wait for a frame, hence a group of its own.
  #sendBlack(): void {
    const group = this.#board.outputs.open(this.#settings.outputs, () => undefined);
    try {
      this.#convert(group, 0, true);
      group.send();
    } finally {
      group.close();
    }
  }
}
