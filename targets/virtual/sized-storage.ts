import type { ByteSource, Storage } from "../../modules/board/storage";
import { BLOCK_BYTES, STORAGE_BYTES } from "./settings";

export type Files = Omit<Storage, "capacity" | "blockSize">;

/** Makes a folder on a desk fill up where a board's flash would. */
export class SizedStorage implements Storage {
  readonly capacity = STORAGE_BYTES;
  readonly blockSize = BLOCK_BYTES;
  readonly #files: Files;
  #usedBlocks = 0;

  constructor(files: Files) {
    this.#files = files;
    for (const name of files.list()) this.#usedBlocks += this.#blocksOf(name);
  }

  list(): string[] {
    return this.#files.list();
  }

  open(name: string): ByteSource | undefined {
    return this.#files.open(name);
  }

  append(name: string, bytes: Uint8Array): void {
    const size = this.#files.open(name)?.size ?? 0;
    const added = Math.ceil((size + bytes.length) / this.blockSize) - Math.ceil(size / this.blockSize);
    if ((this.#usedBlocks + added) * this.blockSize > this.capacity) throw new Error("The storage is full.");
    this.#files.append(name, bytes);
    this.#usedBlocks += added;
  }

  rename(from: string, to: string): void {
    const freed = this.#blocksOf(to);
    this.#files.rename(from, to);
    this.#usedBlocks -= freed;
  }

  remove(name: string): void {
    const freed = this.#blocksOf(name);
    this.#files.remove(name);
    this.#usedBlocks -= freed;
  }

  #blocksOf(name: string): number {
    return Math.ceil((this.#files.open(name)?.size ?? 0) / this.blockSize);
  }
}
