import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import type { Store } from "../store/store";
import type { ShowBoard } from "../frame/output-setup";
import { readName } from "./state";

const WORKING_BYTES = 4096;

export function notFound(kind: string, name: string, names: readonly string[]): InputError {
  const hint = names.length ? `Did you mean "${nearest(name, names)}"?` : "None has been saved.";
  return new InputError(`There is no ${kind} ${quote(name)}. ${hint}`, 404);
}

/** The stored scenes, or the stored playlists. */
export class SavedItems<Item> {
  readonly #board: ShowBoard;
  readonly #store: Store;
  readonly #kind: "scene" | "playlist";
  readonly #check: (raw: unknown) => Item;

  constructor(board: ShowBoard, store: Store, kind: "scene" | "playlist", check: (raw: unknown) => Item) {
    this.#board = board;
    this.#store = store;
    this.#kind = kind;
    this.#check = check;
  }

  names(): Iterable<string> {
    return this.#store.nameList(this.#kind);
  }

  /** The name as it was stored. */
  nameOf(typed: unknown): string {
    const name = readName(typed, this.#kind);
    const stored = this.#store.find(this.#kind, name);
    if (stored === undefined) throw notFound(this.#kind, name, [...this.names()]);
    return stored;
  }

  read(name: string): Item {
    const size = this.#store.open(this.#kind, name)?.size;
    if (size === undefined) throw notFound(this.#kind, name, [...this.names()]);
    // Its bytes and its text are in the heap together, and then its text and its objects.
    if (!(this.#board.hasRoom?.(3 * size + WORKING_BYTES, 2 * size + WORKING_BYTES / 2) ?? true))
      throw new InputError(
        `There is too little memory free to open the ${this.#kind} ${quote(name)}. Try again with fewer segments playing.`,
        413,
      );
    return this.#check(this.#store.read(this.#kind, name));
  }

  write(name: string, item: Item): void {
    this.#store.write(this.#kind, readName(name, `A ${this.#kind}'s name`), item);
  }

  remove(name: string): void {
    this.#store.remove(this.#kind, this.nameOf(name));
  }
}
