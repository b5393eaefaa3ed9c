import { PATTERN_LEVEL, STREAM_LEVEL, type FrameLoop } from "../frame/frame-loop";

export interface Power {
  readonly on: boolean;
  readonly brightness: number;
}

/** Works out the master brightness. A playlist's steps move the pattern's, and never a stream's. */
export class Dimmer {
  /** The playlist's step is a scene that is off. */
  isStepDark = false;
  /** As the owner last set it, whatever a playlist has done since. */
  ownBrightness = 255;
  /** Whether a stream lights a device that is off. */
  wakes = false;
  isStreaming = false;
  /** The owner has switched off during this stream, so it wakes nothing. */
  isStreamRefused = false;
  readonly #frames: FrameLoop;
  #patternLevel = 0;
  #streamLevel = 0;

  constructor(frames: FrameLoop) {
    this.#frames = frames;
  }

  get hidesStream(): boolean {
    return this.isStreaming && !this.#streamLevel;
  }

  /** A level that was already on its way there keeps its pace, unless it `isAsked` for again. */
  fade({ on, brightness }: Power, millis: number, isAsked: boolean): void {
    const pattern = on && !this.isStepDark ? brightness : 0;
    const stream = on || (this.wakes && !this.isStreamRefused) ? this.ownBrightness : 0;
    if (isAsked || pattern !== this.#patternLevel) this.#frames.fadeTo(PATTERN_LEVEL, pattern, millis);
    if (isAsked || stream !== this.#streamLevel) this.#frames.fadeTo(STREAM_LEVEL, stream, millis);
    this.#patternLevel = pattern;
    this.#streamLevel = stream;
  }
}
