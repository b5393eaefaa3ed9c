import { ByteQueue } from "./byte-queue";
import { InputError } from "./errors";
import { keyTwice, quote, readKey } from "./fields";
import { JsonReader, type JsonHandler } from "./json-reader";
import type { OffHeap } from "./off-heap";
import { JsonRows } from "./rows";
import { PLAIN, type Shape } from "./shape";

/** Of a row, and of a document without its rows, as compact JSON. The largest that can be right has about 3,800. */
export const MOST_PIECE_BYTES = 4096;
/** WLED's largest object has about 50 keys. */
const MOST_PASSED_OVER = 128;
const GATHERED_CHARACTERS = 96;
/** Room for spaces round a text, which most readers trim. */
const SPARE_CHARACTERS = 16;

/** A list or an object that is open. */
interface Level {
  readonly shape: Shape;
  /** Undefined in a list. */
  key: string | undefined;
  /** How many entries have come or, where the shape lists its keys, a bit for each of those that has. */
  count: number;
}

/** Before the exact count, by which an emoji may be one or two. */
function isTooLong(length: number, { longest }: Shape): boolean {
  return length > 2 * longest + SPARE_CHARACTERS;
}

/**
 * Holds a document to its shape as it arrives, and refuses it at the first key or size that cannot be right. What
 * passes waits outside the XS heap as compact JSON, until `result` is asked for.
 */
export class ShapedBuilder implements JsonHandler {
  protected readonly memory: OffHeap;
  readonly #where: string;
  readonly #levels: Level[] = [];
  /** The document, and the row that is open, if one is. `#gathered` follows whichever is being written. */
  readonly #document: ByteQueue;
  #row: ByteQueue | undefined;
  #gathered = "";
  readonly #rows: Record<string, JsonRows<unknown>> = {};
  /** That of the value which comes next. Undefined for one that is passed over. */
  #shape: Shape | undefined;
  #unreadDepth = 0;
  /** Keys, since a list or an object that is read last opened. */
  #passedOver = 0;
  /** Of the text that is open, or -1. */
  #textLength = -1;

  /** `where` names the document in errors. */
  constructor(memory: OffHeap, shape: Shape, where: string) {
    this.memory = memory;
    this.#shape = shape;
    this.#where = where;
    this.#document = new ByteQueue(memory);
  }

  /** Undefined if nothing has been read. */
  get result(): unknown {
    const text = this.#document.text() + this.#gathered;
    const value: unknown = text ? JSON.parse(text) : undefined;
    return typeof value === "object" && value ? Object.assign(value, this.#rows) : value;
  }

  /** For a document that has come whole. */
  readText(text: string): void {
    const reader = new JsonReader(this, this.#where);
    reader.writeText(text);
    reader.end();
  }

  open(isList: boolean): void {
    const shape = this.#begin();
    if (!shape) return void this.#unreadDepth++;
    if (isList ? !shape.item : !shape.keys && !shape.mostKeys) throw this.#misplaced(shape, isList);
    const levels = this.#levels;
    this.#passedOver = 0;
    levels.push({ shape, key: isList ? undefined : "", count: 0 });
    if (this.#isInRows()) this.#rows[levels[0].key as string] = new JsonRows(this.memory);
    this.#write(isList ? "[" : "{");
  }

  close(): void {
    if (this.#unreadDepth) return void this.#unreadDepth--;
    this.#end(this.#levels.pop()?.key === undefined ? "]" : "}");
  }

  key(typed: string): void {
    if (this.#unreadDepth) return;
    const level = this.#levels[this.#levels.length - 1];
    const { keys, members, each, passesOverOthers } = level.shape;
    this.#shape = undefined;
    if (passesOverOthers && !keys?.includes(typed)) {
      if (++this.#passedOver <= MOST_PASSED_OVER) return;
      throw new InputError(
        `${this.#path(1)} has more than ${MOST_PASSED_OVER} unknown keys. Is it the right one?`,
      );
    }
    const comma = level.count ? "," : "";
    const key = keys ? this.#knownKey(level, keys, typed) : this.#ownKey(level, typed);
    level.key = key;
    this.#shape = members?.[key] ?? each ?? PLAIN;
    this.#write(`${comma}${JSON.stringify(key)}:`);
  }

  value(value: number | boolean | null): void {
    if (this.#begin()) this.#end(String(value));
  }

  text(piece: string, last: boolean): void {
    const isFirst = this.#textLength < 0;
    const shape = isFirst ? this.#begin() : this.#unreadDepth ? undefined : this.#shape;
    const length = Math.max(0, this.#textLength) + piece.length;
    this.#textLength = last ? -1 : length;
    if (!shape) return;
    // It is not quoted, since it may be a secret.
    if (isTooLong(length, shape))
      throw new InputError(`${this.#path()} is longer than the limit of ${shape.longest} characters.`);
    const escaped = JSON.stringify(piece).slice(isFirst ? 0 : 1, last ? undefined : -1);
    if (last) this.#end(escaped);
    else this.#write(escaped);
  }

  /** Whether the last key was read as one of such an object's. */
  protected isInObjectOf({ keys }: Shape): boolean {
    return !this.#unreadDepth && this.#levels[this.#levels.length - 1].shape.keys === keys;
  }

  #knownKey(level: Level, keys: readonly string[], typed: string): string {
    const key = keys.includes(typed) ? typed : readKey(typed, this.#path(1), keys);
    // There may be more keys than the 32 that `&` reaches.
    const bit = 2 ** keys.indexOf(key);
    if (level.count % (2 * bit) >= bit) throw keyTwice(this.#path(1), key);
    level.count += bit;
    return key;
  }

  #ownKey(level: Level, key: string): string {
    const { shape } = level;
    const count = level.count++;
    if (count === shape.mostKeys)
      throw new InputError(`${this.#path(1)} has more than ${count} keys, which is the limit. Send fewer.`);
    if (isTooLong(key.length, shape))
      throw new InputError(
        `${this.#path(1)} has an unknown key ${quote(key)}, which is too long for a name.`,
      );
    // Its own members hold no objects, and a quote inside a text has a backslash before it.
    const written = (this.#row ?? this.#document).text() + this.#gathered;
    const members = `,${written.slice(written.lastIndexOf('":{"') + 3)}`;
    if (count && members.includes(`,${JSON.stringify(key)}:`)) throw keyTwice(this.#path(1), key);
    return key;
  }

  #isInRows(): boolean {
    const levels = this.#levels;
    return levels.length === 2 && levels[1].key === undefined && !!levels[1].shape.item?.keys;
  }

  /** A value starts. Gives its shape, unless it is passed over. */
  #begin(): Shape | undefined {
    if (this.#unreadDepth) return undefined;
    const level = this.#levels[this.#levels.length - 1];
    if (!level || level.key !== undefined) return this.#shape;
    const { item, leastItems, mostItems } = level.shape;
    if (level.count === mostItems)
      throw new InputError(`${this.#path(1)} must have ${leastItems} to ${mostItems} entries, and has more.`);
    if (this.#isInRows()) {
      this.#flush();
      this.#row = new ByteQueue(this.memory);
    } else if (level.count) this.#write(",");
    level.count++;
    return (this.#shape = item);
  }

  #end(text: string): void {
    this.#write(text);
    if (!this.#row || !this.#isInRows()) return;
    this.#rows[this.#levels[0].key as string].texts.push(this.#row.text() + this.#gathered);
    this.#row = undefined;
    this.#gathered = "";
  }

  #write(text: string): void {
    if ((this.#gathered += text).length >= GATHERED_CHARACTERS) this.#flush();
  }

  #flush(): void {
    const queue = this.#row ?? this.#document;
    queue.append(this.#gathered);
    this.#gathered = "";
    if (queue.length > MOST_PIECE_BYTES)
      throw new InputError(
        `${this.#path()} makes ${this.#where.toLowerCase()} too large to be right. Send less.`,
        413,
      );
  }

  /** Where the reading stands, as the user would write it, less the innermost `up` steps. */
  #path(up = 0): string {
    let path = "";
    for (const { key, count } of this.#levels.slice(0, this.#levels.length - up))
      path += key === undefined ? `[${count - 1}]` : path && key ? `.${key}` : key;
    return path || this.#where;
  }

  #misplaced({ item, keys, mostKeys }: Shape, isList: boolean): InputError {
    const expected = item ? "a list" : keys || mostKeys ? "an object" : "a number, text, true or false";
    return new InputError(`${this.#path()} must be ${expected}, not ${isList ? "a list" : "an object"}.`);
  }
}
