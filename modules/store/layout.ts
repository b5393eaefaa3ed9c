// Which file holds what, and how much of the storage the owner's data may take.
import type { Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { encodeUtf8 } from "../text/utf8";
import { crc32 } from "./checksum";

/** What a backup holds and a restore replaces. */
export const DATA_KINDS = Object.freeze([
  "config",
  "state",
  "map",
  "pattern",
  "scene",
  "playlist",
  "favorite",
  "palette",
] as const);
export type DataKind = (typeof DATA_KINDS)[number];
/** The others belong to this one device, and never leave it. */
export type Kind = DataKind | "wifi" | "access" | "key" | "update" | "ids";

export const LONGEST_NAME = 64;

/** Unfinished, and removed at the next start. */
export const DRAFT = "tmp.";
/** Damaged, and kept for the owner. */
export const DAMAGED = "bad.";

/** For the device's own files and the file system's bookkeeping. */
const RESERVED_BLOCKS = 8;
/** Only the config and the state may use the last of the space, so that they are saved however full it is. */
export const SETTINGS_BYTES = 16_384;
/** Records with names are far smaller than a block, so they share files. A save rewrites one of them. */
const SHARED_FILES: Readonly<Partial<Record<Kind, number>>> = Object.freeze({
  pattern: 8,
  scene: 4,
  playlist: 1,
  favorite: 1,
  palette: 1,
});

export function isNamed(kind: Kind): boolean {
  return kind in SHARED_FILES;
}

/** Of a kind that has names. WLED has 250 presets, and all of them may be scenes. */
export function mostOf(kind: Kind): number {
  return kind === "scene" ? 250 : 100;
}

export function checkCount(kind: Kind, count: number): void {
  if (count > mostOf(kind))
    throw new InputError(`A device holds up to ${mostOf(kind)} ${kind}s. Delete one first.`, 413);
}

/** The list of names is kept in RAM. This is what 100 of the longest take, so it binds only on more than that. */
const MOST_SCENE_NAME_BYTES = 19_200;

export function checkSceneNameBytes(bytes: number): void {
  if (bytes > MOST_SCENE_NAME_BYTES)
    throw new InputError(
      `The scenes' names may take ${MOST_SCENE_NAME_BYTES} bytes in all. Shorten some.`,
      413,
    );
}

export function isSetting(kind: Kind): boolean {
  return kind === "config" || kind === "state";
}

export function sameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

export function hashOf(core: Core, name: string): number {
  return crc32(core, encodeUtf8(name.toLowerCase()));
}

export function fileOf(core: Core, kind: Kind, name: string): string {
  const count = SHARED_FILES[kind];
  return count ? `${kind}s.${hashOf(core, name) % count}` : kind;
}

/** For a kind that has names. */
export function filesOf(kind: Kind): string[] {
  return Array.from({ length: SHARED_FILES[kind] ?? 0 }, (_, number) => `${kind}s.${number}`);
}

/** In any format. */
export function holdsData(file: string): boolean {
  return DATA_KINDS.some((kind) => file.startsWith(kind));
}

/** Half of what is not reserved: a restore needs room for the new data beside the old. */
export function dataLimitBytes({ capacity, blockSize }: Storage): number {
  return Math.floor((capacity / blockSize - RESERVED_BLOCKS) / 2) * blockSize;
}

/** The space that these files take, in whole blocks. */
export function bytesTaken(storage: Storage, files: readonly string[]): number {
  const blocksOf = (file: string): number => Math.ceil((storage.open(file)?.size ?? 0) / storage.blockSize);
  return files.reduce((blocks, file) => blocks + blocksOf(file), 0) * storage.blockSize;
}

export function storageFull(): InputError {
  return new InputError(
    "The device's storage is full. Delete a pattern, a scene or the map, and try again.",
    413,
  );
}
