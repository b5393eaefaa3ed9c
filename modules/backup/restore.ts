import { InputError } from "../text/errors";
import { quote, readChoice, readInteger, readText } from "../text/fields";
import type { Core } from "../board/core";
import type { Store } from "../store/store";
import { readPaletteName } from "../show/own-palettes";
import { MAX_NAME_LENGTH } from "../show/state";
import { FIRST_OWN_EFFECT_ID, hasId, LAST_EFFECT_ID, LAST_PRESET_ID } from "../store/ids";
import { DATA_KINDS, isNamed, LONGEST_NAME, type DataKind } from "../store/layout";
import type { Replacement } from "../store/replacement";
import type { JsonHandler } from "../text/json-reader";
import { adviceForKey } from "../text/other-files";
import { EntryImporter, type RulesOf } from "./entry-importer";
import { BACKUP_FORMAT, BACKUP_VERSION } from "./format";

// How many brackets are open inside each part.
const IN_FILE = 1;
const IN_LIST = 2;
const IN_ENTRY = 3;
const NEEDED_KEYS = Object.freeze(["format", "version", "entries"]);
const FILE_KEYS = Object.freeze([...NEEDED_KEYS, "ids"]);
const ENTRY_KEYS = Object.freeze(["kind", "name", "id", "value", "checksum"]);
const LONGEST_FIELD = 4 * LONGEST_NAME;

function notABackup(advice = 'Use a file from "pixelwire backup" or from the page.'): InputError {
  return new InputError(`This is not a Pixelwire backup. ${advice}`);
}

/** Reads a backup. Nothing changes until all of it has been checked and `commit` is called. */
export class Restore implements JsonHandler {
  readonly #core: Core;
  readonly #rulesOf: RulesOf;
  readonly #replacement: Replacement;
  readonly #file: Record<string, unknown> = {};
  #entry: Record<string, unknown> = {};
  #importer: EntryImporter | undefined;
  #depth = 0;
  #key = "";
  #text = "";
  #entries = 0;

  constructor(core: Core, store: Store, rulesOf: RulesOf) {
    this.#core = core;
    this.#rulesOf = rulesOf;
    this.#replacement = store.replaceData();
  }

  open(isList: boolean): void {
    const importer = this.#valueImporter();
    const depth = ++this.#depth;
    if (importer) return importer.open(isList);
    if (depth > IN_ENTRY || isList !== (depth === IN_LIST) || (isList && this.#key !== "entries"))
      throw notABackup();
    this.#entry = {};
  }

  close(): void {
    const depth = this.#depth--;
    if (depth > IN_ENTRY) return this.#importer?.close();
    if (depth < IN_ENTRY) return;
    if (!this.#importer)
      throw new InputError(`Entry ${this.#entries + 1} of the backup has no "value". Remove the entry.`);
    this.#importer.finish(this.#entry.checksum, this.#readId());
    this.#importer = undefined;
    this.#entries++;
  }

  key(name: string): void {
    if (this.#depth > IN_ENTRY) return this.#importer?.key(name);
    const key = (this.#key = name.toLowerCase());
    const [fields, known] = this.#depth === IN_FILE ? [this.#file, FILE_KEYS] : [this.#entry, ENTRY_KEYS];
    if (!known.includes(key)) throw notABackup(adviceForKey(key));
    if (key in fields) throw notABackup();
    fields[key] = null;
    if (key !== "value") return;
    const where = `In entry ${this.#entries + 1} of the backup, before "value",`;
    const kind = (this.#entry.kind = readChoice(this.#entry.kind, `${where} "kind"`, DATA_KINDS));
    // A scene or a playlist with a name that its routes refuse could be neither used nor deleted.
    const longest = kind === "scene" || kind === "playlist" ? MAX_NAME_LENGTH : LONGEST_NAME;
    const entryName = isNamed(kind) ? readText(this.#entry.name, `${where} "name"`, longest) : "";
    if (kind === "palette") readPaletteName(entryName);
    this.#importer = new EntryImporter(this.#core, this.#rulesOf, this.#replacement, kind, entryName);
  }

  value(value: number | boolean | null): void {
    const importer = this.#valueImporter();
    if (importer) importer.value(value);
    else this.#field(value);
  }

  text(piece: string, last: boolean): void {
    const importer = this.#valueImporter();
    if (importer) return importer.text(piece, last);
    const text = this.#text + piece;
    if (text.length > LONGEST_FIELD) throw notABackup();
    this.#text = last ? "" : text;
    if (last) this.#field(text);
  }

  /** Gives the number of entries. */
  commit(): number {
    if (!NEEDED_KEYS.every((key) => key in this.#file)) throw notABackup();
    this.#replacement.commit();
    return this.#entries;
  }

  abort(): void {
    this.#replacement.abort();
  }

  #readId(): number | undefined {
    const { kind, id } = this.#entry;
    if (id === undefined || !hasId(kind as DataKind)) return undefined;
    const where = `In entry ${this.#entries + 1} of the backup, "id"`;
    return kind === "pattern"
      ? readInteger(id, where, FIRST_OWN_EFFECT_ID, LAST_EFFECT_ID)
      : readInteger(id, where, 1, LAST_PRESET_ID);
  }

  #valueImporter(): EntryImporter | undefined {
    return this.#depth >= IN_ENTRY && this.#key === "value" ? this.#importer : undefined;
  }

  #field(value: unknown): void {
    const key = this.#key;
    if (this.#depth === IN_ENTRY) this.#entry[key] = value;
    else if (this.#depth !== IN_FILE || key === "entries") throw notABackup();
    else if (key === "format" && String(value).toLowerCase() !== BACKUP_FORMAT) throw notABackup();
    else if (key === "ids") this.#replacement.ids.merge(String(value));
    else if (key === "version" && String(value) === "1") this.#replacement.numberAsVersion1();
    else if (key === "version" && String(value) !== String(BACKUP_VERSION))
      throw new InputError(
        `The backup has format version ${quote(value)}, and this firmware reads up to ${BACKUP_VERSION}. Update the firmware first.`,
      );
  }
}
