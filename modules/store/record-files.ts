import type { ByteSource, Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { DAMAGED, DRAFT, sameName } from "./layout";
import { findRecord, isIntact, visitRecords, type StoredRecord } from "./record";
import { append } from "./record-writer";
import { recover } from "./replacement";
import { eachPiece, partOf } from "../board/sources";

/** Files of records, whatever their kind: checks them, rewrites them, and sets damaged ones aside. */
export class RecordFiles {
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #onChange: () => void;
  #drafts = 0;
  #isRecovered = false;

  constructor(storage: Storage, core: Core, onChange: () => void) {
    this.#storage = storage;
    this.#core = core;
    this.#onChange = onChange;
  }

  /** Tidies up after the last power cut, once. Nothing may be written before this has worked. */
  recover(): void {
    if (this.#isRecovered) return;
    this.#onChange();
    recover(this.#storage);
    this.#isRecovered = true;
  }

  newDraft(): string {
    return DRAFT + this.#drafts++;
  }

  /** The record, once its checksum has been compared. A damaged file is repaired on the way. */
  find(file: string, name: string): StoredRecord | undefined {
    const source = this.#storage.open(file);
    if (!source) return undefined;
    let found: StoredRecord | undefined;
    const isWhole = visitRecords(source, (record) => {
      if (sameName(record.name, name)) found = record;
    });
    if (found && !isIntact(this.#core, source, found)) found = undefined;
    else if (isWhole) return found;
    return this.repair(file) ? findRecord(this.#storage.open(file), name) : found;
  }

  /** Sets a damaged file aside, and keeps its good records. False if the storage is too full or worn for that. */
  repair(file: string): boolean {
    const storage = this.#storage;
    const source = storage.open(file);
    if (!source || !this.#isRecovered) return false;
    const [good, whole] = [this.newDraft(), this.newDraft()];
    try {
      try {
        visitRecords(source, (record) => {
          if (isIntact(this.#core, source, record))
            this.#copy(partOf(source, record.start, record.size), good);
        });
        const hasGood = !!storage.open(good);
        if (hasGood) this.#copy(source, whole);
        storage.rename(hasGood ? whole : file, DAMAGED + file);
        if (hasGood) storage.rename(good, file);
        return true;
      } finally {
        this.#onChange();
        storage.remove(good);
        storage.remove(whole);
      }
    } catch {
      return false;
    }
  }

  /** Appends a file's other records to a draft. `record` is what `find` gave. */
  copyOthers(file: string, record: StoredRecord | undefined, draft: string): void {
    const source = this.#storage.open(file);
    if (!source) return;
    // Anything after a record that cannot be followed would hide it.
    if (!visitRecords(source, () => undefined))
      throw new InputError("A damaged file could not be set aside. Restart the device, and try again.", 409);
    const { start, size } = record ?? { start: 0, size: 0 };
    this.#copy(partOf(source, 0, start), draft);
    this.#copy(partOf(source, start + size, source.size - start - size), draft);
  }

  remove(file: string, record: StoredRecord): void {
    const storage = this.#storage;
    const draft = this.newDraft();
    try {
      this.copyOthers(file, record, draft);
      if (storage.open(draft)) storage.rename(draft, file);
      else storage.remove(file);
    } finally {
      this.#onChange();
      storage.remove(draft);
    }
  }

  #copy(source: ByteSource, draft: string): void {
    eachPiece(source, (piece) => append(this.#storage, draft, piece));
  }
}
