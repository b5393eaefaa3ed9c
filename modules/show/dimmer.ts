import { PATTERN_LEVEL, STREAM_LEVEL, type FrameLoop } from "../frame/frame-loop";
import type { Change, ShowState } from "./change";

/** Works out the master brightness. A playlist's steps move the pattern's, and never a stream's. */
export class Dimmer {
  /** The playlist's step is a scene that is off. */
  isStepDark = false;
  /** As the owner last set it, whatever a playlist has done since. */
  ownBrightness = 255;
  /** Whether a stream lights a device that is off. */
  #wakes = false;
  #isStreaming = false;
  /** The owner has switched off during this stream, so it wakes nothing. */
  #isStreamRefused = false;
  readonly #frames: FrameLoop;
  #patternLevel = 0;
  #streamLevel = 0;

  constructor(frames: FrameLoop) {
    this.#frames = frames;
  }

  get hidesStream(): boolean {
    return this.#isStreaming && !this.#streamLevel;
  }

  /** For a state that starts anew. */
  reset(brightness: number): void {
    this.ownBrightness = brightness;
    this.isStepDark = false;
  }

  adopt({ state, isStepDark, ownBrightness, namesPower }: Change, hasStream: boolean): void {
    this.isStepDark = isStepDark;
    this.ownBrightness = ownBrightness ?? this.ownBrightness;
    if (namesPower) this.#isStreamRefused = !state.on && hasStream;
  }

  followStream(isStreaming: boolean, wakes: boolean): void {
    if (this.#isStreaming && !isStreaming) this.#frames.noteReturn();
    this.#isStreaming = isStreaming;
    this.#isStreamRefused &&= isStreaming;
    this.#wakes = wakes;
  }

  /** A level that was already on its way there keeps its pace, unless it `isAsked` for again. */
  fade({ on, brightness, playlist, transitionMillis }: ShowState, millis: number, isAsked: boolean): void {
    if (playlist === null && !this.#isStreaming) this.ownBrightness = brightness;
    const pattern = on && !this.isStepDark ? brightness : 0;
    const stream = on || (this.#wakes && !this.#isStreamRefused) ? this.ownBrightness : 0;
    if (isAsked || pattern !== this.#patternLevel) this.#frames.fadeTo(PATTERN_LEVEL, pattern, millis);
    if (isAsked || stream !== this.#streamLevel) this.#frames.fadeTo(STREAM_LEVEL, stream, millis);
    this.#patternLevel = pattern;
    this.#streamLevel = stream;
    this.#frames.returnFadeMillis = transitionMillis;
  }
}
