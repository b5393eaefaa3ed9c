// Format 1 gave each pattern a file, packed nothing, and numbered records by the order of their names. It is read
// where it lies until `migrate`, so that new firmware on trial can still give way to the old.
import type { Core } from "../board/core";
import { eachPiece, partOf } from "../board/sources";
import type { Storage } from "../board/storage";
import { formatChecksum } from "./checksum";
import { KINDS_WITH_IDS } from "./ids";
import { fileOf, filesOf, hashOf, type Kind } from "./layout";
import type { NameList } from "./name-list";
import type { RecordFiles } from "./record-files";
import { RecordWriter } from "./record-writer";

const SCENE_FILES = 4;

export function version1FileOf(core: Core, kind: Kind, name: string): string {
  if (kind !== "pattern" && kind !== "scene") return kind;
  const hash = hashOf(core, name);
  return `${kind}.${kind === "scene" ? hash % SCENE_FILES : formatChecksum(hash)}`;
}

export function version1Files(storage: Storage, kinds = KINDS_WITH_IDS): string[] {
  return storage.list().filter((file) => kinds.includes(file.split(".", 1)[0] as Kind));
}

/**
 * Copies each record to its file of format 2, with its id, and leaves the old files. Each new file takes one rename,
 * so after a power cut this carries on where it was.
 */
export function migrate(
  storage: Storage,
  core: Core,
  files: RecordFiles,
  namesOf: (kind: Kind) => NameList,
): void {
  for (const kind of KINDS_WITH_IDS) {
    const names = namesOf(kind);
    for (const file of filesOf(kind))
      files.rewrite(file, undefined, (draft) => {
        for (let at = 0; at < names.length; at++) {
          const name = names.at(at);
          if (fileOf(core, kind, name) !== file || files.find(file, name)) continue;
          const old = version1FileOf(core, kind, name);
          const [record, source] = [files.find(old, name), storage.open(old)];
          if (!record || !source) continue;
          const writer = new RecordWriter(storage, core, draft, name);
          eachPiece(partOf(source, record.start, record.contentSize), (piece) => writer.write(piece));
          writer.end(names.idAt(at));
        }
      });
  }
}
