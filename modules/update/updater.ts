import type { Board } from "../board/board";
import type { Timer } from "../board/clock";
import type { BoardId } from "../board/rules";
import { InputError, messageOf } from "../text/errors";
import type { Store } from "../store/store";
import { installedKey, type InstalledKey } from "./owner-key";
import { Upload, type ImageSummary } from "./upload";

/** Firmware that nobody can reach would never restart by itself, and so never give way to the old one. */
export const TRIAL_MILLIS = 10 * 60_000;
/** Time for the response to get out. */
const RESTART_MILLIS = 500;

export interface FirmwareStatus {
  readonly slot: number;
  readonly slotBytes: number;
  readonly onTrial: boolean;
  readonly key: InstalledKey | null;
  readonly lastUpdate:
    (ImageSummary & { outcome: "restarting" | "trial" | "confirmed" | "rolledBack" }) | null;
}

/** Takes new firmware, and confirms the running one once it has shown that it works. */
export class Updater {
  readonly #board: Board;
  readonly #store: Store;
  #trial: Timer | undefined;
  #rendered = false;
  #answered = false;
  #upload: Upload | undefined;
  /** The image that is about to be started. */
  #installed: ImageSummary | undefined;

  constructor(board: Board, store: Store) {
    this.#board = board;
    this.#store = store;
    if (!board.slots.onTrial) return;
    this.#trial = board.clock.after(TRIAL_MILLIS, () => {
      board.log("The new firmware has not both rendered and answered. Going back to the old one.");
      board.restart();
    });
  }

  frameRendered(): void {
    if (this.#rendered) return;
    this.#rendered = true;
    this.#confirm();
  }

  requestAnswered(): void {
    this.#answered = true;
    this.#confirm();
  }

  status(): FirmwareStatus {
    const { running, capacity, onTrial } = this.#board.slots;
    const key = installedKey(this.#store) ?? null;
    return { slot: running, slotBytes: capacity, onTrial, key, lastUpdate: this.#lastUpdate() };
  }

  /** Write the image to the result, and then `install` or `cancel` it. */
  begin(model: BoardId): Upload {
    if (this.#upload || this.#installed)
      throw new InputError("Another update is under way. Wait for it to end.", 409);
    this.requestAnswered();
    if (this.#board.slots.onTrial)
      throw new InputError(
        "The last update has not lit the LEDs yet. Wait, or restart to get the old firmware back.",
        409,
      );
    const key = installedKey(this.#store);
    if (!key && this.#store.isLost("key"))
      throw new InputError(
        'The stored firmware key is damaged. Install it again with "pixelwire key install".',
        409,
      );
    return (this.#upload = new Upload(this.#board, model, key));
  }

  /** Restarts into the new firmware, a moment after it returns. */
  install(upload: Upload): void {
    const { slots, clock } = this.#board;
    if (installedKey(this.#store)?.publicKey !== upload.key?.publicKey)
      throw new InputError("The firmware key changed while the image was arriving. Send it again.", 409);
    const summary = upload.verify();
    upload.activate();
    this.#installed = summary;
    try {
      this.#store.write("update", undefined, { ...summary, slot: 1 - slots.running });
    } catch {
      // It is only a note for the owner, and the update may be the cure for failing storage.
    }
    clock.after(RESTART_MILLIS, () => this.#board.restart());
  }

  cancel(upload: Upload): void {
    if (this.#upload === upload) this.#upload = undefined;
    upload.abort();
  }

  #lastUpdate(): FirmwareStatus["lastUpdate"] {
    if (this.#installed) return { ...this.#installed, outcome: "restarting" };
    const stored = this.#store.read("update") as (ImageSummary & { slot: number }) | undefined;
    if (!stored) return null;
    const { running, onTrial } = this.#board.slots;
    const { slot, ...summary } = stored;
    return { ...summary, outcome: slot !== running ? "rolledBack" : onTrial ? "trial" : "confirmed" };
  }

  #confirm(): void {
    if (!this.#trial || !this.#rendered || !this.#answered) return;
    try {
      this.#board.slots.confirm();
      this.#trial.cancel();
      this.#trial = undefined;
    } catch (error) {
      this.#board.log(`The new firmware could not be confirmed: ${messageOf(error)}`);
    }
  }
}
