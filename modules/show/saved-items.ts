import type { NameList } from "../store/name-list";
import type { Store } from "../store/store";
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import type { Rows } from "../text/rows";
import type { Shape } from "../text/shape";
import { readName } from "./state";

export function notFound(kind: string, name: string, names: Rows<string>): InputError {
  const hint = names.length ? `Did you mean "${nearest(name, names)}"?` : "None has been saved.";
  return new InputError(`There is no ${kind} ${quote(name)}. ${hint}`, 404);
}

/** The stored scenes, or the stored playlists. */
export class SavedItems<Item> {
  readonly #store: Store;
  readonly #kind: "scene" | "playlist";
  readonly #shape: Shape;
  readonly #check: (raw: unknown) => Item;

  constructor(store: Store, kind: "scene" | "playlist", shape: Shape, check: (raw: unknown) => Item) {
    this.#store = store;
    this.#kind = kind;
    this.#shape = shape;
    this.#check = check;
  }

  names(): NameList {
    return this.#store.names(this.#kind);
  }

  /** The name as it was stored. */
  nameOf(typed: unknown): string {
    const name = readName(typed, this.#kind);
    const stored = this.#store.find(this.#kind, name);
    if (stored === undefined) throw notFound(this.#kind, name, this.names());
    return stored;
  }

  read(name: string): Item {
    const item = this.find(name);
    if (item === undefined) throw notFound(this.#kind, name, this.names());
    return item;
  }

  /** For a name that may have gone, or be none. */
  find(name: unknown): Item | undefined {
    const stored = typeof name === "string" ? this.#store.read(this.#kind, name, this.#shape) : undefined;
    return stored === undefined ? undefined : this.#check(stored);
  }

  /** `name` has passed `readName`. */
  write(name: string, item: Item, id?: number): void {
    this.#store.write(this.#kind, name, item, id);
  }

  remove(name: string): void {
    this.#store.remove(this.#kind, this.nameOf(name));
  }
}
