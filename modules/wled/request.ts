// What a request to change WLED's state may hold, and its reading.
import { MAX_STEPS } from "../show/playlist";
import { LAST_SEGMENT_ID, NAME_SHAPE } from "../show/state";
import { LONGEST_NAME } from "../store/layout";
import { InputError } from "../text/errors";
import { quote, readRecord } from "../text/fields";
import type { OffHeap } from "../text/off-heap";
import { lenientShape, listShape, PLAIN, textShape, type Shape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";
import { COLOR_SLOTS } from "./controls";
import { PixelLists } from "./pixels";
import { NEUTRAL_IN_SEGMENT, NEUTRAL_IN_STATE } from "./uncovered";

const BODY = "The request's body";

export type Fields = Record<string, unknown>;

export interface Request {
  /** A segment's `i` is the number of one of `pixels`. */
  readonly fields: Fields;
  readonly pixels?: PixelLists;
}

const keysIn = (text: string): string[] => text.split(" ");

/** A list of channels, or an object of them. One with a few too many is for its reader to explain. */
const COLOR_SHAPE = listShape(PLAIN, 3, 8, lenientShape(["r", "g", "b", "w"]));
const SEGMENT_SHAPE = lenientShape(
  keysIn(
    "id n start stop len on bri fx fxdef col sx ix c1 c2 c3 o1 o2 o3 pal rev mi sel frz i startY stopY grp spc of rY mY tp cct",
  ).concat(Object.keys(NEUTRAL_IN_SEGMENT)),
  { n: NAME_SHAPE, fx: textShape(LONGEST_NAME), col: listShape(COLOR_SHAPE, 0, COLOR_SLOTS) },
);
const STEPS_SHAPE = listShape(PLAIN, 0, MAX_STEPS);
const SHAPE: Shape = lenientShape(
  keysIn("on bri transition tt lor live ps pl np seg rSeg nl v lv psave pdel n ib o playlist rb win").concat(
    Object.keys(NEUTRAL_IN_STATE),
  ),
  {
    ps: textShape(LONGEST_NAME),
    n: NAME_SHAPE,
    win: textShape(256),
    // Clients that clear segments name all that WLED could have.
    seg: listShape(SEGMENT_SHAPE, 0, LAST_SEGMENT_ID + 1, SEGMENT_SHAPE),
    nl: lenientShape(keysIn("on dur mode fade tbri rem")),
    playlist: lenientShape(keysIn("ps dur transition repeat end r"), {
      ps: STEPS_SHAPE,
      dur: STEPS_SHAPE,
      transition: STEPS_SHAPE,
    }),
  },
);

/** Takes each segment's "i" aside as it arrives, since it may list hundreds of pixels. */
export class RequestBuilder extends ShapedBuilder {
  #pixels: PixelLists | undefined;
  #expectsPixels = false;

  constructor(memory: OffHeap) {
    super(memory, SHAPE, BODY);
  }

  override get result(): Request {
    return { fields: readRecord(super.result, BODY), pixels: this.#pixels };
  }

  override key(name: string): void {
    super.key(name);
    this.#expectsPixels = name === "i" && this.isInObjectOf(SEGMENT_SHAPE);
  }

  override open(isList: boolean): void {
    if (this.#expectsPixels) (this.#pixels ??= new PixelLists(this.memory)).open(isList);
    else super.open(isList);
  }

  override close(): void {
    const pixels = this.#expectsPixels ? this.#pixels : undefined;
    if (!pixels) return super.close();
    pixels.close();
    if (pixels.depth) return;
    this.#expectsPixels = false;
    super.value(pixels.count);
  }

  override value(value: number | boolean | null): void {
    if (this.#expectsPixels) this.#openList(value).value(value);
    else super.value(value);
  }

  override text(piece: string, last: boolean): void {
    if (this.#expectsPixels) this.#openList(piece).text(piece, last);
    else super.text(piece, last);
  }

  #openList(value: unknown): PixelLists {
    if (this.#pixels?.depth) return this.#pixels;
    throw new InputError(`i must be a list of pixels, not ${quote(value)}.`);
  }
}
