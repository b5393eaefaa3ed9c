import type { Board } from "../board/board";
import type { Matrix } from "../map/matrix";
import { loadMap, PixelMap } from "../map/pixel-map";
import type { Store } from "../store/store";
import { countPixels, FramePacer, type FramePacerSettings } from "./frame-pacer";
import { Crossfader } from "./crossfader";

export interface OutputSettings extends FramePacerSettings {
  readonly matrix?: Matrix;
  /** For safe mode. */
  readonly ignoresMap?: boolean;
}

export type ShowBoard = Pick<Board, "core" | "clock" | "outputs" | "hasRoom">;

/** All that a show holds for one config: the map, the frame with its outputs, and the running patterns. */
export class OutputSetup {
  readonly settings: OutputSettings;
  readonly map: PixelMap;
  readonly display: FramePacer;
  readonly stage: Crossfader;

  constructor(board: ShowBoard, store: Store, settings: OutputSettings) {
    const pixelCount = countPixels(settings.outputs);
    this.settings = settings;
    this.map = settings.ignoresMap
      ? new PixelMap(board.core, pixelCount)
      : loadMap(board.core, store, settings.matrix, pixelCount);
    try {
      this.display = new FramePacer(board, settings);
    } catch (error) {
      this.map.close();
      throw error;
    }
    const { frame } = this.display;
    this.stage = new Crossfader({
      core: board.core,
      frame,
      pixelCount,
      map: this.map,
      gamma: settings.gamma,
    });
  }

  /** Darkens the LEDs first if `next` will not drive them all. */
  close(next: OutputSettings): void {
    const abandoned = this.settings.outputs.some(
      (old) => !next.outputs.some(({ pin, pixels }) => pin === old.pin && pixels >= old.pixels),
    );
    this.stage.close();
    this.map.close();
    this.display.close(abandoned);
  }
}
