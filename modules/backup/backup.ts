import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { packageParts } from "../library/stored-pattern";
import { mapJsonParts } from "../map/stored-map";
import { DATA_KINDS, isNamed, type DataKind } from "../store/layout";
import { piecesOf } from "../store/sources";
import type { Store } from "../store/store";
import { JsonReader } from "../text/json-reader";
import { encodeUtf8 } from "../text/utf8";
import { BACKUP_FORMAT, BACKUP_VERSION, EntryChecksum } from "./format";

/** The reader and the checksum hold several copies of what they are given. */
const READ_BYTES = 256;

type Parts = Iterable<string | Uint8Array>;

function valueParts(kind: DataKind, stored: ByteSource): Parts {
  if (kind === "pattern") return packageParts(stored);
  return kind === "map" ? mapJsonParts(stored) : piecesOf(stored);
}

/** A backup of everything but the secrets, a part at a time, with an entry on each line. */
export function* backupParts(core: Core, store: Store): Parts {
  yield `{"format":"${BACKUP_FORMAT}","version":${BACKUP_VERSION},"entries":[`;
  let before = "\n";
  for (const kind of DATA_KINDS)
    for (const name of isNamed(kind) ? store.nameList(kind) : [""]) {
      const stored = store.open(kind, name);
      if (!stored) continue;
      // The state may be saved again at any moment, so it is taken at once.
      const value = kind === "state" ? [...piecesOf(stored)] : valueParts(kind, stored);
      yield `${before}{"kind":"${kind}",${name && `"name":${JSON.stringify(name)},`}"value":`;
      const checksum = new EntryChecksum(core, name);
      const reader = new JsonReader(checksum, `The stored ${kind}`);
      for (const part of value) {
        const bytes = typeof part === "string" ? encodeUtf8(part) : part;
        for (let at = 0; at < bytes.length; at += READ_BYTES)
          reader.write(bytes.subarray(at, at + READ_BYTES));
        yield bytes;
      }
      reader.end();
      yield `,"checksum":"${checksum.end()}"}`;
      before = ",\n";
    }
  yield "\n]}\n";
}
