import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import type { Core } from "../board/core";
import { PackageImporter } from "../library/package-importer";
import { MapImporter } from "../map/map-importer";
import type { DataKind } from "../store/layout";
import type { NewRecord, Replacement } from "../store/replacement";
import { writeJson } from "../text/json-parts";
import type { Shape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";
import { encodeUtf8 } from "../text/utf8";
import type { JsonHandler } from "../text/json-reader";
import { EntryChecksum } from "./format";

/** How the config, the state, a scene or a playlist is read. `check` looks at nothing that is stored now. */
export interface ValueRules {
  readonly shape: Shape;
  check(value: unknown): unknown;
}

export type RulesOf = (kind: DataKind) => ValueRules;

/** Checks one entry's value as it arrives, as its own route would, and writes it beside the data in use. */
export class EntryImporter implements JsonHandler {
  readonly #rules: ValueRules;
  readonly #where: string;
  readonly #record: NewRecord;
  readonly #checksum: EntryChecksum;
  readonly #handler: PackageImporter | MapImporter | ShapedBuilder;

  constructor(core: Core, rulesOf: RulesOf, replacement: Replacement, kind: DataKind, name: string) {
    const where = `The backup's ${kind}${name && ` ${quote(name)}`}`;
    this.#rules = rulesOf(kind);
    this.#where = where;
    this.#record = replacement.add(kind, name);
    this.#checksum = new EntryChecksum(core, name);
    if (kind === "pattern") this.#handler = new PackageImporter(core, this.#record, where);
    else
      this.#handler =
        kind === "map"
          ? new MapImporter(core, this.#record, where)
          : new ShapedBuilder(core, this.#rules.shape, `The ${kind}`);
  }

  open(isList: boolean): void {
    this.#checksum.open(isList);
    this.#naming(() => this.#handler.open(isList));
  }

  close(): void {
    this.#checksum.close();
    this.#naming(() => this.#handler.close());
  }

  key(name: string): void {
    this.#checksum.key(name);
    this.#naming(() => this.#handler.key(name));
  }

  value(value: number | boolean | null): void {
    this.#checksum.value(value);
    this.#naming(() => this.#handler.value(value));
  }

  text(piece: string, last: boolean): void {
    this.#checksum.text(piece, last);
    this.#naming(() => (this.#handler as JsonHandler).text(piece, last));
  }

  /** An entry that was edited on purpose has no checksum. */
  finish(checksum: unknown, id: number | undefined): void {
    if (checksum !== undefined && String(checksum).toLowerCase() !== this.#checksum.end(id ?? 0))
      throw new InputError(
        `${this.#where} does not match its checksum, so the file is damaged. If you edited it on purpose, remove its "checksum".`,
      );
    this.#naming(() => this.#check());
    this.#record.end(id);
  }

  /** Has an error in `step` name the entry. */
  #naming(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof InputError) || error.message.startsWith(this.#where)) throw error;
      throw new InputError(`${this.#where} cannot be restored. ${error.message}`, error.status);
    }
  }

  #check(): void {
    const handler = this.#handler;
    if (!(handler instanceof ShapedBuilder)) return void handler.finish();
    const { result } = handler;
    this.#rules.check(result);
    writeJson(result, (part) => this.#record.write(encodeUtf8(part)));
  }
}
