import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import type { Device } from "../device/device";
import { PackageImporter } from "../library/package-importer";
import { MapImporter } from "../map/map-importer";
import type { DataKind } from "../store/layout";
import { encodeValue } from "../store/record-writer";
import type { Replacement } from "../store/replacement";
import { JsonBuilder } from "../text/json";
import type { JsonHandler } from "../text/json-reader";
import { EntryChecksum } from "./format";

/** Checks one entry's value as it arrives, as its own route would, and writes it beside the data in use. */
export class EntryImporter implements JsonHandler {
  readonly #device: Device;
  readonly #kind: DataKind;
  readonly #where: string;
  readonly #record: ReturnType<Replacement["add"]>;
  readonly #checksum: EntryChecksum;
  readonly #handler: PackageImporter | MapImporter | JsonBuilder;

  constructor(device: Device, replacement: Replacement, kind: DataKind, name: string) {
    const { core } = device.board;
    const where = `The backup's ${kind}${name && ` ${quote(name)}`}`;
    this.#device = device;
    this.#kind = kind;
    this.#where = where;
    this.#record = replacement.add(kind, name);
    this.#checksum = new EntryChecksum(core, name);
    if (kind === "pattern") this.#handler = new PackageImporter(core, this.#record, where);
    else this.#handler = kind === "map" ? new MapImporter(this.#record, where) : new JsonBuilder(where);
  }

  open(isList: boolean): void {
    this.#checksum.open(isList);
    this.#handler.open(isList);
  }

  close(): void {
    this.#checksum.close();
    this.#handler.close();
  }

  key(name: string): void {
    this.#checksum.key(name);
    this.#handler.key(name);
  }

  value(value: number | boolean | null): void {
    this.#checksum.value(value);
    this.#handler.value(value);
  }

  text(piece: string, last: boolean): void {
    this.#checksum.text(piece, last);
    (this.#handler as JsonHandler).text(piece, last);
  }

  /** An entry that was edited on purpose has no checksum. */
  finish(checksum: unknown): void {
    if (checksum !== undefined && String(checksum).toLowerCase() !== this.#checksum.end())
      throw new InputError(
        `${this.#where} does not match its checksum, so the file is damaged. If you edited it on purpose, remove its "checksum".`,
      );
    try {
      this.#check();
    } catch (error) {
      if (!(error instanceof InputError) || error.message.startsWith(this.#where)) throw error;
      throw new InputError(`${this.#where} cannot be restored. ${error.message}`, error.status);
    }
    this.#record.end();
  }

  release(): void {
    if (this.#handler instanceof PackageImporter) this.#handler.release();
  }

  #check(): void {
    const handler = this.#handler;
    if (!(handler instanceof JsonBuilder)) return void handler.finish();
    this.#device.check(this.#kind, handler.result);
    this.#record.write(encodeValue(this.#kind, handler.result));
  }
}
