import type { Board } from "../board/board";
import { required, type Pointer } from "../board/core";
import type { WireGroup } from "../board/outputs";
import { ColorStage } from "../color/color-stage";
import { idleMilliamps } from "../color/power";
import type { Matrix } from "../map/matrix";
import { loadMap, PixelMap } from "../map/pixel-map";
import type { Store } from "../store/store";
import { countLeds, countPixels, frameMicros, hasWhite, type Output } from "../strip/output";
import { findRow, listOf, type Rows } from "../text/rows";

export interface OutputSettings {
  readonly outputs: Rows<Output>;
  readonly gamma: number;
  readonly dither: boolean;
  readonly whiteBalance: readonly [number, number, number];
  /** Infinity leaves the pace to the wire alone. */
  readonly maxFps: number;
  /** Of one supply for all the outputs. */
  readonly maxMilliamps?: number;
  readonly matrix?: Matrix;
  /** For safe mode. */
  readonly ignoresMap?: boolean;
  /** After brown-outs: the part of its usual current that each output draws. */
  readonly currentShare?: number;
}

export type FrameBoard = Pick<Board, "core" | "clock" | "outputs" | "frameTask">;

/** All that frames need for one config: the map, the colour tables, the frame itself and the pins. */
export class OutputSetup {
  readonly settings: OutputSettings;
  /** Physical pixels, on all outputs. */
  readonly pixelCount: number;
  /** Whether any output has white LEDs. */
  readonly hasWhite: boolean;
  readonly map: PixelMap;
  readonly color: ColorStage;
  /** A `pw_sender`. */
  readonly sender: Pointer;
  readonly group: WireGroup;
  readonly #board: FrameBoard;

  constructor(board: FrameBoard, store: Store, settings: OutputSettings) {
    const { core } = board;
    const outputs = listOf(settings.outputs);
    const { gamma, dither, whiteBalance, maxFps, maxMilliamps, currentShare = 1 } = settings;
    const pixelCount = (this.pixelCount = countPixels(outputs));
    const periodMillis = Math.max(1000 / maxFps, ...outputs.map((output) => frameMicros(output) / 1000));
    this.#board = board;
    this.settings = settings;
    const map = (this.map = settings.ignoresMap
      ? new PixelMap(core, pixelCount)
      : loadMap(core, store, settings.matrix, pixelCount));
    let color: ColorStage | undefined;
    this.hasWhite = outputs.some(hasWhite);
    this.sender = core.pw_sender_create(
      pixelCount,
      Number(this.hasWhite),
      map.order,
      map.count,
      1000 / maxFps,
      periodMillis,
    );
    try {
      required(this.sender, `${pixelCount} pixels`);
      const framesPerSecond = 1000 / periodMillis;
      this.color = color = new ColorStage(core, outputs, {
        gamma,
        dither,
        whiteBalance,
        framesPerSecond,
        currentShare,
      });
      for (const stage of color.stages) core.pw_sender_add_output(this.sender, stage);
      if (maxMilliamps) {
        const spare = outputs.reduce((left, output) => left - idleMilliamps(output), maxMilliamps);
        core.pw_sender_share_supply(this.sender, Math.max(0, spare) * currentShare);
      }
      this.group = board.outputs.open(outputs);
    } catch (error) {
      color?.close();
      core.pw_free(this.sender);
      map.close();
      throw error;
    }
  }

  /** Once no loop has it. LEDs keep their last colour for ever, so they are darkened if `next` will not drive them all. */
  close(next: OutputSettings): void {
    const isAbandoned =
      findRow(
        this.settings.outputs,
        (old) =>
          findRow(next.outputs, (each) => each.pin === old.pin && countLeds(each) >= countLeds(old)) < 0,
      ) >= 0;
    try {
      this.group.close();
      if (isAbandoned) this.#sendBlack();
    } finally {
      this.color.close();
      this.map.close();
      this.#board.core.pw_free(this.sender);
    }
  }

  // Closing is the only way to wait for a frame, hence a group of its own.
  #sendBlack(): void {
    const { core, clock, outputs } = this.#board;
    const group = outputs.open(listOf(this.settings.outputs));
    const error = core.pw_sender_send_black(this.sender, group.wire, clock.now());
    group.close();
    if (error) throw new Error(group.describeError(error));
  }
}
