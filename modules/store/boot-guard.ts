import type { Board } from "../board/board";
import { messageOf } from "../text/errors";

const FAILURES_FOR_SAFE_MODE = 3;
/** Long enough for the radio to start, and short enough that flicking a wall switch is no failed boot. */
const COLD_PROOF_MILLIS = 1500;
/** No wall switch causes a warm start, so it can wait for what goes wrong later: joining, or a playlist's next step. */
const WARM_PROOF_MILLIS = 60_000;
/** The count is the file's name, which a rename changes all at once. */
const PREFIX = "boots.";

/** Counts starts that never became healthy. Make it before anything that stored data could crash. */
export class BootGuard {
  /** Three starts in a row have failed, so this one must not act on the stored config, state, map or patterns. */
  readonly safeMode: boolean;
  readonly #board: Board;
  #file: string | undefined;

  constructor(board: Board) {
    const { storage } = board;
    this.#board = board;
    this.#file = storage.list().find((file) => file.startsWith(PREFIX));
    const failures = Number(this.#file?.slice(PREFIX.length)) || 0;
    this.safeMode = failures >= FAILURES_FOR_SAFE_MODE;
    if (this.safeMode) return;
    this.#attempt(() => {
      const earlier = this.#file ?? `${PREFIX}0`;
      if (!this.#file) storage.append(earlier, Uint8Array.of(1));
      storage.rename(earlier, (this.#file = `${PREFIX}${failures + 1}`));
    });
  }

  /** All is running. It counts as healthy if it stays so. */
  started(): void {
    const { clock } = this.#board;
    const isWarmStart = this.#board.lastReset().reason !== "power";
    clock.after(isWarmStart && !this.safeMode ? WARM_PROOF_MILLIS : COLD_PROOF_MILLIS, () => this.healthy());
  }

  /** This start has worked, so the next one is a normal one. */
  healthy(): void {
    const file = this.#file;
    this.#file = undefined;
    if (file) this.#attempt(() => this.#board.storage.remove(file));
  }

  /** Worn or full flash must not be what stops the device from starting. */
  #attempt(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#board.log(`Failed starts cannot be counted: ${messageOf(error)}`);
    }
  }
}
