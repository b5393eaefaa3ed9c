import { InputError } from "../text/errors";
import { JsonReader } from "../text/json-reader";
import type { OffHeap } from "../text/off-heap";
import { adviceForMapText } from "../text/other-files";
import { decodeLatin1 } from "../text/utf8";
import { MapImporter } from "./map-importer";

const SNIFFED_BYTES = 400;

/** Reads a map file's bytes. A file of another kind that we know is named, in place of its first fault as JSON. */
export class MapReader {
  readonly importer: MapImporter;
  readonly #reader: JsonReader;
  readonly #where: string;

  constructor(memory: OffHeap, draft: { write(bytes: Uint8Array): void }, where: string) {
    this.importer = new MapImporter(memory, draft, where);
    this.#reader = new JsonReader(this.importer, where, memory);
    this.#where = where;
  }

  write(bytes: Uint8Array): void {
    try {
      this.#reader.write(bytes);
    } catch (error) {
      if (this.importer.hasBegun) throw error;
      // Without its zeros, UTF-16 reads as ASCII.
      const advice = adviceForMapText(decodeLatin1(bytes.subarray(0, SNIFFED_BYTES).filter(Boolean)));
      throw advice ? new InputError(`${this.#where} is not JSON. ${advice}`) : error;
    }
  }

  end(): void {
    this.#reader.end();
  }
}
