import type { OffHeap } from "./off-heap";
import { decodeOwnUtf8, encodeUtf8 } from "./utf8";

const LEAST_BYTES = 256;

/** Bytes that wait their turn outside the XS heap. It holds no memory while it is empty. */
export class ByteQueue {
  length = 0;
  readonly #memory: OffHeap;
  /** Not a view of it, which would take four more slots of the heap. */
  #buffer: ArrayBufferLike | undefined;
  #start = 0;

  constructor(memory: OffHeap) {
    this.#memory = memory;
  }

  /** Text goes in as UTF-8. */
  append(part: string | Uint8Array): void {
    const added = typeof part === "string" ? encodeUtf8(part) : part;
    const length = this.length + added.length;
    if (!added.length) return;
    let bytes = this.#buffer && new Uint8Array(this.#buffer);
    if (!bytes || this.#start + length > bytes.length) {
      bytes = this.#memory.offHeap(Math.max(LEAST_BYTES, length + (length >> 1)));
      if (this.length) bytes.set(this.peek());
      this.#buffer = bytes.buffer;
      this.#start = 0;
    }
    bytes.set(added, this.#start + this.length);
    this.length = length;
  }

  /** The first bytes, where they lie. Nothing ever overwrites them. */
  peek(most = this.length): Uint8Array {
    return this.#buffer
      ? new Uint8Array(this.#buffer, this.#start, Math.min(most, this.length))
      : new Uint8Array(0);
  }

  skip(count = this.length): void {
    this.#start += count;
    this.length -= count;
    if (!this.length) this.#buffer = undefined;
  }

  /** Undefined when it is empty. */
  take(most: number): Uint8Array | undefined {
    const piece = this.length ? this.peek(most) : undefined;
    this.skip(piece?.length);
    return piece;
  }

  /** All of it, which must be whole texts. */
  text(): string {
    return this.#buffer ? decodeOwnUtf8(this.#buffer, this.#start, this.length) : "";
  }
}
