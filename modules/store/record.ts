// A stored file is one or more records. A record is its content, its name in UTF-8, and twelve bytes, little-endian:
//   content length (4) | name length (2) | 0x50 | format version | CRC-32 of all that comes before it (4)
// In format 2, which records with a name have, four more stand before those:
//   id (2) | the content's length when unpacked, or 0 if it is not packed (2)
// They come last because content is streamed, so a file is read from its end.
import type { ByteSource } from "../board/storage";
import type { Core } from "../board/core";
import { concatBytes, viewOf } from "../text/bytes";
import { decodeUtf8, encodeUtf8 } from "../text/utf8";
import { crc32 } from "./checksum";
import { sameName } from "./layout";
import { eachPiece, partOf, PIECE_BYTES } from "../board/sources";

const TRAILER_BYTES = 12;
const NUMBERS_BYTES = 4;
const CHECKSUM_BYTES = 4;
const MARK = 0x50;
const MARK_FROM_END = 6;
const MOST_NAME_BYTES = 256;

export interface Label {
  readonly name: string;
  /** 0 for none. */
  readonly id: number;
  readonly unpackedSize: number;
  readonly contentSize: number;
}

export interface StoredRecord extends Label {
  readonly checksum: number;
  /** Where it lies in its file. */
  readonly start: number;
  readonly size: number;
}

/** A record with no name stays in format 1, which firmware that is rolled back to can read. */
export function trailerOf(core: Core, label: Label, contentChecksum: number): Uint8Array {
  const name = encodeUtf8(label.name);
  const bytes = concatBytes([name, new Uint8Array((name.length && NUMBERS_BYTES) + TRAILER_BYTES)]);
  const view = viewOf(bytes);
  const at = bytes.length - TRAILER_BYTES;
  if (name.length) view.setUint32(name.length, label.id + label.unpackedSize * 0x10000, true);
  view.setUint32(at, label.contentSize, true);
  view.setUint16(at + 4, name.length, true);
  view.setUint8(at + 6, MARK);
  view.setUint8(at + 7, name.length ? 2 : 1);
  view.setUint32(at + 8, crc32(core, bytes.subarray(0, -CHECKSUM_BYTES), contentChecksum), true);
  return bytes;
}

/** The record that ends at `end`, or undefined if none does. Its checksum is not compared. */
function recordBefore(file: ByteSource, end: number): StoredRecord | undefined {
  if (end < TRAILER_BYTES) return undefined;
  const length = Math.min(end, MOST_NAME_BYTES + NUMBERS_BYTES + TRAILER_BYTES);
  const tail = file.read(end - length, length);
  const view = viewOf(tail);
  const at = length - TRAILER_BYTES;
  const version = tail[at + 7];
  const contentSize = view.getUint32(at, true);
  const nameSize = view.getUint16(at + 4, true);
  const nameEnd = version === 2 ? at - NUMBERS_BYTES : at;
  const size = contentSize + nameSize + length - nameEnd;
  if (tail[at + 6] !== MARK || (version !== 1 && version !== 2) || nameSize > nameEnd || size > end)
    return undefined;
  const name = nameSize ? decodeUtf8(tail.subarray(nameEnd - nameSize, nameEnd)) : "";
  if (name === undefined) return undefined;
  const numbers = version === 2 ? view.getUint32(nameEnd, true) : 0;
  const checksum = view.getUint32(at + 8, true);
  return {
    name,
    id: numbers & 0xffff,
    unpackedSize: numbers >>> 16,
    contentSize,
    checksum,
    start: end - size,
    size,
  };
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

/** The last place before `end` at which a record may end, or 0. */
function earlierEnd(file: ByteSource, end: number): number {
  for (let to = end - MARK_FROM_END; to > 0; to -= PIECE_BYTES) {
    const from = Math.max(0, to - PIECE_BYTES);
    const at = file.read(from, to - from).lastIndexOf(MARK);
    if (at >= 0) return from + at + MARK_FROM_END;
  }
  return 0;
}

/** Visits each record that matches its checksum, past any damage, and says whether they fill the file. */
export function visitIntact(core: Core, file: ByteSource, visit: (record: StoredRecord) => void): boolean {
  let isWhole = file.size > 0;
  for (let end = file.size; end > 0;) {
    const record = recordBefore(file, end);
    if (record && isIntact(core, file, record)) {
      visit(record);
      end = record.start;
    } else {
      isWhole = false;
      end = earlierEnd(file, end);
    }
  }
  return isWhole;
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
