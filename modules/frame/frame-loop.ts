import { required, type Pointer } from "../board/core";
import { milliampsAt } from "../color/power";
import type { Output } from "../strip/output";
import type { Store } from "../store/store";
import { messageOf } from "../text/errors";
import { OutputSetup, type FrameBoard, type OutputSettings } from "./output-setup";

// As in pw_mailbox.h.
const FIRST_FRAME = 1;
const FAULT = 2;
const SPENT_LOOK = 4;
const LIVE = 8;
const FRAMES = 0;
const FRAMES_A_SECOND = 1;
const RATE_MILLIS = 2;
const SKIPPED_STREAM_FRAMES = 3;
const SEND_ERROR = 4;
const STEPS = 5;
const LIMITED = 13;
const CEILING = 21;

// As in pw_look.h.
export const CROSSFADES = 0;
export const JOINS_FADE = 1;
export const WAITS = 2;
// As in pw_levels.h.
export const PATTERN_LEVEL = 0;
export const STREAM_LEVEL = 1;

/** With no frame for this long, the rate is 0. */
const STALE_RATE_MILLIS = 3000;

/** Not even the outputs that worked a moment ago could be opened again. Only a restart can help. */
export class LostOutputs extends Error {}

/** TypeScript's end of the frame task: it hands over looks and outputs, and hears back. It never touches a frame. */
export class FrameLoop {
  onFirstFrame: (() => void) | undefined;
  /** A pattern of the latest look has failed. The LEDs keep their last frame until another look is handed over. */
  onFault: (() => void) | undefined;
  onLiveNews: (() => void) | undefined;
  readonly #board: FrameBoard;
  readonly #store: Store;
  readonly #loop: Pointer;
  #setup: OutputSetup | undefined;
  #earlierLateRefills = 0;
  #fadeEndMillis = 0;
  #arrival = CROSSFADES;
  #returnFadeMillis = 0;
  #isChanging = false;
  /** When the fades of the change that is under way start, once one has. */
  #changeMillis: number | undefined;

  constructor(board: FrameBoard, store: Store) {
    this.#board = board;
    this.#store = store;
    this.#loop = required(board.core.pw_loop_create(), "the frame task");
    board.frameTask.start(this.#loop, () => this.#hearReports());
  }

  /** A `pw_live`. */
  get live(): Pointer {
    return this.#board.core.pw_loop_live(this.#loop);
  }

  get setup(): OutputSetup {
    if (!this.#setup) throw new Error("No outputs are open.");
    return this.#setup;
  }

  get pixelCount(): number {
    return this.setup.pixelCount;
  }

  get mapCount(): number {
    return this.setup.map.count;
  }

  get frames(): number {
    return this.#figure(FRAMES);
  }

  /** To a tenth, measured over about a second. */
  get framesPerSecond(): number {
    const isStale = this.#board.clock.now() - this.#figure(RATE_MILLIS) > STALE_RATE_MILLIS;
    return isStale ? 0 : Math.round(this.#figure(FRAMES_A_SECOND) * 10) / 10;
  }

  /** Stream frames that were replaced before the wire was free for them. */
  get skippedStreamFrames(): number {
    return this.#figure(SKIPPED_STREAM_FRAMES);
  }

  get lateRefills(): number {
    return this.#earlierLateRefills + this.setup.group.lateRefills;
  }

  /** Why the last frame could not be sent. */
  get failure(): string | undefined {
    const code = this.#figure(SEND_ERROR);
    return code ? `The outputs are not sending. ${this.setup.group.describeError(code)}` : undefined;
  }

  /** The estimate for the last frame of that output, which is at `index`. */
  milliamps(output: Output, index: number): number {
    return milliampsAt(output, this.#figure(STEPS + index));
  }

  /** Whether the current limit dimmed it. */
  isLimited(index: number): boolean {
    return this.#figure(LIMITED + index) !== 0;
  }

  /** The highest brightness at which it would not have. */
  ceiling(index: number): number {
    return this.#figure(CEILING + index);
  }

  /**
   * Stops the frames, frees every look and takes other outputs, which stay dark until `start`. The old ones go
   * first, since they hold the pins and the memory. If the new ones cannot be had, the old ones are opened again
   * and this throws.
   */
  open(settings: OutputSettings): void {
    const old = this.#setup;
    if (old) this.#earlierLateRefills = this.lateRefills;
    this.#board.core.pw_loop_detach(this.#loop);
    this.#setup = undefined;
    try {
      old?.close(settings);
      this.#setup = new OutputSetup(this.#board, this.#store, settings);
    } catch (error) {
      try {
        this.#setup = old && new OutputSetup(this.#board, this.#store, old.settings);
      } catch (second) {
        throw new LostOutputs(messageOf(second));
      }
      throw error;
    }
  }

  start(): void {
    const { core, clock, frameTask } = this.#board;
    core.pw_loop_attach(this.#loop, this.setup.sender, this.setup.group.wire, clock.now());
    frameTask.wake();
  }

  /** Frees the looks that the frame task has finished with, which otherwise waits for its next report. */
  freeSpent(): void {
    this.#board.core.pw_loop_free_spent(this.#loop);
  }

  /** The last look has not yet fully arrived. */
  get isFading(): boolean {
    return this.#board.clock.now() < this.#fadeEndMillis;
  }

  /** And is not to be seen until it has. */
  get isWaiting(): boolean {
    return this.#arrival === WAITS && this.isFading;
  }

  /** As `pw_loop_hand_over`. In the dark there is nothing to fade from. */
  handOver(look: Pointer, fadeMillis: number, arrival: number): void {
    const { core, frameTask } = this.#board;
    if (this.isDark) fadeMillis = 0;
    const now = this.#fadeStartMillis();
    this.#fadeEndMillis = now + fadeMillis;
    this.#arrival = arrival;
    core.pw_loop_hand_over(this.#loop, look, now, fadeMillis, arrival);
    frameTask.wake();
  }

  /** As `pw_loop_fade_to`. */
  fadeTo(which: number, brightness: number, fadeMillis: number): void {
    const { core, frameTask } = this.#board;
    core.pw_loop_fade_to(this.#loop, which, this.#shareOf(brightness), this.#fadeStartMillis(), fadeMillis);
    frameTask.wake();
  }

  /** As `pw_loop_set_changing`. */
  set isChanging(isChanging: boolean) {
    this.#board.core.pw_loop_set_changing(this.#loop, Number(isChanging));
    this.#isChanging = isChanging;
    this.#changeMillis = undefined;
    if (!isChanging) this.#board.frameTask.wake();
  }

  /** As `pw_loop_sleep`. */
  sleep(brightness: number, millis: number): void {
    this.#board.core.pw_loop_sleep(this.#loop, this.#shareOf(brightness), this.#fadeStartMillis(), millis);
  }

  /** Whether the pattern is out of sight just now. */
  get isDark(): boolean {
    return !this.#board.core.pw_loop_level(this.#loop, PATTERN_LEVEL, this.#board.clock.now());
  }

  set returnFadeMillis(millis: number) {
    this.#board.core.pw_loop_set_return_fade(this.#loop, (this.#returnFadeMillis = millis));
  }

  /** The frame task has begun the pattern's return after a stream, which is a fade like any other. */
  noteReturn(): void {
    this.#fadeEndMillis = this.#board.clock.now() + (this.isDark ? 0 : this.#returnFadeMillis);
    this.#arrival = CROSSFADES;
  }

  /** Writes what all the outputs show, as RGB. It waits for the frame that is being drawn. */
  readShown(to: Pointer): void {
    this.#board.core.pw_loop_read_shown(this.#loop, to);
  }

  /** As `pw_loop_take_preview`. It has 1,024 pixels at most. */
  takePreview(wantsAnother: boolean): Uint8Array | undefined {
    const { core } = this.#board;
    const made = core.pw_loop_take_preview(this.#loop, +wantsAnother);
    const preview = made ? core.read(made, core.pw_size_of(made)) : undefined;
    core.pw_free(made);
    return preview;
  }

  /** The same for all fades of one change, so that they also end together. */
  #fadeStartMillis(): number {
    const now = this.#board.clock.now();
    return this.#isChanging ? (this.#changeMillis ??= now) : now;
  }

  #shareOf(brightness: number): number {
    return brightness && Math.max(1, brightness * (this.setup.settings.currentShare ?? 1));
  }

  #figure(figure: number): number {
    return this.#board.core.pw_loop_figure(this.#loop, figure);
  }

  #hearReports(): void {
    const reports = this.#board.core.pw_loop_take_reports(this.#loop);
    if (reports & SPENT_LOOK) this.freeSpent();
    if (reports & FIRST_FRAME) this.onFirstFrame?.();
    if (reports & FAULT) this.onFault?.();
    if (reports & LIVE) this.onLiveNews?.();
  }
}
