// Replaces all of the owner's data at once.
import type { Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError } from "../text/errors";
import { quote } from "../text/fields";
import { encodeUtf8 } from "../text/utf8";
import {
  bytesTaken,
  checkCount,
  checkSceneNameBytes,
  dataLimitBytes,
  fileOf,
  isSetting,
  SETTINGS_BYTES,
  isNamed,
  type DataKind,
} from "./layout";
import type { Directory } from "./directory";
import { FIRST_OWN_EFFECT_ID, type Ids } from "./ids";
import { NameList } from "./name-list";
import { findRecord } from "./record";
import { RecordWriter } from "./record-writer";
import { dropNewFiles, switchToNewFiles, WRITING } from "./replacement-files";

/** A record of the new data, which must `end` before the next one starts. */
export interface NewRecord {
  write(bytes: Uint8Array): void;
  /** With no `id`, it keeps the one that its name has now, or gets a new one. */
  end(id?: number): void;
}

export class Replacement {
  /** All that the device or the new data has ever given out. */
  readonly ids: Ids;
  readonly #directory: Directory;
  /** Those of the new data, as text, after "effect" or "preset". */
  readonly #idsInUse: NameList;
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #onEnd: () => void;
  readonly #counts: Partial<Record<DataKind, number>> = {};
  /** Only where it is not the firmware's own. */
  #builtInCount: number | undefined;
  #sceneNameBytes = 0;
  #settingsBytes = 0;
  #otherBytes = 0;

  constructor(storage: Storage, core: Core, directory: Directory, onEnd: () => void) {
    this.ids = directory.ids.copy();
    this.#directory = directory;
    this.#idsInUse = new NameList(core);
    this.#storage = storage;
    this.#core = core;
    this.#onEnd = onEnd;
  }

  /** Format 1 states no ids. Its patterns get those that they had, unless the device has given such ids out. */
  numberAsVersion1(): void {
    if (this.ids.last("pattern", FIRST_OWN_EFFECT_ID) < FIRST_OWN_EFFECT_ID)
      this.#builtInCount = FIRST_OWN_EFFECT_ID;
  }

  add(kind: DataKind, name: string): NewRecord {
    const storage = this.#storage;
    const file = WRITING + fileOf(this.#core, kind, name);
    if (findRecord(storage.open(file), name))
      throw new InputError(`The backup has the ${kind}${name && ` ${quote(name)}`} twice. Remove one.`);
    if (isNamed(kind)) checkCount(kind, (this.#counts[kind] = (this.#counts[kind] ?? 0) + 1));
    if (kind === "scene") checkSceneNameBytes((this.#sceneNameBytes += encodeUtf8(name).length));
    const bytesBefore = bytesTaken(storage, [file]);
    const writer = new RecordWriter(storage, this.#core, file, name);
    return {
      write: (bytes) => writer.write(bytes),
      end: (id) => {
        writer.end(this.#number(kind, name, id));
        this.#count(kind, bytesTaken(storage, [file]) - bytesBefore);
      },
    };
  }

  commit(): void {
    const storage = this.#storage;
    const ids = new RecordWriter(storage, this.#core, `${WRITING}ids`, "");
    ids.write(encodeUtf8(`"${this.ids.merge(String(this.#directory.ids))}"`));
    ids.end();
    switchToNewFiles(storage);
    this.#onEnd();
  }

  /** Also follows a `commit` that threw, and then completes it if it was decided. */
  abort(): void {
    this.#onEnd();
    dropNewFiles(this.#storage);
  }

  #number(kind: DataKind, name: string, given: number | undefined): number {
    if (!name) return 0;
    const labelOf = (id: number): string => `${kind === "pattern" ? "effect" : "preset"} ${id}`;
    const isInUse = (id: number): boolean => this.#idsInUse.indexOf(labelOf(id)) >= 0;
    const id = given ?? this.#directory.idFor(kind, name, this.ids, isInUse, this.#builtInCount);
    if (!id) return 0;
    if (isInUse(id))
      throw new InputError(
        `The backup has ${labelOf(id)} twice. Remove "id" and "checksum" from the ${kind} ${quote(name)}.`,
      );
    this.#idsInUse.add(labelOf(id));
    this.ids.add(kind, id);
    return id;
  }

  /** The room that is kept for the config and the state stays theirs, even if the backup has neither. */
  #count(kind: DataKind, bytes: number): void {
    if (isSetting(kind)) this.#settingsBytes += bytes;
    else this.#otherBytes += bytes;
    const limit = dataLimitBytes(this.#storage) - Math.max(SETTINGS_BYTES, this.#settingsBytes);
    if (this.#otherBytes > limit)
      throw new InputError(
        `The backup needs more than the ${limit} bytes that this device has. Remove a pattern, some scenes or the map from it.`,
        413,
      );
  }
}
