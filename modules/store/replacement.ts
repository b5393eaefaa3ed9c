// Replaces all of the owner's data at once. The new files are written beside the old, and one rename decides:
// before it a power cut leaves the old data, and after it the next start finishes the job.
import type { Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import {
  bytesTaken,
  checkCount,
  DAMAGED,
  dataLimitBytes,
  DRAFT,
  fileOf,
  holdsData,
  isSetting,
  SETTINGS_BYTES,
  sharesFiles,
  type DataKind,
} from "./layout";
import { findRecord } from "./record";
import { append, RecordWriter } from "./record-writer";

const WRITING = `${DRAFT}new.`;
const WRITTEN = "new.";
/** While this file exists, the old data is being removed. */
const CLEARING = "restore.clear";
/** While this one does, the new data is taking its place. */
const MOVING = "restore.move";

function renameAll(storage: Storage, from: string, to: string): void {
  for (const file of storage.list())
    if (file.startsWith(from)) storage.rename(file, to + file.slice(from.length));
}

function removeAll(storage: Storage, prefix: string): void {
  for (const file of storage.list()) if (file.startsWith(prefix)) storage.remove(file);
}

function finish(storage: Storage): void {
  if (storage.open(CLEARING)) {
    for (const file of storage.list()) if (holdsData(file) || file.startsWith(DAMAGED)) storage.remove(file);
    storage.rename(CLEARING, MOVING);
  }
  if (!storage.open(MOVING)) return;
  renameAll(storage, WRITTEN, "");
  storage.remove(MOVING);
}

/** At start-up: completes a replacement that was decided, and drops all else that was unfinished. */
export function recover(storage: Storage): void {
  finish(storage);
  removeAll(storage, WRITTEN);
  removeAll(storage, DRAFT);
}

export class Replacement {
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #onEnd: () => void;
  readonly #counts: Partial<Record<DataKind, number>> = {};
  #settingsBytes = 0;
  #otherBytes = 0;

  constructor(storage: Storage, core: Core, onEnd: () => void) {
    this.#storage = storage;
    this.#core = core;
    this.#onEnd = onEnd;
  }

  /** Starts a record, which must `end` before the next one starts. */
  add(kind: DataKind, name: string): { write(bytes: Uint8Array): void; end(): void } {
    const storage = this.#storage;
    const file = WRITING + fileOf(this.#core, kind, name);
    if (findRecord(storage.open(file), name))
      throw new InputError(`The backup has the ${kind}${name && ` ${quote(name)}`} twice. Remove one.`);
    if (sharesFiles(kind)) checkCount(kind, (this.#counts[kind] = (this.#counts[kind] ?? 0) + 1));
    const bytesBefore = bytesTaken(storage, [file]);
    const writer = new RecordWriter(storage, this.#core, file);
    return {
      write: (bytes) => writer.write(bytes),
      end: () => {
        writer.end(name);
        this.#count(kind, bytesTaken(storage, [file]) - bytesBefore);
      },
    };
  }

  commit(): void {
    const storage = this.#storage;
    // Only a rename makes what was appended durable.
    renameAll(storage, WRITING, WRITTEN);
    append(storage, DRAFT + CLEARING, Uint8Array.of(1));
    storage.rename(DRAFT + CLEARING, CLEARING);
    finish(storage);
    this.#onEnd();
  }

  /** Also follows a `commit` that threw, and then completes it if it was decided. */
  abort(): void {
    this.#onEnd();
    finish(this.#storage);
    removeAll(this.#storage, WRITING);
    removeAll(this.#storage, WRITTEN);
  }

  /** The room that is kept for the config and the state stays theirs, even if the backup has neither. */
  #count(kind: DataKind, bytes: number): void {
    if (isSetting(kind)) this.#settingsBytes += bytes;
    else this.#otherBytes += bytes;
    const limit = dataLimitBytes(this.#storage) - Math.max(SETTINGS_BYTES, this.#settingsBytes);
    if (this.#otherBytes > limit)
      throw new InputError(
        `The backup needs more than the ${limit} bytes that this device has. Remove a pattern from it.`,
        413,
      );
  }
}
