import { ByteQueue } from "./byte-queue";
import type { OffHeap } from "./off-heap";

export type Parts = Iterable<string | Uint8Array>;

/** The generator's next part, which it is made to let go of: it would keep its last result while it waits. */
export function takePart(parts: Iterator<string | Uint8Array>): string | Uint8Array | undefined {
  const result = parts.next();
  if (result.done) return undefined;
  const { value } = result;
  result.value = "";
  return value;
}

/** Reads parts as bytes, making each only when it is needed. What is left of one waits outside the XS heap. */
export class PartsReader {
  readonly #queue: ByteQueue;
  #parts: Iterator<string | Uint8Array> | undefined;

  constructor(memory: OffHeap, parts: Parts) {
    this.#queue = new ByteQueue(memory);
    if (Array.isArray(parts)) for (const part of parts) this.#queue.append(part);
    else this.#parts = parts[Symbol.iterator]();
  }

  /** Known as soon as the last bytes have been read. */
  get isDone(): boolean {
    return !this.#parts && !this.#queue.length;
  }

  /** `most` bytes, or fewer at the end, and then undefined. */
  read(most: number): Uint8Array | undefined {
    while (this.#parts && this.#queue.length <= most) {
      const part = takePart(this.#parts);
      if (part === undefined) this.#parts = undefined;
      else this.#queue.append(part);
    }
    return this.#queue.take(most);
  }

  close(): void {
    this.#parts?.return?.();
  }
}
