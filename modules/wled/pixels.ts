// Single pixels, a segment's "i": a list of colours, each after its place, its first and last place, or nothing.
import type { Core, Pointer } from "../board/core";
import type { Painter } from "../show/playing-segments";
import { ByteQueue } from "../text/byte-queue";
import { viewOf } from "../text/bytes";
import { InputError } from "../text/errors";
import { quote, readInteger } from "../text/fields";
import type { JsonHandler } from "../text/json-reader";
import type { OffHeap } from "../text/off-heap";
import { readColor } from "./colors";

/** The first pixel and the end in 16 bits each, the colour in 24, and which of the request's lists it is from. */
const RUN_BYTES = 8;
const LAST_PLACE = 65_534;
const MOST_CHANNELS = 4;
const LONGEST_TEXT = 9;

/** Reads the lists of one request into runs of one colour, outside the heap. */
export class PixelLists implements JsonHandler {
  /** Of the brackets that are open. */
  depth = 0;
  /** Of the lists so far. */
  count = 0;
  readonly #runs: ByteQueue;
  /** The places given since the last colour, and where the run would begin without any. */
  #places: number[] = [];
  #next = 0;
  #channels: unknown[] = [];
  #text = "";

  constructor(memory: OffHeap) {
    this.#runs = new ByteQueue(memory);
  }

  open(isList: boolean): void {
    if (!isList || this.depth > 1) throw this.#misshapen(isList ? [[]] : {});
    this.#channels = [];
    if (this.depth++) return;
    this.count++;
    this.#next = 0;
  }

  close(): void {
    if (--this.depth) this.#addRun(this.#channels);
    else if (this.#places.length)
      throw new InputError("i ends with a pixel's number. Put its colour after it.");
  }

  key(): void {}

  value(value: unknown): void {
    if (this.depth === 1 && this.#places.length < 2)
      this.#places.push(readInteger(value, "A pixel's number in i", 0, LAST_PLACE));
    else if (this.depth === 1 || this.#channels.push(value) > MOST_CHANNELS) throw this.#misshapen(value);
  }

  text(piece: string, last: boolean): void {
    const text = this.#text + piece;
    if (this.depth > 1 || text.length > LONGEST_TEXT) throw this.#misshapen(text);
    this.#text = last ? "" : text;
    if (last) this.#addRun(text);
  }

  /** Lists count from 1. */
  eachRun(list: number, use: (first: number, end: number, rgb: number) => void): void {
    const runs = viewOf(this.#runs.peek());
    for (let at = 0; at < this.#runs.length; at += RUN_BYTES)
      if (runs.getUint8(at + 4) === list)
        use(runs.getUint16(at), runs.getUint16(at + 2), runs.getUint32(at + 4) & 0xffffff);
  }

  #addRun(color: unknown): void {
    const [first = this.#next, end = 0] = this.#places;
    const run = new Uint8Array(RUN_BYTES);
    const view = viewOf(run);
    this.#places = [];
    this.#next = Math.min(LAST_PLACE + 1, Math.max(end, first + 1));
    view.setUint16(0, first);
    view.setUint16(2, this.#next);
    view.setUint32(4, this.count * 2 ** 24 + parseInt(readColor(color, "A colour in i") ?? "0", 16));
    this.#runs.append(run);
  }

  #misshapen(value: unknown): InputError {
    return new InputError(
      `i must be a list such as [0, "FF0000", 2, 5, [0, 0, 255]], and has ${quote(value)}.`,
    );
  }
}

/** Which of a request's lists go to which segment. */
export class PixelPainter implements Painter {
  readonly #core: Core;
  readonly #lists: PixelLists;
  readonly #jobs: [segment: string, list: number][] = [];

  constructor(core: Core, lists: PixelLists) {
    this.#core = core;
    this.#lists = lists;
  }

  add(segment: string, list: number): void {
    this.#jobs.push([segment, list]);
  }

  paints(segment: string): boolean {
    return this.#jobs.some(([name]) => name === segment);
  }

  paint(segment: string, still: Pointer): void {
    for (const [name, list] of this.#jobs)
      if (name === segment)
        this.#lists.eachRun(list, (first, end, rgb) => this.#core.pw_still_paint(still, first, end, rgb));
  }
}
