import type { Board } from "../board/board";
import type { Hasher } from "../board/crypto";
import type { ImageWriter } from "../board/firmware-slots";
import type { BoardId } from "../board/rules";
import { InputError, messageOf } from "../text/errors";
import { concatBytes } from "../text/bytes";
import { encodeHex } from "../text/hex";
import { HEAD_BYTES, ImageChecker, notAnImage, readHead } from "./image";
import { isSignedBy, type InstalledKey } from "./owner-key";

export interface ImageSummary {
  /** As the image states it. It may be empty. */
  readonly version: string;
  readonly sha256: string;
}

/** One image on its way into the spare slot, which is left alone until the image's head has passed. */
export class Upload {
  readonly #board: Board;
  readonly #model: BoardId;
  readonly #checker: ImageChecker;
  readonly #signed: { readonly key: InstalledKey; readonly hasher: Hasher } | undefined;
  #head: Uint8Array = new Uint8Array(0);
  #version = "";
  #writer: ImageWriter | undefined;

  constructor(board: Board, model: BoardId, key: InstalledKey | undefined) {
    this.#board = board;
    this.#model = model;
    this.#checker = new ImageChecker(board.crypto.sha256(), board.slots.capacity);
    this.#signed = key && { key, hasher: board.crypto.sha256() };
  }

  write(chunk: Uint8Array): void {
    if (!this.#writer) {
      chunk = this.#head = concatBytes([this.#head, chunk]);
      if (chunk.length < HEAD_BYTES) return;
      this.#head = new Uint8Array(0);
      this.#version = readHead(chunk, this.#model);
      this.#writer = this.#board.slots.begin();
    }
    const image = this.#checker.write(chunk);
    if (!image.length) return;
    this.#signed?.hasher.update(image);
    this.#writer.write(image);
  }

  /** Throws unless all of the image has come, and may run here. */
  verify(): ImageSummary {
    if (!this.#writer) throw notAnImage();
    const signature = this.#checker.end();
    const signed = this.#signed;
    if (signed && !isSignedBy(this.#board.crypto, signed.key, signed.hasher.digest(), signature)) {
      const cause = signature
        ? "The image's signature is not from this device's key"
        : "This device takes only signed firmware";
      throw new InputError(`${cause}. Sign it with "pixelwire update --key FILE".`, 403);
    }
    return { version: this.#version, sha256: encodeHex(this.#checker.digest) };
  }

  activate(): void {
    const writer = this.#writer;
    try {
      writer?.activate();
      this.#writer = undefined;
    } catch (error) {
      // ESP-IDF looks further, at the chip's revision and each segment's address.
      throw new InputError(
        `The device would not take the image (${messageOf(error)}). Build it again for this board.`,
      );
    }
  }

  /** The key that was installed when the upload began. */
  get key(): InstalledKey | undefined {
    return this.#signed?.key;
  }

  abort(): void {
    this.#writer?.abort();
    this.#writer = undefined;
  }
}
