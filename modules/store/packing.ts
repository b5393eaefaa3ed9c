// DEFLATE with a preset dictionary, outside the XS heap.
import { allocateWorking, type Core } from "../board/core";
import { copyFromCore, copyToCore, sourceOf } from "../board/sources";
import type { ByteSource } from "../board/storage";
import { encodeUtf8 } from "../text/utf8";
import { DICTIONARY } from "./dictionary";

/** A larger record is stored as it is, since packing takes four times its size in RAM. */
export const MOST_PACKED_BYTES = 8192;

export function recordDictionary(): ByteSource {
  return sourceOf(encodeUtf8(DICTIONARY));
}

/** Undefined if that would save nothing, or there is no memory for it. */
export function pack(core: Core, bytes: Uint8Array): Uint8Array | undefined {
  const known = DICTIONARY.length;
  const size = known + bytes.length;
  const window = core.pw_alloc_working(size + bytes.length);
  if (!window) return undefined;
  try {
    copyToCore(core, recordDictionary(), window);
    core.write(window + known, bytes);
    const length = core.pw_deflate(window, known, size, window + size, Math.max(0, bytes.length - 1));
    const packed = length ? core.offHeap(length) : undefined;
    if (packed) copyFromCore(core, window + size, packed);
    return packed;
  } finally {
    core.pw_free(window);
  }
}

/** Undefined unless it gives exactly `size` bytes. */
export function unpack(
  core: Core,
  dictionary: ByteSource,
  packed: ByteSource,
  size: number,
): ByteSource | undefined {
  const bytes = core.offHeap(size);
  const windowBytes = dictionary.size + size;
  const window = allocateWorking(core, windowBytes + packed.size, "unpacking what is stored");
  try {
    copyToCore(core, dictionary, window);
    copyToCore(core, packed, window + windowBytes);
    if (!core.pw_inflate(window + windowBytes, packed.size, window, dictionary.size, windowBytes))
      return undefined;
    copyFromCore(core, window + dictionary.size, bytes);
    return sourceOf(bytes);
  } finally {
    core.pw_free(window);
  }
}
