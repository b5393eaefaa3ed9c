// A stored file is one or more records. A record is its content, its name in UTF-8, and twelve bytes, little-endian:
//   content length (4) | name length (2) | 0x50 | format version | CRC-32 of all that comes before it (4)
// Those come last because content is streamed, so a file is read from its end.
import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { concatBytes, viewOf } from "../text/bytes";
import { decodeUtf8, encodeUtf8 } from "../text/utf8";
import { crc32 } from "./checksum";
import { sameName } from "./layout";
import { eachPiece, partOf } from "../board/sources";

const TRAILER_BYTES = 12;
const CHECKSUM_BYTES = 4;
const MARK = 0x50;
const VERSION = 1;
const MOST_NAME_BYTES = 256;

export interface StoredRecord {
  readonly name: string;
  readonly checksum: number;
  /** Where it lies in its file. */
  readonly start: number;
  readonly size: number;
  readonly contentSize: number;
}

/** What ends a record whose content has the given length and checksum. */
export function trailerOf(
  core: Core,
  name: string,
  contentSize: number,
  contentChecksum: number,
): Uint8Array {
  const nameBytes = encodeUtf8(name);
  const bytes = concatBytes([nameBytes, new Uint8Array(TRAILER_BYTES)]);
  const view = viewOf(bytes.subarray(nameBytes.length));
  view.setUint32(0, contentSize, true);
  view.setUint16(4, nameBytes.length, true);
  view.setUint8(6, MARK);
  view.setUint8(7, VERSION);
  view.setUint32(8, crc32(core, bytes.subarray(0, -CHECKSUM_BYTES), contentChecksum), true);
  return bytes;
}

/** The record that ends at `end`, or undefined if none does. Its checksum is not compared. */
function recordBefore(file: ByteSource, end: number): StoredRecord | undefined {
  if (end < TRAILER_BYTES) return undefined;
  const view = viewOf(file.read(end - TRAILER_BYTES, TRAILER_BYTES));
  const contentSize = view.getUint32(0, true);
  const nameSize = view.getUint16(4, true);
  const size = contentSize + nameSize + TRAILER_BYTES;
  if (view.getUint8(6) !== MARK || view.getUint8(7) !== VERSION || nameSize > MOST_NAME_BYTES || size > end)
    return undefined;
  const start = end - size;
  const name = nameSize ? decodeUtf8(file.read(start + contentSize, nameSize)) : "";
  return name === undefined
    ? undefined
    : { name, checksum: view.getUint32(8, true), start, size, contentSize };
}

/**
 * Visits a file's records as far as they can be followed, and says whether they fill it.
 * There is no list of them, since a hundred would take a fifth of the XS heap.
 */
export function visitRecords(file: ByteSource, visit: (record: StoredRecord) => void): boolean {
  let end = file.size;
  for (let record = recordBefore(file, end); record; record = recordBefore(file, end)) {
    visit(record);
    end = record.start;
  }
  return end === 0 && file.size > 0;
}

/** Its checksum is not compared. */
export function findRecord(file: ByteSource | undefined, name: string): StoredRecord | undefined {
  let record = file && recordBefore(file, file.size);
  while (file && record && !sameName(record.name, name)) record = recordBefore(file, record.start);
  return record;
}

export function isIntact(core: Core, file: ByteSource, record: StoredRecord): boolean {
  let checksum = 0;
  eachPiece(partOf(file, record.start, record.size - CHECKSUM_BYTES), (piece) => {
    checksum = crc32(core, piece, checksum);
  });
  return checksum === record.checksum;
}
