import type { Board } from "../board/board";
import type { Timer } from "../board/clock";
import type { Pointer } from "../board/core";
import type { Problems } from "./problems";

export type Protocol = "ddp" | "sacn" | "artnet";

/** What live input needs of the show. */
export interface Screen {
  readonly pixelCount: number;
  stream(rgb: Pointer): void;
  endStream(): void;
}

/** A protocol's receiver, as the stream that it feeds sees it. */
export interface Feeder {
  readonly protocol: Protocol;
  readonly problems: Problems;
  /** No data has come for this long. Called over and over, so that a frame that is waiting can be shown. */
  onQuiet(millis: number): void;
  /** The stream has ended, or gone to another protocol. */
  onEnd(): void;
}

/** E1.31's network data loss timeout. A sender of any protocol that is silent for so long loses control. */
export const SENDER_TIMEOUT_MILLIS = 2500;
/** The longest silence inside a frame, after which what has come is shown. */
export const GATHER_MILLIS = 100;
/** A silence that is longer than the spacing of packets in a burst. */
export const PAUSE_MILLIS = 6;
const TICK_MILLIS = 20;
const CLEARED_BYTES = 512;

/** The frame being assembled, in native memory that is held only while a stream is live, and who feeds it. */
export class Stream {
  feeder: Feeder | undefined;
  /** The address that the latest data came from. */
  sender = "";
  frames = 0;
  framesPerSecond = 0;
  frameBytes = 0;
  /** 0 lets streams in. 1 shuts them out until the present one stops, 2 for good. The values are WLED's. */
  override = 0;
  readonly #board: Board;
  readonly #screen: Screen;
  #timeoutMillis = SENDER_TIMEOUT_MILLIS;
  #buffer: Pointer = 0;
  #ticker: Timer | undefined;
  #showing = false;
  #heardMillis = 0;
  #quietMillis = 0;
  #rateMillis = 0;
  #rateFrames = 0;

  constructor(board: Board, screen: Screen) {
    this.#board = board;
    this.#screen = screen;
  }

  configure(timeoutMillis: number): void {
    this.end();
    this.#timeoutMillis = timeoutMillis;
    this.frameBytes = this.#screen.pixelCount * 3;
  }

  setOverride(override: number): void {
    if (override) this.end();
    else if (!this.feeder) this.#stopTicking();
    this.override = override;
    this.#heardMillis = this.#board.clock.now();
  }

  /** Whether the sender in control has been silent for long enough to lose it. */
  isSilent(now: number): boolean {
    return now - this.#heardMillis >= SENDER_TIMEOUT_MILLIS;
  }

  /** Asks to write data that has just come, and starts a stream if there is none. A refusal is counted. */
  admit(feeder: Feeder, address: string, now: number): boolean {
    if (this.feeder !== feeder && !this.#take(feeder, address, now)) return false;
    this.sender = address;
    this.#heardMillis = now;
    this.#quietMillis = 0;
    return true;
  }

  /** Keeps the pattern away while a sender that is outranked waits for its turn. */
  keepAlive(now: number): void {
    this.#heardMillis = now;
  }

  /** Copies `length` bytes from `start` in a packet to `offset` in the frame, leaving out what falls outside. */
  write(offset: number, packet: Uint8Array, start: number, length: number): void {
    const first = offset < 0 ? 0 : offset;
    const end = offset + length > this.frameBytes ? this.frameBytes : offset + length;
    if (end > first)
      this.#board.core.write(
        this.#buffer + first,
        packet.subarray(start + first - offset, start + end - offset),
      );
  }

  /** For a new sender in mid-stream, so that the pixels which it does not cover keep nothing of the last one's. */
  startOver(): void {
    if (!this.feeder) return;
    this.feeder.onEnd();
    const dark = new Uint8Array(CLEARED_BYTES);
    for (let at = 0; at < this.frameBytes; at += CLEARED_BYTES) this.write(at, dark, 0, CLEARED_BYTES);
  }

  show(): void {
    this.#showing = true;
    this.frames++;
    this.#screen.stream(this.#buffer);
  }

  /** Hands back to the pattern. */
  end(): void {
    const { feeder } = this;
    if (!feeder) return;
    this.feeder = undefined;
    this.framesPerSecond = 0;
    this.#stopTicking();
    this.#board.core.pw_free(this.#buffer);
    this.#buffer = 0;
    feeder.onEnd();
    if (!this.#showing) return;
    this.#showing = false;
    this.#screen.endStream();
  }

  #take(feeder: Feeder, address: string, now: number): boolean {
    if (this.override) {
      this.#heardMillis = now;
      this.#startTicking();
      feeder.problems.drop("overridden", address);
      return false;
    }
    if (this.feeder && !this.isSilent(now)) {
      feeder.problems.drop("other-sender", address);
      return false;
    }
    this.#buffer ||= this.#board.core.pw_alloc(this.frameBytes);
    if (!this.#buffer) {
      feeder.problems.drop("memory", address, this.frameBytes);
      return false;
    }
    this.startOver();
    this.feeder = feeder;
    this.#rateMillis = now;
    this.#rateFrames = this.frames;
    this.#startTicking();
    return true;
  }

  #startTicking(): void {
    this.#ticker ??= this.#board.clock.every(TICK_MILLIS, () => this.#tick());
  }

  #stopTicking(): void {
    this.#ticker?.cancel();
    this.#ticker = undefined;
  }

  #tick(): void {
    const now = this.#board.clock.now();
    // Quiet is counted in ticks, so that a stall of our own, with packets queued behind it, is not taken for one.
    this.#quietMillis += TICK_MILLIS;
    const over = now - this.#heardMillis >= this.#timeoutMillis && this.#quietMillis > GATHER_MILLIS;
    if (over) {
      if (this.override === 1) this.override = 0;
      this.#stopTicking();
      return this.end();
    }
    this.feeder?.onQuiet(this.#quietMillis);
    if (now - this.#rateMillis < 1000) return;
    this.framesPerSecond = Math.round(((this.frames - this.#rateFrames) * 1000) / (now - this.#rateMillis));
    this.#rateMillis = now;
    this.#rateFrames = this.frames;
  }
}
