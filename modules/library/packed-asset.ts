// A built-in's program and its text are each an asset: the size in two bytes, little-endian, and then DEFLATE with a
// preset dictionary. The dictionary is the asset `patterns.KIND`, which all of that kind share.
import { allocateWorking, type Core } from "../board/core";
import { copyFromCore, copyToCore, sourceOf } from "../board/sources";
import type { Assets, ByteSource } from "../board/storage";

export type PackedKind = "program" | "text";
export const SIZE_BYTES = 2;

/** Unpacks it outside the heap. */
export function openPacked(
  core: Core,
  assets: Assets,
  name: string,
  kind: PackedKind,
): ByteSource | undefined {
  const [packed, dictionary] = [assets.open(`pattern-${name}.${kind}`), assets.open(`patterns.${kind}`)];
  if (!packed || !dictionary) return undefined;
  const [low, high] = packed.read(0, SIZE_BYTES);
  const bytes = core.offHeap(low + high * 256);
  const windowBytes = dictionary.size + bytes.length;
  const window = allocateWorking(core, windowBytes + packed.size, "the pattern");
  try {
    copyToCore(core, dictionary, window);
    copyToCore(core, packed, window + windowBytes);
    if (
      !core.pw_inflate(
        window + windowBytes + SIZE_BYTES,
        packed.size - SIZE_BYTES,
        window,
        dictionary.size,
        windowBytes,
      )
    )
      return undefined;
    copyFromCore(core, window + dictionary.size, bytes);
    return sourceOf(bytes);
  } finally {
    core.pw_free(window);
  }
}
