import type { ByteSource, Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { DAMAGED, DRAFT, sameName } from "./layout";
import { isIntact, visitIntact, visitRecords, type StoredRecord } from "./record";
import { append } from "./record-writer";
import { recover } from "./replacement-files";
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

  /** A damaged file is repaired on the way. The record's own checksum is compared only if it `isToBeRead`. */
  find(file: string, name: string, isToBeRead = true): StoredRecord | undefined {
    const source = this.#storage.open(file);
    if (!source) return undefined;
    let found = undefined as StoredRecord | undefined;
    const look = (record: StoredRecord): void => {
      if (sameName(record.name, name)) found = record;
    };
    if (visitRecords(source, look) && !(found && isToBeRead && !isIntact(this.#core, source, found)))
      return found;
    found = undefined;
    this.#repair(file);
    this.visit(file, look);
    return found;
  }

  /** Visits the records that match their checksums, and then repairs the file if it has anything else. */
  visit(file: string, visit: (record: StoredRecord) => void): void {
    const source = this.#storage.open(file);
    if (source && !visitIntact(this.#core, source, visit)) this.#repair(file);
  }

  /** Sets a damaged file aside, and keeps its good records. Storage that is too full or worn for that stays as it is. */
  #repair(file: string): void {
    const storage = this.#storage;
    const source = storage.open(file);
    if (!source || !this.#isRecovered) return;
    const [good, whole] = [this.newDraft(), this.newDraft()];
    try {
      try {
        visitIntact(this.#core, source, ({ start, size }) => this.#copy(partOf(source, start, size), good));
        const hasGood = !!storage.open(good);
        if (hasGood) this.#copy(source, whole);
        storage.rename(hasGood ? whole : file, DAMAGED + file);
        if (hasGood) storage.rename(good, file);
      } finally {
        this.#onChange();
        storage.remove(good);
        storage.remove(whole);
      }
    } catch {
      // The good records can still be read where they lie.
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

  /** Leaves out the record `without`, and has what `add` appends to the draft. All of it takes one rename. */
  rewrite(file: string, without: StoredRecord | undefined, add?: (draft: string) => void): void {
    const storage = this.#storage;
    const draft = this.newDraft();
    try {
      add?.(draft);
      if (!without && !storage.open(draft)) return;
      this.copyOthers(file, without, draft);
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
