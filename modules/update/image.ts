// An ESP-IDF application image (esp_app_format.h and esp_image_format.c):
//   a header of 24 bytes | segments, each an address, a length and its data | padding and a checksum byte, to a
//   multiple of 16 | the SHA-256 of all that
// A signed one goes on as esp_secure_boot_sig_block_t does: four zeros, then r and s over the whole image.
import type { Hasher } from "../board/crypto";
import { BOARD_IDS, BOARDS, type BoardId } from "../board/rules";
import { InputError } from "../text/errors";
import { concatBytes, sameBytes, viewOf } from "../text/bytes";
import { decodeUtf8 } from "../text/utf8";

const MAGIC = 0xe9;
const HEADER_BYTES = 24;
const CHIP_ID_AT = 12;
const HASH_APPENDED_AT = 23;
const MOST_SEGMENTS = 16;
const SEGMENT_HEADER_BYTES = 8;
const DIGEST_BYTES = 32;
export const SIGNATURE_BLOCK_BYTES = 68;

// The first segment starts with a description: esp_app_desc_t, or esp_bootloader_desc_t.
const DESCRIPTION_AT = HEADER_BYTES + SEGMENT_HEADER_BYTES;
const APPLICATION_MAGIC = 0xabcd5432;
const BOOTLOADER_MAGIC = 0x50;
const VERSION_AT = DESCRIPTION_AT + 16;
/** Enough to judge an image by, and no image is shorter. */
export const HEAD_BYTES = VERSION_AT + 32;

const ADVICE = 'Send the application image that "pixelwire build" makes.';

export function notAnImage(): InputError {
  return new InputError(`This is not an ESP32 firmware image. ${ADVICE}`);
}

function damaged(how: string): InputError {
  return new InputError(`The image ${how}. Build or download it again.`);
}

/** Checks an image's first `HEAD_BYTES`, for one board or for any, and gives the version that it states. */
export function readHead(head: Uint8Array, board?: BoardId): string {
  if (head.length < HEAD_BYTES || head[0] !== MAGIC || !head[1] || head[1] > MOST_SEGMENTS)
    throw notAnImage();
  const view = viewOf(head);
  const chipId = view.getUint16(CHIP_ID_AT, true);
  if (board && chipId !== BOARDS[board].imageChipId) {
    const other = BOARD_IDS.find((id) => BOARDS[id].imageChipId === chipId);
    const built = other ? `an ${BOARDS[other].name}` : `another chip (id ${chipId})`;
    throw new InputError(
      `The image is for ${built}, but this device is an ${BOARDS[board].name}. Build it with --board ${board}.`,
    );
  }
  const magic = view.getUint32(DESCRIPTION_AT, true);
  if ((magic & 0xffffff) === BOOTLOADER_MAGIC)
    throw new InputError(`This is a bootloader, or an image of the whole flash. ${ADVICE}`);
  if (head[HASH_APPENDED_AT] !== 1)
    throw new InputError(`The image has no SHA-256 to check it by. ${ADVICE}`);
  if (magic !== APPLICATION_MAGIC) return "";
  const version = head.subarray(VERSION_AT, HEAD_BYTES);
  return decodeUtf8(version.includes(0) ? version.subarray(0, version.indexOf(0)) : version) ?? "";
}

type Part = "header" | "segment header" | "segment" | "padding" | "digest" | "signature";

/** Follows an image's layout as it streams by, to find its end and compare its SHA-256. */
export class ImageChecker {
  /** The SHA-256 that the image carries, once it has been found right. */
  digest: Uint8Array = new Uint8Array(0);
  /** The image's bytes so far, without a signature. */
  size = 0;
  readonly #hasher: Hasher;
  readonly #capacity: number;
  #part: Part = "header";
  #left = HEADER_BYTES;
  #gathered: Uint8Array = new Uint8Array(0);
  #segmentsLeft = 0;

  constructor(hasher: Hasher, capacity: number) {
    this.#hasher = hasher;
    this.#capacity = capacity;
  }

  /** Returns as much of the chunk as belongs to the image itself. */
  write(chunk: Uint8Array): Uint8Array {
    let at = 0;
    while (at < chunk.length && this.#part !== "signature") {
      const piece = chunk.subarray(at, at + this.#left);
      if (this.#part !== "digest") this.#hasher.update(piece);
      if (this.#part !== "segment") this.#gathered = concatBytes([this.#gathered, piece]);
      at += piece.length;
      this.size += piece.length;
      if (!(this.#left -= piece.length)) this.#nextPart();
    }
    if (at === chunk.length) return chunk;
    this.#gathered = concatBytes([this.#gathered, chunk.subarray(at)]);
    if (this.#gathered.length > SIGNATURE_BLOCK_BYTES) throw this.#strayBytes();
    return chunk.subarray(0, at);
  }

  /** Gives the signature, r then s, if there is one. */
  end(): Uint8Array | undefined {
    if (this.#part !== "signature") throw damaged(`is cut short, after ${this.size} bytes`);
    const block = this.#gathered;
    if (!block.length) return undefined;
    if (block.length !== SIGNATURE_BLOCK_BYTES || viewOf(block).getUint32(0) !== 0) throw this.#strayBytes();
    return block.slice(4);
  }

  #nextPart(): void {
    const part = this.#part;
    const gathered = this.#gathered;
    if (part === "header") this.#segmentsLeft = gathered[1];
    if (part === "segment header") {
      const length = viewOf(gathered).getUint32(4, true);
      if (length % 4) throw damaged("is damaged: a segment's length is not a whole number of words");
      this.#expect("segment", length);
    } else if (part === "padding") {
      this.#expect("digest", DIGEST_BYTES);
    } else if (part === "digest") {
      if (!sameBytes(gathered, this.#hasher.digest()))
        throw damaged("is damaged: its SHA-256 does not match");
      this.digest = gathered;
      this.#expect("signature", 0);
    } else if (this.#segmentsLeft--) {
      this.#expect("segment header", SEGMENT_HEADER_BYTES);
    } else {
      this.#expect("padding", 16 - (this.size % 16));
    }
  }

  #expect(part: Part, length: number): void {
    if (this.size + length > this.#capacity)
      throw new InputError(
        `The image is larger than the ${this.#capacity} bytes of a firmware slot. ${ADVICE}`,
        413,
      );
    this.#part = part;
    this.#left = length;
    this.#gathered = new Uint8Array(0);
  }

  #strayBytes(): InputError {
    return new InputError(`The image is followed by bytes that are no signature. ${ADVICE}`);
  }
}
