import { ByteQueue } from "./byte-queue";
import type { OffHeap } from "./off-heap";

export type Parts = Iterable<string | Uint8Array>;

/** Reads parts as bytes, making each only when it is needed. What is left of one waits outside the XS heap. */
export class PartsReader {
  readonly #queue: ByteQueue;
  #parts: Iterator<string | Uint8Array> | undefined;

  constructor(memory: OffHeap, parts: Parts) {
    this.#queue = new ByteQueue(memory);
    this.#parts = parts[Symbol.iterator]();
  }

  /** Known as soon as the last bytes have been read. */
  get isDone(): boolean {
    return !this.#parts && !this.#queue.length;
  }

  /** `most` bytes, or fewer at the end, and then undefined. */
  read(most: number): Uint8Array | undefined {
    while (this.#parts && this.#queue.length <= most) {
      const { done, value } = this.#parts.next();
      if (done) this.#parts = undefined;
      else this.#queue.append(value);
    }
    return this.#queue.take(most);
  }

  close(): void {
    this.#parts?.return?.();
  }
}
