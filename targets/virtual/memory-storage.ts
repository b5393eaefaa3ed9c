import type { ByteSource, Storage } from "../../modules/board/storage";
import { concatBytes } from "../../modules/text/bytes";

/** Storage that lasts as long as the process, for `render` and for tests. It keeps the rules of flash. */
export class MemoryStorage implements Storage {
  readonly capacity: number;
  readonly blockSize: number;
  readonly files = new Map<string, Uint8Array>();

  constructor(capacity = 320 * 1024, blockSize = 4096) {
    this.capacity = capacity;
    this.blockSize = blockSize;
  }

  list(): string[] {
    return [...this.files.keys()];
  }

  open(name: string): ByteSource | undefined {
    const size = this.files.get(name)?.length;
    if (size === undefined) return undefined;
    return { size, read: (offset, length) => this.#content(name).slice(offset, offset + length) };
  }

  append(name: string, bytes: Uint8Array): void {
    const grown = concatBytes([this.files.get(name) ?? new Uint8Array(0), bytes]);
    let blocks = Math.ceil(grown.length / this.blockSize);
    for (const [other, { length }] of this.files)
      if (other !== name) blocks += Math.ceil(length / this.blockSize);
    if (blocks * this.blockSize > this.capacity) throw new Error("no space left");
    this.#set(name, grown);
  }

  rename(from: string, to: string): void {
    this.#set(to, this.#content(from));
    this.files.delete(from);
  }

  remove(name: string): void {
    this.files.delete(name);
  }

  #content(name: string): Uint8Array {
    const bytes = this.files.get(name);
    if (!bytes) throw new Error(`There is no file ${name}.`);
    return bytes;
  }

  #set(name: string, bytes: Uint8Array): void {
    if (!/^[a-z0-9._-]{1,30}$/.test(name)) throw new Error(`${name} cannot name a file.`);
    this.files.set(name, bytes);
  }
}
