import { readColor } from "../engine/control";
import { isBuiltInPalette, PALETTES } from "../engine/palettes";
import type { Store } from "../store/store";
import { InputError } from "../text/errors";
import { quote, readList, readText } from "../text/fields";
import { listShape, PLAIN, type Shape } from "../text/shape";
import { notFound } from "./saved-items";

/** As in pw_program.h. */
export const MAX_STOPS = 16;
export const LONGEST_PALETTE_NAME = 32;
export const PALETTE_SHAPE: Shape = listShape(PLAIN, 2, MAX_STOPS);

export function readPalette(raw: unknown): string[] {
  return readList(raw, "The palette", 2, MAX_STOPS).map((stop, at) =>
    readColor(stop, `The palette's colour ${at + 1}`, false),
  );
}

export function readPaletteName(typed: string): string {
  const name = readText(typed, "A palette's name", LONGEST_PALETTE_NAME);
  if (!isBuiltInPalette(name.toLowerCase())) return name;
  throw new InputError(`The palette ${quote(name)} is built in. Give yours another name.`, 409);
}

/** The owner's palettes. Each is a list of evenly spaced colours, as the built-in ones are. */
export class OwnPalettes {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The name as it was stored. */
  find(name: unknown): string | undefined {
    if (typeof name !== "string" || isBuiltInPalette(name)) return undefined;
    return this.#store.find("palette", name.trim());
  }

  stopsOf(name: string): readonly string[] | undefined {
    const stored = this.#store.read("palette", name, PALETTE_SHAPE);
    return stored === undefined ? undefined : readPalette(stored);
  }

  write(name: string, stops: readonly string[]): void {
    this.#store.write("palette", name, stops);
  }

  remove(name: string): void {
    if (!this.#store.remove("palette", readPaletteName(name)))
      throw notFound("palette", name, this.#store.names("palette"));
  }

  /** Each one's colours by its name, as JSON, after the built-in ones. */
  *jsonParts(): Generator<string, void> {
    const names = this.#store.names("palette");
    yield JSON.stringify(PALETTES).slice(0, -1);
    for (let at = 0; at < names.length; at++) yield this.#memberFor(names.at(at));
    yield "}";
  }

  #memberFor(name: string): string {
    const stops = this.stopsOf(name);
    return stops ? `,${JSON.stringify(name)}:${JSON.stringify(stops)}` : "";
  }
}
