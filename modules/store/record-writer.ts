import type { Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError, messageOf } from "../text/errors";
import { crc32 } from "./checksum";
import { dataLimitBytes, storageFull } from "./layout";
import { trailerOf } from "./record";

export function append(storage: Storage, file: string, bytes: Uint8Array): void {
  try {
    if (bytes.length) storage.append(file, bytes);
  } catch (error) {
    throw new InputError(
      `The device's storage took no more (${messageOf(error)}). Delete something and try again.`,
      413,
    );
  }
}

/** Adds one record to the end of a file. */
export class RecordWriter {
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #file: string;
  #size = 0;
  #checksum = 0;

  constructor(storage: Storage, core: Core, file: string) {
    this.#storage = storage;
    this.#core = core;
    this.#file = file;
  }

  /** The CRC-32 of the content so far. */
  get checksum(): number {
    return this.#checksum;
  }

  write(bytes: Uint8Array): void {
    this.#size += bytes.length;
    if (this.#size > dataLimitBytes(this.#storage)) throw storageFull();
    this.#checksum = crc32(this.#core, bytes, this.#checksum);
    append(this.#storage, this.#file, bytes);
  }

  end(name: string): void {
    append(this.#storage, this.#file, trailerOf(this.#core, name, this.#size, this.#checksum));
  }

  removeFile(): void {
    this.#storage.remove(this.#file);
  }
}
