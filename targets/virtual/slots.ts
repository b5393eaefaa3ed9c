// Two firmware slots with ESP-IDF's rollback rules. An image is kept but not run.
import type { FirmwareSlots, ImageWriter } from "../../modules/board/firmware-slots";
import type { Files } from "./sized-storage";

/** Three bytes: the format's version, the slot to boot, and its standing. */
const RECORD = "boot";
const DRAFT = "boot.new";
const VERSION = 1;
const CONFIRMED = 0;
const UNTRIED = 1;
const ON_TRIAL = 2;

export class SimulatedSlots implements FirmwareSlots {
  readonly capacity: number;
  readonly running: number;
  readonly #storage: Files;
  #onTrial: boolean;

  /** Does the bootloader's work, so make one for each boot. `storage` is apart from the user's. */
  constructor(storage: Files, capacity: number) {
    this.#storage = storage;
    this.capacity = capacity;
    const record = storage.open(RECORD)?.read(0, 3);
    const [, slot, standing] = record?.[0] === VERSION ? record : [VERSION, 0, CONFIRMED];
    this.running = standing === ON_TRIAL ? 1 - slot : slot;
    this.#onTrial = standing === UNTRIED;
    if (standing !== CONFIRMED) this.#record(this.running, this.#onTrial ? ON_TRIAL : CONFIRMED);
  }

  get onTrial(): boolean {
    return this.#onTrial;
  }

  begin(): ImageWriter {
    // As esp_ota_begin: the spare slot holds the only firmware that is known to work.
    if (this.#onTrial) throw new Error("The running firmware is still on trial.");
    const spare = 1 - this.running;
    const file = `slot${spare}.bin`;
    this.#record(this.running, CONFIRMED);
    this.#storage.remove(file);
    let written = 0;
    return {
      write: (bytes) => {
        written += bytes.length;
        if (written > this.capacity) throw new Error("The image is larger than the slot.");
        this.#storage.append(file, bytes);
      },
      activate: () => this.#record(spare, UNTRIED),
      abort: () => this.#storage.remove(file),
    };
  }

  confirm(): void {
    if (!this.#onTrial) return;
    this.#record(this.running, CONFIRMED);
    this.#onTrial = false;
  }

  #record(slot: number, standing: number): void {
    this.#storage.remove(DRAFT);
    this.#storage.append(DRAFT, Uint8Array.of(VERSION, slot, standing));
    this.#storage.rename(DRAFT, RECORD);
  }
}
