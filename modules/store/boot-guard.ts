import type { Board } from "../board/board";
import type { Timer } from "../board/clock";
import { messageOf } from "../text/errors";

const MINUTE_MILLIS = 60_000;
const HOUR_MILLIS = 60 * MINUTE_MILLIS;
const CRASHES_FOR_SAFE_MODE = 3;
const FIRST_RETRY_MILLIS = 5 * MINUTE_MILLIS;
const LEAST_CURRENT_SHARE = 1 / 8;
/** The counts are the file's name, which a rename changes all at once: crashes, brown-outs, and 1 in safe mode. */
const PREFIX = "starts.";
const NOTHING = `${PREFIX}0.0.0`;
/** Earlier firmware counted every start, power cuts too. */
const OLD_PREFIX = "boots.";

/** Counts crashes and brown-outs, by the reset's reason. Make it before anything that stored data could crash. */
export class BootGuard {
  /** Three starts in a row have crashed, so this one must not act on the stored state, map or patterns. */
  readonly safeMode: boolean;
  /** Safe mode has crashed too, so the stored outputs may be the cause. */
  readonly avoidsOutputs: boolean;
  /** The part of its usual current that an output may draw. It halves at each brown-out after the first. */
  readonly currentShare: number;
  readonly #board: Board;
  #file: string | undefined;
  #crashes = 0;
  #brownouts = 0;
  #retry: Timer | undefined;
  #retryMillis = 0;

  constructor(board: Board) {
    const { storage } = board;
    const { reason } = board.lastReset();
    const hasCrashed = reason === "crash" || reason === "watchdog";
    this.#board = board;
    for (const file of storage.list())
      if (file.startsWith(PREFIX)) this.#file = file;
      else if (file.startsWith(OLD_PREFIX)) this.#attempt(() => storage.remove(file));
    const isFresh = reason === "power" || reason === "other";
    const [, crashes, brownouts, wasSafe] = ((!isFresh && this.#file) || NOTHING).split(".").map(Number);
    this.#crashes = crashes + Number(hasCrashed);
    this.#brownouts = reason === "restart" ? 0 : brownouts + Number(reason === "brownout");
    this.safeMode = hasCrashed && this.#crashes >= CRASHES_FOR_SAFE_MODE;
    this.avoidsOutputs = this.safeMode && wasSafe === 1;
    this.currentShare = Math.max(LEAST_CURRENT_SHARE, Math.min(1, 2 ** (1 - this.#brownouts)));
    this.#record();
  }

  /** Until a normal start is tried again. Undefined outside safe mode. */
  get retrySeconds(): number | undefined {
    return this.#retry && Math.max(0, Math.ceil((this.#retryMillis - this.#board.clock.now()) / 1000));
  }

  /** All is running. A normal start has worked once it has lasted a minute. */
  started(onHealthy: () => void): void {
    const { clock } = this.#board;
    if (this.safeMode)
      return this.#retryIn(
        Math.min(HOUR_MILLIS, FIRST_RETRY_MILLIS * 2 ** (this.#crashes - CRASHES_FOR_SAFE_MODE)),
      );
    clock.after(MINUTE_MILLIS, () => {
      this.#crashes = 0;
      this.#record();
      onHealthy();
    });
    // A bright scene that comes round now and then is the same cause each time.
    if (this.#brownouts) clock.after(HOUR_MILLIS, () => ((this.#brownouts = 0), this.#record()));
  }

  /** The owner is at work, and must not have the device restart under their hands. */
  postponeRetry(): void {
    if ((this.retrySeconds ?? Infinity) * 1000 < FIRST_RETRY_MILLIS) this.#retryIn(FIRST_RETRY_MILLIS);
  }

  #retryIn(millis: number): void {
    const board = this.#board;
    this.#retry?.cancel();
    this.#retryMillis = board.clock.now() + millis;
    this.#retry = board.clock.after(millis, () => board.restart());
  }

  /** With nothing to count there is no file, so an ordinary start writes nothing. */
  #record(): void {
    const { storage } = this.#board;
    const file = `${PREFIX}${this.#crashes}.${this.#brownouts}.${Number(this.safeMode)}`;
    this.#attempt(() => {
      const earlier = this.#file;
      if (file === NOTHING) return earlier && storage.remove(earlier);
      if (!earlier) storage.append(NOTHING, Uint8Array.of(1));
      if (file !== earlier) storage.rename(earlier ?? NOTHING, file);
    });
    this.#file = storage.open(file) ? file : undefined;
  }

  /** Worn or full flash must not be what stops the device from starting. */
  #attempt(step: () => unknown): void {
    try {
      step();
    } catch (error) {
      this.#board.log(`Failed starts cannot be counted: ${messageOf(error)}`);
    }
  }
}
