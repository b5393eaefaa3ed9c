// The new files of a replacement are written beside the old, and one rename decides: before it a power cut leaves
// the old data, and after it the next start finishes the job.
import type { Storage } from "../board/storage";
import { DAMAGED, DRAFT, holdsData } from "./layout";
import { append } from "./record-writer";

export const WRITING = `${DRAFT}new.`;
const WRITTEN = "new.";
/** While this file exists, the old data is being removed. */
const CLEARING = "restore.clear";
/** While this one does, the new data is taking its place. */
const MOVING = "restore.move";

function renameAll(storage: Storage, from: string, to: string): void {
  for (const file of storage.list())
    if (file.startsWith(from)) storage.rename(file, to + file.slice(from.length));
}

function removeAll(storage: Storage, prefix: string): void {
  for (const file of storage.list()) if (file.startsWith(prefix)) storage.remove(file);
}

function finish(storage: Storage): void {
  if (storage.open(CLEARING)) {
    for (const file of storage.list()) if (holdsData(file) || file.startsWith(DAMAGED)) storage.remove(file);
    storage.rename(CLEARING, MOVING);
  }
  if (!storage.open(MOVING)) return;
  renameAll(storage, WRITTEN, "");
  storage.remove(MOVING);
}

export function switchToNewFiles(storage: Storage): void {
  // Only a rename makes what was appended durable.
  renameAll(storage, WRITING, WRITTEN);
  append(storage, DRAFT + CLEARING, Uint8Array.of(1));
  storage.rename(DRAFT + CLEARING, CLEARING);
  finish(storage);
}

/** Unless the switch was decided, which is then completed. */
export function dropNewFiles(storage: Storage): void {
  finish(storage);
  removeAll(storage, WRITING);
  removeAll(storage, WRITTEN);
}

/** At start-up: also drops all else that was unfinished. */
export function recover(storage: Storage): void {
  dropNewFiles(storage);
  removeAll(storage, DRAFT);
}
