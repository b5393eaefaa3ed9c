import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import { sameName } from "../store/layout";
import { NameList } from "../store/name-list";
import { eachRow, type Rows } from "../text/rows";
import type { Draft, Store } from "../store/store";
import { hasBuiltIn, readBuiltIn, type BuiltIn, type BuiltIns } from "./built-ins";
import { PackageImporter } from "./package-importer";
import { openPacked, type PackedKind } from "./packed-asset";
import { builtInPackageParts, packageParts, programIn } from "./stored-pattern";

export interface PatternEntry {
  readonly name: string;
  readonly description?: string;
  /** False for the owner's own. */
  readonly builtIn: boolean;
  /** The owner's pattern has a built-in's name. Deleting it brings the built-in back. */
  readonly hidesBuiltIn?: true;
}

function entryOf({ name, description }: BuiltIn, stored: NameList): PatternEntry {
  return stored.indexOf(name) < 0
    ? { name, description, builtIn: true }
    : { name, builtIn: false, hidesBuiltIn: true };
}

/** The built-in patterns and the owner's own. Names match in any letter case, and the owner's comes first. */
export class PatternLibrary {
  readonly builtIns: BuiltIns;
  readonly #core: Core;
  readonly #store: Store;

  constructor(core: Core, store: Store, builtIns: BuiltIns) {
    this.builtIns = builtIns;
    this.#core = core;
    this.#store = store;
  }

  /** The built-ins, and then the owner's. */
  names(): Rows<string> {
    const [builtIn, own] = [this.builtIns.names(), this.#store.names("pattern")];
    return {
      length: builtIn.length + own.length,
      at: (index) => builtIn[index] ?? own.at(index - builtIn.length),
    };
  }

  /** The spelling that `names` has. */
  find(name: string): string | undefined {
    return this.#findBuiltIn(name) ?? this.#store.find("pattern", name);
  }

  /** As `find`, for a name that must be there. */
  nameOf(typed: string): string {
    const name = this.find(typed);
    if (name === undefined) throw this.#unknown(typed);
    return name;
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** The list of `PatternEntry`, as JSON. */
  *entryParts(): Generator<string, void> {
    const index = this.builtIns.assets.open("patterns.json");
    const stored = this.#store.names("pattern");
    let before = "[";
    for (const place = { offset: 0 }; hasBuiltIn(index, place); before = ",")
      yield before + JSON.stringify(entryOf(readBuiltIn(index, place), stored));
    for (let at = 0; at < stored.length; at++) {
      if (this.builtIns.has(stored.at(at))) continue;
      yield before + JSON.stringify({ name: stored.at(at), builtIn: false });
      before = ",";
    }
    yield before === "[" ? "[]" : "]";
  }

  programSource(name: string, builtInOnly = false): ByteSource {
    const stored = builtInOnly ? undefined : this.#store.open("pattern", name);
    return stored ? programIn(stored) : this.#openBuiltIn(name, "program");
  }

  /** The package's JSON, a part at a time. */
  packageParts(name: string, builtInOnly = false): Iterable<string | Uint8Array> {
    const stored = builtInOnly ? undefined : this.#store.open("pattern", name);
    if (stored) return packageParts(stored);
    return builtInPackageParts(this.#openBuiltIn(name, "program"), this.#openBuiltIn(name, "text"));
  }

  /** Give the package to `importer`, and `finish` that before committing the draft. */
  receive(name: string): { importer: PackageImporter; draft: Draft } {
    const draft = this.#store.create("pattern", name);
    return { importer: new PackageImporter(this.#core, draft, "The pattern"), draft };
  }

  remove(name: string): void {
    if (this.#store.remove("pattern", name)) return;
    if (!this.#findBuiltIn(name)) throw this.#unknown(name);
    throw new InputError(
      `${quote(name)} is built in, so it cannot be deleted. Only your own patterns can.`,
      409,
    );
  }

  #findBuiltIn(name: string): string | undefined {
    return this.builtIns.has(name) ? name.toLowerCase() : undefined;
  }

  #openBuiltIn(name: string, kind: PackedKind): ByteSource {
    const builtIn = this.#findBuiltIn(name);
    const source = builtIn && openPacked(this.#core, this.builtIns.assets, builtIn, kind);
    if (!source) throw this.#unknown(name);
    return source;
  }

  #unknown(name: string): InputError {
    // Comparing with every name would take a board long.
    const alike = new NameList(this.#core);
    eachRow(
      this.names(),
      (known) => sameName(known[0], name.slice(0, 1)) && !sameName(known, name) && alike.add(known),
    );
    const advice = alike.length
      ? `Did you mean ${quote(nearest(name, alike))}?`
      : "See /api/patterns for the list.";
    return new InputError(`There is no pattern ${quote(name)}. ${advice}`, 404);
  }
}
