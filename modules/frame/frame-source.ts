import type { Pointer } from "../board/core";
import { messageOf } from "../text/errors";
import type { Store } from "../store/store";
import type { Painter } from "./frame-pacer";
import type { RunningPattern } from "./running-pattern";
import { Ramp } from "./ramp";
import { RateMeter } from "./rate-meter";
import { OutputSetup, type OutputSettings, type ShowBoard } from "./output-setup";

/** A frame is drawn again after a fault, but only this often: each try may run to the engine's time limit. */
const MOST_TRIES = 3;

export interface FrameSourceListener {
  /** It must take the failed pattern off the stage. */
  onFault(player: RunningPattern): void;
  onFrame(): void;
}

/** Decides what each frame holds, the stage's patterns or a stream, and how bright it is. */
export class FrameSource implements Painter {
  streaming = false;
  frames = 0;
  /** Stream frames that were replaced before the wire was free for them. */
  skippedStreamFrames = 0;
  #rig: OutputSetup;
  readonly #board: ShowBoard;
  readonly #store: Store;
  readonly #listener: FrameSourceListener;
  readonly #brightness = new Ramp(0);
  #paintedBrightness = 0;
  #streamFrameWaits = false;
  #earlierLateRefills = 0;
  readonly #rate: RateMeter;

  constructor(board: ShowBoard, store: Store, settings: OutputSettings, listener: FrameSourceListener) {
    this.#board = board;
    this.#store = store;
    this.#listener = listener;
    this.#rate = new RateMeter(board.clock);
    this.#rig = new OutputSetup(board, store, settings);
  }

  get rig(): OutputSetup {
    return this.#rig;
  }

  get framesPerSecond(): number {
    return this.#rate.perSecond;
  }

  get lateRefills(): number {
    return this.#earlierLateRefills + this.#rig.display.group.lateRefills;
  }

  /**
   * The old rig goes first, since it holds the pins and the memory. If the new one cannot be had, the old one is
   * made again and this throws. Either way the stage is then empty, and the display is waiting for `start`.
   */
  rebuild(settings: OutputSettings): void {
    const old = this.#rig.settings;
    this.#earlierLateRefills = this.lateRefills;
    this.streaming = false;
    try {
      this.#rig.close(settings);
      this.#rig = new OutputSetup(this.#board, this.#store, settings);
    } catch (error) {
      try {
        this.#rig = new OutputSetup(this.#board, this.#store, old);
      } catch (second) {
        throw new LostOutputs(messageOf(second));
      }
      throw error;
    }
  }

  fadeTo(brightness: number, millis: number): void {
    const now = this.#board.clock.now();
    if (brightness !== this.#brightness.target)
      this.#brightness.start(this.#brightness.valueAt(now), brightness, now, millis);
  }

  stream(rgb: Pointer): void {
    const { display } = this.#rig;
    if (!this.streaming) display.redraw();
    else if (this.#streamFrameWaits) this.skippedStreamFrames++;
    this.#board.core.pw_frame_from_rgb(display.frame, rgb, display.pixelCount);
    this.streaming = this.#streamFrameWaits = true;
    display.pump();
  }

  endStream(fadeMillis: number): void {
    if (!this.streaming) return;
    this.streaming = false;
    this.#rig.stage.resume(this.#board.clock.now(), fadeMillis);
  }

  paint(showAtMillis: number): number | undefined {
    const brightness = this.#brightness.valueAt(showAtMillis);
    if (this.streaming) {
      // A repeated frame would hold the wire just when the next one comes.
      if (!this.#streamFrameWaits && brightness === this.#paintedBrightness) return undefined;
      this.#streamFrameWaits = false;
      return (this.#paintedBrightness = brightness);
    }
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const failed = this.#rig.stage.draw(showAtMillis);
      if (!failed) return brightness;
      this.#listener.onFault(failed);
    }
    return undefined;
  }

  onSend(): void {
    this.frames++;
    this.#rate.count();
    this.#listener.onFrame();
  }
}

/** Not even the outputs that worked a moment ago could be opened again. Only a restart can help. */
export class LostOutputs extends Error {}
