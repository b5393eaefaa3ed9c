import type { Storage } from "../board/storage";
import type { Core } from "../board/core";
import { ByteQueue } from "../text/byte-queue";
import { InputError, messageOf } from "../text/errors";
import { crc32 } from "./checksum";
import { dataLimitBytes, storageFull } from "./layout";
import { MOST_PACKED_BYTES, pack } from "./packing";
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

/** Adds one record to the end of a file. One with a name waits outside the heap to be packed, unless it grows too large. */
export class RecordWriter {
  readonly file: string;
  readonly name: string;
  readonly #storage: Storage;
  readonly #core: Core;
  #waiting: ByteQueue | undefined;
  #size = 0;
  #checksum = 0;

  constructor(storage: Storage, core: Core, file: string, name: string) {
    this.file = file;
    this.name = name;
    this.#storage = storage;
    this.#core = core;
    if (name) this.#waiting = new ByteQueue(core);
  }

  write(bytes: Uint8Array): void {
    const waiting = this.#waiting;
    if (waiting && waiting.length + bytes.length <= MOST_PACKED_BYTES) return waiting.append(bytes);
    this.#waiting = undefined;
    if (waiting) this.#append(waiting.peek());
    this.#append(bytes);
  }

  end(id = 0): void {
    const plain = this.#waiting?.peek();
    const packed = plain && pack(this.#core, plain);
    this.#waiting = undefined;
    if (plain) this.#append(packed ?? plain);
    const label = { name: this.name, id, unpackedSize: packed ? plain.length : 0, contentSize: this.#size };
    append(this.#storage, this.file, trailerOf(this.#core, label, this.#checksum));
  }

  removeFile(): void {
    this.#storage.remove(this.file);
  }

  #append(bytes: Uint8Array): void {
    this.#size += bytes.length;
    if (this.#size > dataLimitBytes(this.#storage)) throw storageFull();
    this.#checksum = crc32(this.#core, bytes, this.#checksum);
    append(this.#storage, this.file, bytes);
  }
}
