import type { NameList } from "../store/name-list";
import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { packageParts } from "../library/stored-pattern";
import { mapJsonParts } from "../map/stored-map";
import { DATA_KINDS, isNamed, type DataKind } from "../store/layout";
import { eachPiece, PIECE_BYTES, pieceOf, sourceOf } from "../board/sources";
import type { Store } from "../store/store";
import { JsonReader } from "../text/json-reader";
import { takePart, type Parts } from "../text/parts-reader";
import { encodeUtf8 } from "../text/utf8";
import { BACKUP_FORMAT, BACKUP_VERSION, EntryChecksum } from "./format";

/** The reader and the checksum hold several copies of what they are given. */
const READ_BYTES = 256;

function* pieces(source: ByteSource): Generator<Uint8Array, void> {
  for (let at = 0; at < source.size; at += PIECE_BYTES) yield pieceOf(source, at);
}

function valueParts(core: Core, kind: DataKind, stored: ByteSource): Parts {
  if (kind === "pattern") return packageParts(stored);
  if (kind === "map") return mapJsonParts(stored);
  if (kind !== "state") return pieces(stored);
  // The state may be saved again at any moment, so it is taken at once.
  const copy = core.offHeap(stored.size);
  eachPiece(stored, (piece, offset) => copy.set(piece, offset));
  return pieces(sourceOf(copy));
}

/** One entry's value on its way out. */
class Value {
  readonly #parts: Iterator<string | Uint8Array>;
  readonly #checksum: EntryChecksum;
  readonly #reader: JsonReader;
  readonly #id: number;
  isDone = false;

  constructor(core: Core, kind: DataKind, name: string, id: number, stored: ByteSource) {
    this.#id = id;
    this.#parts = valueParts(core, kind, stored)[Symbol.iterator]();
    this.#checksum = new EntryChecksum(core, name);
    this.#reader = new JsonReader(this.#checksum, `The stored ${kind}`, core);
  }

  /** The last part has the checksum. */
  nextPart(): string | Uint8Array {
    const value = takePart(this.#parts);
    if (value === undefined) {
      this.isDone = true;
      this.#reader.end();
      return `,"checksum":"${this.#checksum.end(this.#id)}"}`;
    }
    const bytes = typeof value === "string" ? encodeUtf8(value) : value;
    for (let at = 0; at < bytes.length; at += READ_BYTES)
      this.#reader.write(bytes.subarray(at, at + READ_BYTES));
    return bytes;
  }
}

/** The entries in turn. It is no generator, because one would keep all its locals on the heap while a client dawdles. */
class Entries {
  readonly #core: Core;
  readonly #store: Store;
  #kindAt = 0;
  #names: NameList | undefined;
  #nameAt = 0;
  #value: Value | undefined;

  constructor(core: Core, store: Store) {
    this.#core = core;
    this.#store = store;
  }

  next(): IteratorResult<string | Uint8Array> {
    const isFirst = !this.#value;
    if (this.#kindAt > DATA_KINDS.length) return { done: true, value: undefined };
    if (this.#value && !this.#value.isDone) return { value: this.#value.nextPart() };
    const entry = this.#openNext();
    const start = isFirst
      ? `{"format":"${BACKUP_FORMAT}","version":${BACKUP_VERSION},"ids":"${this.#store.ids}","entries":[`
      : "";
    if (entry) return { value: `${start || ","}\n${entry}` };
    this.#kindAt++;
    return { value: `${start}\n]}\n` };
  }

  /** The entry's text up to its value. Undefined after the last. */
  #openNext(): string | undefined {
    for (; this.#kindAt < DATA_KINDS.length; this.#kindAt++, this.#nameAt = 0) {
      const kind = DATA_KINDS[this.#kindAt];
      if (!this.#nameAt) this.#names = isNamed(kind) ? this.#store.names(kind) : undefined;
      while (this.#nameAt < (this.#names?.length ?? 1)) {
        const name = this.#names?.at(this.#nameAt) ?? "";
        const id = this.#names?.idAt(this.#nameAt) ?? 0;
        const stored = this.#store.open(kind, name);
        this.#nameAt++;
        if (!stored) continue;
        this.#value = new Value(this.#core, kind, name, id, stored);
        return `${JSON.stringify({ kind, name: name || undefined, id: id || undefined }).slice(0, -1)},"value":`;
      }
    }
    return undefined;
  }
}

/** A backup of everything but the secrets, a part at a time, with an entry on each line. */
export function backupParts(core: Core, store: Store): Parts {
  return { [Symbol.iterator]: () => new Entries(core, store) };
}
