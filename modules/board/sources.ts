import type { Core, Pointer } from "./core";
import type { ByteSource } from "./storage";

/** A multiple of three, so that each piece is whole base64. */
export const PIECE_BYTES = 768;

class Part implements ByteSource {
  readonly size: number;
  readonly #source: ByteSource;
  readonly #start: number;

  constructor(source: ByteSource, start: number, size: number) {
    this.size = size;
    this.#source = source;
    this.#start = start;
  }

  read(offset: number, length: number): Uint8Array {
    return this.#source.read(this.#start + offset, Math.max(0, Math.min(length, this.size - offset)));
  }
}

export function partOf(source: ByteSource, start: number, size: number): ByteSource {
  return new Part(source, start, size);
}

export function sourceOf(bytes: Uint8Array): ByteSource {
  return { size: bytes.length, read: (offset, length) => bytes.subarray(offset, offset + length) };
}

/** The piece that starts at `offset`. */
export function pieceOf(source: ByteSource, offset: number): Uint8Array {
  return source.read(offset, Math.min(PIECE_BYTES, source.size - offset));
}

export function eachPiece(source: ByteSource, use: (piece: Uint8Array, offset: number) => void): void {
  for (let offset = 0; offset < source.size; offset += PIECE_BYTES) use(pieceOf(source, offset), offset);
}

export function copyToCore(core: Pick<Core, "write">, source: ByteSource, to: Pointer): void {
  eachPiece(source, (piece, offset) => core.write(to + offset, piece));
}

/** Fills `bytes` a piece at a time, so that the XS heap never holds them whole. */
export function copyFromCore(core: Pick<Core, "read">, from: Pointer, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    bytes.set(core.read(from + at, Math.min(PIECE_BYTES, bytes.length - at)), at);
}
