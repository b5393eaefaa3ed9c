import { InputError } from "./errors";
import type { OffHeap } from "./off-heap";
import { decodeOwnUtf8, encodeUtf8 } from "./utf8";

/** A place is a start and a length, of 16 bits each. */
const PLACE_BYTES = 4;
const MOST_BYTES = 0xffff;
const LEAST_PLACES = 6;
const LEAST_BYTES = 232;
const MOST_SPARE_BYTES = 2048;

/** A list of texts outside the XS heap, of which it takes the same however long it is. */
export class TextList {
  length = 0;
  /** Of all the texts, in UTF-8. */
  usedBytes = 0;
  readonly #memory: OffHeap;
  /** The start of one block, whose rest is the texts' bytes. */
  #places: Uint16Array | undefined;

  constructor(memory: OffHeap) {
    this.#memory = memory;
  }

  at(index: number): string {
    const places = this.#places;
    if (!places || !(index >= 0 && index < this.length)) throw new RangeError(`There is no entry ${index}.`);
    return decodeOwnUtf8(places.buffer, places.byteLength + places[2 * index], places[2 * index + 1]);
  }

  push(text: string): void {
    this.insert(this.length, text);
  }

  insert(index: number, text: string): void {
    const bytes = encodeUtf8(text);
    const places = this.#withRoomFor(bytes.length);
    if (index < this.length) places.copyWithin(2 * index + 2, 2 * index, 2 * this.length);
    places[2 * index] = this.usedBytes;
    places[2 * index + 1] = bytes.length;
    new Uint8Array(places.buffer).set(bytes, places.byteLength + this.usedBytes);
    this.usedBytes += bytes.length;
    this.length++;
  }

  #withRoomFor(moreBytes: number): Uint16Array {
    const old = this.#places;
    const bytes = this.usedBytes + moreBytes;
    if (old && old.length > 2 * this.length && old.byteLength + bytes <= new Uint8Array(old.buffer).length)
      return old;
    if (bytes > MOST_BYTES)
      throw new InputError(`A list may take up to ${MOST_BYTES} bytes. Make this one shorter.`, 413);
    const count = Math.max(LEAST_PLACES, 2 * this.length);
    const block = this.#memory.offHeap(
      count * PLACE_BYTES + Math.max(LEAST_BYTES, bytes + Math.min(bytes >> 1, MOST_SPARE_BYTES)),
    );
    const places = (this.#places = new Uint16Array(block.buffer, 0, 2 * count));
    if (old) {
      places.set(old.subarray(0, 2 * this.length));
      block.set(new Uint8Array(old.buffer, old.byteLength, this.usedBytes), places.byteLength);
    }
    return places;
  }
}
