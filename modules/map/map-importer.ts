import { InputError } from "../text/errors";
import { quote, readInteger, readNumber } from "../text/fields";
import type { JsonHandler } from "../text/json-reader";
import type { OffHeap } from "../text/off-heap";
import { adviceForKey } from "../text/other-files";
import { MAX_MAP_ENTRIES } from "./matrix";
import { entryBytes, gridOf, NO_PIXEL, trailerOf, type MapSummary } from "./stored-map";

/** Room for the largest map, indented, in UTF-16. */
export const MAX_MAP_FILE_BYTES = 8 * 1024 * 1024;
/** All that the owner's data may take, less the trailers of the map and of its record. */
const MOST_STORED_BYTES = 128 * 1024 - 18;

/** A gaps file is a bare list of -1, 0 and 1. It has 0 or 1 twice, which no ledmap has. */
const REPEATED = 7;
const NOT_GAPS = -1;

const BUFFER_BYTES = 512;
const LARGEST_NUMBER = 1e9;
/** Longer than any key that is read, and than any size in quotes. */
const LONGEST_WORD = 12;
const FORMS = "It must be WLED's {\"map\": [0, 1, ...]} or Pixelblaze's [[x, y], ...].";

/**
 * Checks a WLED ledmap or gaps file, or a Pixelblaze coordinate list as it is read, and writes it in the stored form.
 * The list is the whole document, or the value of "map". WLED skips the keys that it does not know, and so does this.
 */
export class MapImporter implements JsonHandler {
  readonly #draft: { write(bytes: Uint8Array): void };
  readonly #where: string;
  readonly #buffer: DataView;
  #buffered = 0;
  #depth = 0;
  #key = "";
  #text = "";
  /** The depth inside the list while it is open, and otherwise 0. */
  #listDepth = 0;
  #hasList = false;
  #axis = 0;
  #entries = 0;
  #dimensions = 0;
  #width = 0;
  #height = 0;
  /** A bit for each of 0 and 1 that has come, until it is one of the two constants. */
  #seen = 0;
  #advice: string | undefined;

  constructor(memory: OffHeap, draft: { write(bytes: Uint8Array): void }, where: string) {
    this.#buffer = new DataView(memory.offHeap(BUFFER_BYTES).buffer);
    this.#draft = draft;
    this.#where = where;
  }

  /** Whether it has been given a list or an object. */
  get hasBegun(): boolean {
    return this.#hasList || this.#depth > 0;
  }

  open(isList: boolean): void {
    const depth = ++this.#depth;
    if (this.#listDepth) {
      const isPoint = isList && depth === this.#listDepth + 1 && (this.#dimensions || !this.#entries);
      if (!isPoint) throw this.#unlikeTheRest();
      this.#axis = 0;
    } else if (isList && (depth === 1 || (depth === 2 && this.#key === "map"))) {
      if (this.#hasList) throw new InputError(`${this.#where} has the key "map" twice. Remove one.`);
      this.#hasList = true;
      this.#listDepth = depth;
    }
  }

  close(): void {
    if (this.#depth-- === this.#listDepth) this.#listDepth = 0;
    if (!this.#listDepth) return;
    if (!this.#entries) this.#dimensions = this.#axis;
    if (!this.#axis || this.#axis !== this.#dimensions) throw this.#unlikeTheRest();
    this.#countEntry();
  }

  key(name: string): void {
    if (this.#depth !== 1) return;
    this.#key = name.trim().toLowerCase().slice(0, LONGEST_WORD);
    this.#seen = NOT_GAPS;
    this.#advice ??= adviceForKey(this.#key);
  }

  /** Some generators put the width and height in quotes, which WLED accepts. */
  text(piece: string, last: boolean): void {
    const text = (this.#text + piece).slice(0, LONGEST_WORD);
    this.#text = last ? "" : text;
    if (last) this.value(!this.#listDepth && Number(text) ? Number(text) : text);
  }

  value(value: unknown): void {
    if (this.#listDepth)
      return this.#depth > this.#listDepth ? this.#addCoordinate(value) : this.#addIndex(value);
    if (this.#depth !== 1 || value === null) return;
    if (this.#key === "width") this.#width = readInteger(value, `${this.#where}'s width`, 0, MAX_MAP_ENTRIES);
    if (this.#key === "height")
      this.#height = readInteger(value, `${this.#where}'s height`, 0, MAX_MAP_ENTRIES);
  }

  /** Call it after the document's end, and then commit the draft. */
  finish(): MapSummary {
    if (!this.#entries) throw new InputError(`${this.#where} lists no pixels. ${this.#advice ?? FORMS}`);
    const summary = {
      entries: this.#entries,
      dimensions: this.#dimensions,
      width: this.#dimensions ? 0 : this.#width,
      height: this.#dimensions ? 0 : this.#height,
      isGaps: this.#seen === REPEATED,
    };
    const { width, height } = gridOf(summary);
    if (width * height > MAX_MAP_ENTRIES) throw this.#tooLarge();
    this.#flush();
    this.#draft.write(trailerOf(summary));
    return summary;
  }

  #addIndex(value: unknown): void {
    if (this.#dimensions) throw this.#unlikeTheRest();
    if (typeof value !== "number" || !Number.isInteger(value))
      throw new InputError(
        `${this.#entry()} must be an LED's number from 0, or -1 for a gap, not ${quote(value)}.`,
      );
    if (value > 1) this.#seen = NOT_GAPS;
    else if (value >= 0) this.#seen |= (this.#seen >> value) & 1 ? REPEATED : 1 << value;
    this.#buffer.setUint16(this.#buffered, value < 0 || value > NO_PIXEL ? NO_PIXEL : value, true);
    this.#advance(2);
    this.#countEntry();
  }

  #addCoordinate(value: unknown): void {
    if (++this.#axis > 3) throw this.#unlikeTheRest();
    // The entry's name is made only for an error, since there may be thousands of them.
    const isSound = typeof value === "number" && Math.abs(value) <= LARGEST_NUMBER;
    const number = isSound
      ? value
      : readNumber(value, `${this.#entry()}: each coordinate`, -LARGEST_NUMBER, LARGEST_NUMBER);
    this.#buffer.setFloat32(this.#buffered, number, true);
    this.#advance(4);
  }

  #advance(bytes: number): void {
    if ((this.#buffered += bytes) === BUFFER_BYTES) this.#flush();
  }

  #flush(): void {
    if (this.#buffered) this.#draft.write(new Uint8Array(this.#buffer.buffer, 0, this.#buffered));
    this.#buffered = 0;
  }

  #countEntry(): void {
    if (++this.#entries > MAX_MAP_ENTRIES) throw this.#tooLarge();
    const mostPoints = Math.floor(MOST_STORED_BYTES / entryBytes(this.#dimensions));
    if (this.#entries > mostPoints)
      throw new InputError(
        `${this.#where} has more than the limit of ${mostPoints} points in ${this.#dimensions}D, which fill a device's storage. Make it coarser.`,
        413,
      );
  }

  #entry(): string {
    return `${this.#where}'s entry ${this.#entries + 1}`;
  }

  #unlikeTheRest(): InputError {
    const point = ["an LED's number", "[x]", "[x, y]", "[x, y, z]"][this.#dimensions];
    const wanted = this.#entries ? `${point}, like the first` : "an LED's number, [x, y] or [x, y, z]";
    return new InputError(`${this.#entry()} must be ${wanted}.`);
  }

  #tooLarge(): InputError {
    return new InputError(
      `${this.#where} has more than the limit of ${MAX_MAP_ENTRIES} places, gaps included. Make it coarser.`,
      413,
    );
  }
}
