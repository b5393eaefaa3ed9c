import { keyTwice } from "./fields";
import { JsonReader, type JsonHandler } from "./json-reader";

type Container = unknown[] | Record<string, unknown>;

/** Builds the value that a `JsonReader` describes, whatever its size. It is for computers; a device has `ShapedBuilder`. */
export class JsonBuilder implements JsonHandler {
  /** Undefined until something has been read. */
  result: unknown;
  readonly #where: string;
  readonly #open: Container[] = [];
  #key = "";
  #text = "";

  constructor(where: string) {
    this.#where = where;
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
    this.#key = name;
  }

  text(piece: string, last: boolean): void {
    const text = this.#text + piece;
    this.#text = last ? "" : text;
    if (last) this.value(text);
  }

  value(value: unknown): void {
    const parent = this.#open[this.#open.length - 1];
    const key = this.#key;
    if (!parent) this.result = value;
    else if (Array.isArray(parent)) parent.push(value);
    else if (!(key in parent)) parent[key] = value;
    else if (Object.hasOwn(parent, key)) throw keyTwice(this.#where, key);
    // Assigning to an inherited name, such as __proto__, would not make a property.
    else Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
  }
}

/** JSON as people write it, with comments and trailing commas. The caller limits the text's length. */
export function parseJson(text: string, where: string): unknown {
  const builder = new JsonBuilder(where);
  const reader = new JsonReader(builder, where);
  reader.writeText(text);
  reader.end();
  return builder.result;
}
