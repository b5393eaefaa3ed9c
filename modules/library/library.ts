import type { Assets, ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import { sameName } from "../store/layout";
import { NameList } from "../store/name-list";
import { eachRow, type Rows } from "../text/rows";
import type { Draft, Store } from "../store/store";
import { decodeUtf8 } from "../text/utf8";
import { PackageImporter } from "./package-importer";
import { openPacked, type PackedKind } from "./packed-asset";
import { builtInPackageParts, packageParts, programIn } from "./stored-pattern";

/** In bytes, of a built-in's line in patterns.json. */
export const LONGEST_INDEX_LINE = 256;
const LINE_FEED = 10;

export interface PatternEntry {
  readonly name: string;
  readonly description?: string;
  /** False for the owner's own. */
  readonly builtIn: boolean;
  /** The owner's pattern has a built-in's name. Deleting it brings the built-in back. */
  readonly hidesBuiltIn?: true;
}

interface BuiltIn {
  readonly name: string;
  readonly description: string;
}

/** The index has a line for each built-in, which starts with the list's bracket or a comma, and a last one of `]`. */
function hasBuiltIn(index: ByteSource | undefined, { offset }: { offset: number }): index is ByteSource {
  return !!index && offset + "[]\n".length < index.size;
}

/** Moves the offset on to the next line. */
function readBuiltIn(index: ByteSource, place: { offset: number }): BuiltIn {
  const piece = index.read(place.offset, Math.min(LONGEST_INDEX_LINE, index.size - place.offset));
  const end = piece.indexOf(LINE_FEED);
  place.offset += end + 1 || index.size;
  return JSON.parse(decodeUtf8(piece.subarray(1, end)) ?? "") as BuiltIn;
}

function entryOf({ name, description }: BuiltIn, stored: NameList): PatternEntry {
  return stored.indexOf(name) < 0
    ? { name, description, builtIn: true }
    : { name, builtIn: false, hidesBuiltIn: true };
}

/** The built-in patterns and the owner's own. Names match in any letter case, and the owner's comes first. */
export class PatternLibrary {
  readonly #core: Core;
  readonly #store: Store;
  readonly #assets: Assets;
  /** In lower case, each between two line ends: one string takes far less heap than a list, and is searched natively. */
  #builtInNames = "\n";
  #own: { readonly from: NameList; readonly names: NameList } | undefined;

  constructor(core: Core, store: Store, assets: Assets) {
    this.#core = core;
    this.#store = store;
    this.#assets = assets;
    const index = assets.open("patterns.json");
    for (const place = { offset: 0 }; hasBuiltIn(index, place);)
      this.#builtInNames += `${readBuiltIn(index, place).name}\n`;
  }

  builtInNames(): string[] {
    return this.#builtInNames.split("\n").slice(1, -1);
  }

  /** The owner's patterns, but for those that hide a built-in. */
  ownNames(): NameList {
    const stored = this.#store.names("pattern");
    if (this.#own?.from !== stored) {
      const names = new NameList(this.#core);
      eachRow(stored, (name) => this.#findBuiltIn(name) || names.add(name));
      this.#own = { from: stored, names };
    }
    return this.#own.names;
  }

  /** The built-ins, which keep their places, and then the owner's. */
  names(): Rows<string> {
    const [builtIn, own] = [this.builtInNames(), this.ownNames()];
    return {
      length: builtIn.length + own.length,
      at: (index) => builtIn[index] ?? own.at(index - builtIn.length),
    };
  }

  /** A pattern's place in `names`, or -1. */
  indexOf(name: string): number {
    const at = this.#offsetOfBuiltIn(name);
    const placeOf = (offset: number): number =>
      this.#builtInNames.slice(0, offset + 1).split("\n").length - 2;
    if (at >= 0) return placeOf(at);
    const own = this.ownNames().indexOf(name);
    return own < 0 ? -1 : placeOf(this.#builtInNames.length) + own;
  }

  /** The spelling that `names` has. */
  find(name: string): string | undefined {
    return this.#findBuiltIn(name) ?? this.#store.find("pattern", name);
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  /** The list of `PatternEntry`, as JSON. */
  *entryParts(): Generator<string, void> {
    const index = this.#assets.open("patterns.json");
    const stored = this.#store.names("pattern");
    const own = this.ownNames();
    let before = "[";
    for (const place = { offset: 0 }; hasBuiltIn(index, place); before = ",")
      yield before + JSON.stringify(entryOf(readBuiltIn(index, place), stored));
    for (let at = 0; at < own.length; at++, before = ",")
      yield before + JSON.stringify({ name: own.at(at), builtIn: false });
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

  #offsetOfBuiltIn(name: string): number {
    return name.includes("\n") ? -1 : this.#builtInNames.indexOf(`\n${name.toLowerCase()}\n`);
  }

  #findBuiltIn(name: string): string | undefined {
    return this.#offsetOfBuiltIn(name) < 0 ? undefined : name.toLowerCase();
  }

  #openBuiltIn(name: string, kind: PackedKind): ByteSource {
    const builtIn = this.#findBuiltIn(name);
    const source = builtIn && openPacked(this.#core, this.#assets, builtIn, kind);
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
