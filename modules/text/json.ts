import { InputError } from "./errors";
import { quote } from "./fields";
import { JsonReader, type JsonHandler } from "./json-reader";

type Container = unknown[] | Record<string, unknown>;

/** The most that a device builds from one document, so that no document can exhaust the XS heap. */
export const JSON_LIMITS = Object.freeze({
  values: 800,
  listEntries: 256,
  stringCharacters: 1024,
  /** Of all keys and strings together. */
  characters: 10_000,
});

/** Builds the value that a `JsonReader` describes. */
export class JsonBuilder implements JsonHandler {
  /** Undefined until something has been read. */
  result: unknown;
  readonly #where: string;
  readonly #isLimited: boolean;
  readonly #open: Container[] = [];
  #values = 0;
  #characters = 0;
  #key = "";
  #text = "";

  constructor(where: string, isLimited = true) {
    this.#where = where;
    this.#isLimited = isLimited;
  }

  open(isList: boolean): void {
    const container = isList ? [] : {};
    this.value(container);
    this.#open.push(container);
  }

  close(): void {
    this.#open.pop();
  }

  key(name: string): void {
    this.#limit((this.#characters += name.length), JSON_LIMITS.characters, "characters of text");
    this.#key = name;
  }

  text(piece: string, last: boolean): void {
    const text = this.#text + piece;
    this.#limit(text.length, JSON_LIMITS.stringCharacters, "characters in one string");
    this.#limit((this.#characters += piece.length), JSON_LIMITS.characters, "characters of text");
    this.#text = last ? "" : text;
    if (last) this.value(text);
  }

  value(value: unknown): void {
    this.#limit(++this.#values, JSON_LIMITS.values, "values");
    const parent = this.#open[this.#open.length - 1];
    const key = this.#key;
    if (!parent) this.result = value;
    else if (Array.isArray(parent))
      this.#limit(parent.push(value), JSON_LIMITS.listEntries, "entries in one list");
    else if (!(key in parent)) parent[key] = value;
    else if (Object.hasOwn(parent, key))
      throw new InputError(`${this.#where} has the key ${quote(key)} twice. Remove one.`);
    // Assigning to an inherited name, such as __proto__, would not make a property.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  }

  #limit(count: number, most: number, things: string): void {
    if (count > most && this.#isLimited)
      throw new InputError(
        `${this.#where} has more than ${most} ${things}, which is the limit. Send less.`,
        413,
      );
  }
}

/** JSON as people write it, with comments and trailing commas. The caller limits the text's length. */
export function parseJson(text: string, where: string): unknown {
  const builder = new JsonBuilder(where, false);
  const reader = new JsonReader(builder, where);
  reader.writeText(text);
  reader.end();
  return builder.result;
}
