// A backup is JSON: {"format": "pixelwire-backup", "version": 2, "ids", "entries": [{"kind", "name", "id", "value", "checksum"}]}
// Version 1 has no ids and no favourites.
import type { Core } from "../board/core";
import { crc32, formatChecksum } from "../store/checksum";
import type { JsonHandler } from "../text/json-reader";
import { encodeUtf8 } from "../text/utf8";

export const BACKUP_FORMAT = "pixelwire-backup";
export const BACKUP_VERSION = 2;
/** Room for a full device's backup after an editor has indented it and saved it as UTF-16. */
export const MAX_BACKUP_BYTES = 8 * 1024 * 1024;

const GATHERED_CHARACTERS = 96;

/** An object that is open: the checksum of all before it, and the sum of those of its members so far. */
interface Members {
  readonly before: number;
  sum: number;
}

/** The checksum of what an entry says, so that spacing, comments, encoding and the keys' case and order do not alter it. */
export class EntryChecksum implements JsonHandler {
  readonly #core: Core;
  /** A list is undefined. */
  readonly #open: (Members | undefined)[] = [];
  #crc = 0;
  #text: string;

  constructor(core: Core, name: string) {
    this.#core = core;
    this.#text = `${name}=`;
  }

  open(isList: boolean): void {
    if (isList) this.#add("[");
    this.#open.push(isList ? undefined : { before: this.#take(), sum: 0 });
  }

  close(): void {
    const members = this.#open.pop();
    if (!members) return this.#add("]");
    const sum = (members.sum + this.#take()) >>> 0;
    this.#crc = members.before;
    this.#add(`{${sum}}`);
  }

  key(name: string): void {
    (this.#open[this.#open.length - 1] as Members).sum += this.#take();
    // Only in ASCII, since engines differ on the case of rare letters.
    this.#add(`${encodeUtf8(name).length === name.length ? name.toLowerCase() : name}:`);
  }

  value(value: number | boolean | null): void {
    this.#add(`${value},`);
  }

  text(piece: string, last: boolean): void {
    this.#add(last ? `${piece}"` : piece);
  }

  /** `id` is 0 for none. */
  end(id: number): string {
    if (id) this.#add(`#${id}`);
    return formatChecksum(this.#take());
  }

  #add(text: string): void {
    if ((this.#text += text).length >= GATHERED_CHARACTERS) this.#crc = this.#take();
  }

  /** The checksum so far. A new one starts. */
  #take(): number {
    const crc = crc32(this.#core, encodeUtf8(this.#text), this.#crc);
    this.#crc = 0;
    this.#text = "";
    return crc;
  }
}
