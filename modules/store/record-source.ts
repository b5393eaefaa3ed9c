import type { ByteSource, Storage } from "../board/storage";
import { InputError } from "../text/errors";
import type { Kind } from "./layout";
import { findRecord, type StoredRecord } from "./record";

/** A record's content, which it follows when its file is rewritten. Reading throws once it has been replaced. */
export class RecordSource implements ByteSource {
  readonly size: number;
  readonly #storage: Storage;
  readonly #store: { readonly changes: number };
  readonly #kind: Kind;
  readonly #file: string;
  readonly #name: string;
  readonly #checksum: number;
  #start: number;
  #source: ByteSource | undefined;
  #changes: number;

  constructor(
    storage: Storage,
    store: { readonly changes: number },
    kind: Kind,
    file: string,
    record: StoredRecord,
  ) {
    this.size = record.contentSize;
    this.#storage = storage;
    this.#store = store;
    this.#kind = kind;
    this.#file = file;
    this.#name = record.name;
    this.#checksum = record.checksum;
    this.#start = record.start;
    this.#source = storage.open(file);
    this.#changes = store.changes;
  }

  read(offset: number, length: number): Uint8Array {
    if (this.#changes !== this.#store.changes) this.#findAgain();
    if (!this.#source)
      throw new InputError(`The ${this.#kind} changed while it was being read. Try again.`, 409);
    return this.#source.read(this.#start + offset, Math.max(0, Math.min(length, this.size - offset)));
  }

  #findAgain(): void {
    this.#source = this.#storage.open(this.#file);
    const same = findRecord(this.#source, this.#name);
    if (same?.checksum === this.#checksum) this.#start = same.start;
    else this.#source = undefined;
    this.#changes = this.#store.changes;
  }
}
