import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { packageParts } from "../library/stored-pattern";
import { mapJsonParts } from "../map/stored-map";
import { DATA_KINDS, isNamed, type DataKind } from "../store/layout";
import { eachPiece, PIECE_BYTES, pieceOf, sourceOf } from "../board/sources";
import type { Store } from "../store/store";
import { JsonReader } from "../text/json-reader";
import type { Parts } from "../text/parts-reader";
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
  isDone = false;

  constructor(core: Core, kind: DataKind, name: string, stored: ByteSource) {
    this.#parts = valueParts(core, kind, stored)[Symbol.iterator]();
    this.#checksum = new EntryChecksum(core, name);
    this.#reader = new JsonReader(this.#checksum, `The stored ${kind}`);
  }

  /** The last part has the checksum. */
  nextPart(): string | Uint8Array {
    const { done, value } = this.#parts.next();
    if (done) {
      this.isDone = true;
      this.#reader.end();
      return `,"checksum":"${this.#checksum.end()}"}`;
    }
    const bytes = typeof value === "string" ? encodeUtf8(value) : value;
    for (let at = 0; at < bytes.length; at += READ_BYTES)
      this.#reader.write(bytes.subarray(at, at + READ_BYTES));
    return bytes;
  }
}

/** A backup of everything but the secrets, a part at a time, with an entry on each line. */
export function* backupParts(core: Core, store: Store): Parts {
  yield `{"format":"${BACKUP_FORMAT}","version":${BACKUP_VERSION},"entries":[`;
  let before = "\n";
  for (let kindAt = 0; kindAt < DATA_KINDS.length; kindAt++) {
    const kind = DATA_KINDS[kindAt];
    const names = isNamed(kind) ? store.names(kind) : undefined;
    for (let at = 0; at < (names?.length ?? 1); at++) {
      const name = names?.at(at) ?? "";
      const stored = store.open(kind, name);
      if (!stored) continue;
      const value = new Value(core, kind, name, stored);
      yield `${before}{"kind":"${kind}",${name && `"name":${JSON.stringify(name)},`}"value":`;
      while (!value.isDone) yield value.nextPart();
      before = ",\n";
    }
  }
  yield "\n]}\n";
}
