import { allocateWorking, type Core } from "../board/core";

/** The CRC-32 of `bytes`, carrying on from that of the bytes before them. */
export function crc32(core: Core, bytes: Uint8Array, before = 0): number {
  if (!bytes.length) return before;
  const memory = allocateWorking(core, bytes.length, "a checksum");
  core.write(memory, bytes);
  const crc = core.pw_crc32(before, memory, bytes.length) >>> 0;
  core.pw_free(memory);
  return crc;
}

export function formatChecksum(crc: number): string {
  return crc.toString(16).padStart(8, "0");
}
