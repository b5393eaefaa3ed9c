import type { Assets, ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import { sameName } from "../store/layout";
import type { Draft, Store } from "../store/store";
import { decodeUtf8 } from "../text/utf8";
import { PackageImporter } from "./package-importer";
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

/** The built-in patterns and the owner's own. Names match in any letter case, and the owner's comes first. */
export class PatternLibrary {
  readonly #core: Core;
  readonly #store: Store;
  readonly #assets: Assets;
  /** Each between two line ends: one string takes far less heap than a list, and is searched natively. */
  #builtInNames = "\n";

  constructor(core: Core, store: Store, assets: Assets) {
    this.#core = core;
    this.#store = store;
    this.#assets = assets;
    for (const { name } of this.#builtIns()) this.#builtInNames += `${name}\n`;
  }

  /** The built-ins, which keep their places, and then the owner's. */
  names(): string[] {
    const own = this.#store.names("pattern").filter((name) => !this.#findBuiltIn(name));
    return this.#builtInNames.split("\n").slice(1, -1).concat(own);
  }

  /** The spelling that `names` has. */
  find(name: string): string | undefined {
    return this.#findBuiltIn(name) ?? this.#store.find("pattern", name);
  }

  has(name: string): boolean {
    return this.find(name) !== undefined;
  }

  *entries(): Generator<PatternEntry, void> {
    const own = this.#store.names("pattern");
    const hiding = own.filter((name) => this.#findBuiltIn(name));
    for (const { name, description } of this.#builtIns())
      yield hiding.some((other) => sameName(name, other))
        ? { name, builtIn: false, hidesBuiltIn: true }
        : { name, description, builtIn: true };
    for (const name of own) if (!hiding.includes(name)) yield { name, builtIn: false };
  }

  program(name: string): Uint8Array {
    const source = this.programSource(name);
    return source.read(0, source.size);
  }

  programSource(name: string, builtInOnly = false): ByteSource {
    const stored = builtInOnly ? undefined : this.#store.open("pattern", name);
    return stored ? programIn(stored) : this.#openBuiltIn(name, "bin");
  }

  /** The package's JSON, a part at a time. */
  packageParts(name: string, builtInOnly = false): Iterable<string | Uint8Array> {
    const stored = builtInOnly ? undefined : this.#store.open("pattern", name);
    if (stored) return packageParts(stored);
    return builtInPackageParts(this.#openBuiltIn(name, "bin"), this.#openBuiltIn(name, "json"));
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
    const at = name.includes("\n")
      ? -1
      : this.#builtInNames.toLowerCase().indexOf(`\n${name.toLowerCase()}\n`);
    return at < 0 ? undefined : this.#builtInNames.slice(at + 1, at + 1 + name.length);
  }

  #openBuiltIn(name: string, extension: string): ByteSource {
    const builtIn = this.#findBuiltIn(name);
    const source = builtIn && this.#assets.open(`pattern-${builtIn}.${extension}`);
    if (!source) throw this.#unknown(name);
    return source;
  }

  #unknown(name: string): InputError {
    // Comparing with every name would cost a board several frames.
    const alike = this.names().filter(
      (known) => sameName(known[0], name.slice(0, 1)) && !sameName(known, name),
    );
    const advice = alike.length
      ? `Did you mean ${quote(nearest(name, alike))}?`
      : "See /api/patterns for the list.";
    return new InputError(`There is no pattern ${quote(name)}. ${advice}`, 404);
  }

  /** A line of the file at a time, since the whole list would take a tenth of the XS heap. */
  *#builtIns(): Generator<{ name: string; description: string }, void> {
    const source = this.#assets.open("patterns.json");
    for (let at = 0; source && at < source.size;) {
      const piece = source.read(at, Math.min(LONGEST_INDEX_LINE, source.size - at));
      const end = piece.indexOf(LINE_FEED);
      at += end + 1 || source.size;
      // Each line starts with the list's bracket or a comma.
      if (end > 1) yield JSON.parse(decodeUtf8(piece.subarray(1, end)) ?? "");
    }
  }
}
