// A built-in's program and its text are each an asset: the size in two bytes, little-endian, and then DEFLATE with a
// preset dictionary. The dictionary is the asset `patterns.KIND`, which all of that kind share.
import type { Core } from "../board/core";
import { partOf } from "../board/sources";
import type { Assets, ByteSource } from "../board/storage";
import { unpack } from "../store/packing";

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
  return unpack(core, dictionary, partOf(packed, SIZE_BYTES, packed.size - SIZE_BYTES), low + high * 256);
}
