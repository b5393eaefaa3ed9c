import { Draft } from "./draft";
import type { ByteSource, Storage } from "../board/storage";
import type { Core } from "../board/core";
import { InputError, messageOf } from "../text/errors";
import { readText } from "../text/fields";
import { sameBytes } from "../text/bytes";
import { queueJson } from "../text/json-parts";
import { JsonReader } from "../text/json-reader";
import type { Shape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";
import { decodeUtf8, encodeUtf8 } from "../text/utf8";
import { Directory, type BuiltInNames } from "./directory";
import { hasId, type Ids } from "./ids";
import {
  bytesTaken,
  checkCount,
  checkSceneNameBytes,
  DAMAGED,
  dataLimitBytes,
  fileOf,
  holdsData,
  isNamed,
  isSetting,
  LONGEST_NAME,
  SETTINGS_BYTES,
  storageFull,
  type Kind,
} from "./layout";
import type { NameList } from "./name-list";
import { recordDictionary, unpack } from "./packing";
import { RecordFiles } from "./record-files";
import { RecordSource } from "./record-source";
import { RecordWriter } from "./record-writer";
import { Replacement } from "./replacement";
import { migrate, version1FileOf, version1Files } from "./version-1";
import { eachPiece } from "../board/sources";

export type { Draft, Kind };

export interface StorageReport {
  readonly usedBytes: number;
  readonly limitBytes: number;
  /** Files that failed their checksum, and were set aside. */
  readonly damaged: string[];
  /** Why the last save failed, until one succeeds. */
  readonly failure?: string;
}

const NO_BUILT_INS: BuiltInNames = Object.freeze({ count: 0, placeOf: () => -1 });

/** Versioned, checksummed records, each written all or nothing. Names match in any letter case. */
export class Store {
  /** Rises whenever any file may have changed. */
  changes = 0;
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #files: RecordFiles;
  readonly #directory: Directory;
  #stateSaves = 0;
  #replacing = false;
  #failure: string | undefined;
  /** It spares a look at every file. */
  #usage: { usedBytes: number; damaged: string[] } | undefined;

  constructor(storage: Storage, core: Core, builtIns = NO_BUILT_INS) {
    this.#storage = storage;
    this.#core = core;
    this.#files = new RecordFiles(storage, core, () => this.#changed());
    this.#directory = new Directory(storage, core, this.#files, builtIns, () => this.read("ids"));
    try {
      this.#files.recover();
    } catch (error) {
      // Flash that takes no more writes must not keep the lights from starting with what it holds.
      this.#failure = `The storage cannot be written. ${messageOf(error)}`;
    }
  }

  /** Rises whenever anything but the state may have changed. It starts again at each start. */
  get revision(): number {
    return this.changes - this.#stateSaves;
  }

  get ids(): Ids {
    return this.#directory.ids;
  }

  /**
   * Undefined when there is none, or it is damaged. The owner's data is read by its `shape`, a piece at a time.
   * The device's own records are small, and need none.
   */
  read(kind: Kind, name = "", shape?: Shape): unknown {
    const source = this.open(kind, name);
    if (!source || !shape) return source && JSON.parse(decodeUtf8(source.read(0, source.size)) ?? "");
    const builder = new ShapedBuilder(this.#core, shape, `The ${kind}`);
    const reader = new JsonReader(builder, `The ${kind}`);
    eachPiece(source, (piece) => reader.write(piece));
    reader.end();
    return builder.result;
  }

  /** `id` is for a new scene or playlist whose number the owner has chosen. */
  write(kind: Kind, name: string | undefined, value: unknown, id?: number): void {
    const bytes = queueJson(this.#core, value).peek();
    if (this.#holds(kind, name ?? "", bytes)) return;
    const draft = this.create(kind, name, id);
    draft.write(bytes);
    draft.commit();
  }

  /** Says whether there was one. */
  remove(kind: Kind, name = ""): boolean {
    this.#prepareToWrite(kind);
    const file = fileOf(this.#core, kind, name);
    const record = this.#files.find(file, name);
    if (record?.id) this.#saveIds(this.ids);
    if (record) this.#files.rewrite(file, record);
    this.#forgetDamagedSecret(file);
    return !!record;
  }

  /** The list never changes; a later call may give another. */
  names(kind: Kind): NameList {
    return this.#directory.names(kind);
  }

  /** The name as it was stored. */
  find(kind: Kind, name: string): string | undefined {
    return this.#files.find(this.#fileWith(kind, name), name, false)?.name;
  }

  /** The content, once its checksum has been compared. Reading a large one throws if it has been replaced since. */
  open(kind: Kind, name = ""): ByteSource | undefined {
    const file = this.#fileWith(kind, name);
    const record = this.#files.find(file, name);
    const source = record && new RecordSource(this.#storage, this, kind, file, record);
    return source && record.unpackedSize
      ? unpack(this.#core, recordDictionary(), source, record.unpackedSize)
      : source;
  }

  create(kind: Kind, name = "", id?: number): Draft {
    if (isNamed(kind)) name = readText(name, `A ${kind}'s name`, LONGEST_NAME);
    this.#prepareToWrite(kind);
    const writer = new RecordWriter(this.#storage, this.#core, this.#files.newDraft(), name);
    return new Draft(writer, (failure) => {
      if (!failure) this.#install(kind, writer, id);
      this.#failure = failure && `The ${kind} was not saved. ${failure.message}`;
    });
  }

  /** Brings what is stored to the present format, which earlier firmware cannot read. */
  migrate(): void {
    this.#files.recover();
    if (!this.#directory.hasVersion1) return;
    migrate(this.#storage, this.#core, this.#files, (kind) => this.names(kind));
    this.#saveIds(this.ids);
    for (const file of version1Files(this.#storage)) this.#storage.remove(file);
    this.#changed();
  }

  /** Starts to replace everything that a backup holds. */
  replaceData(): Replacement {
    if (this.#replacing) throw new InputError("Another restore is under way. Wait for it to end.", 409);
    this.#files.recover();
    this.#replacing = true;
    return new Replacement(this.#storage, this.#core, this.#directory, () => {
      this.#replacing = false;
      this.#changed();
    });
  }

  report(): StorageReport {
    if (!this.#usage) {
      const files = this.#storage.list().filter((file) => holdsData(file) || file.startsWith(DAMAGED));
      const damaged = files.filter((file) => !holdsData(file)).map((file) => file.slice(DAMAGED.length));
      this.#usage = { usedBytes: bytesTaken(this.#storage, files), damaged };
    }
    return {
      ...this.#usage,
      limitBytes: dataLimitBytes(this.#storage) - SETTINGS_BYTES,
      failure: this.#failure,
    };
  }

  /** For a kind that `read` has just not found: whether there was one, which is damaged. */
  isLost(kind: Kind): boolean {
    return !!(this.#storage.open(kind) ?? this.#storage.open(DAMAGED + kind));
  }

  /** A file of `report().damaged` as it was found, unless it held a secret. */
  openDamaged(file: string): ByteSource | undefined {
    return holdsData(file) && this.report().damaged.includes(file)
      ? this.#storage.open(DAMAGED + file)
      : undefined;
  }

  discardDamaged(): void {
    for (const file of this.report().damaged) this.#storage.remove(DAMAGED + file);
    this.#changed();
  }

  #prepareToWrite(kind: Kind): void {
    if (hasId(kind)) this.migrate();
    else this.#files.recover();
  }

  #fileWith(kind: Kind, name: string): string {
    const file = fileOf(this.#core, kind, name);
    const isOld = hasId(kind) && this.#directory.hasVersion1 && !this.#files.find(file, name, false);
    return isOld ? version1FileOf(this.#core, kind, name) : file;
  }

  #saveIds(ids: Ids): void {
    this.write("ids", undefined, String(ids));
  }

  /** Nobody can be given it, so once it is replaced or reset it would only keep the old secret in the flash. */
  #forgetDamagedSecret(file: string): void {
    if (holdsData(file) || !this.#storage.open(DAMAGED + file)) return;
    this.#storage.remove(DAMAGED + file);
    this.#changed();
  }

  #changed(kind?: Kind): void {
    this.changes++;
    this.#directory.forget(kind);
    this.#usage = undefined;
  }

  /** Writing what is there already would only wear the flash. */
  #holds(kind: Kind, name: string, content: Uint8Array): boolean {
    const source = this.find(kind, name) === name ? this.open(kind, name) : undefined;
    if (source?.size !== content.length) return false;
    let isSame = true;
    eachPiece(source, (piece, at) => (isSame &&= sameBytes(piece, content.subarray(at, at + piece.length))));
    return isSame;
  }

  #install(kind: Kind, writer: RecordWriter, chosenId: number | undefined): void {
    const storage = this.#storage;
    const { name, file: draft } = writer;
    const file = fileOf(this.#core, kind, name);
    if (name && this.names(kind).indexOf(name) < 0) {
      checkCount(kind, this.names(kind).length + 1);
      if (kind === "scene") checkSceneNameBytes(this.names(kind).bytes + encodeUtf8(name).length);
    }
    const id = chosenId ?? (name ? this.#directory.idFor(kind, name, this.ids, () => false) : 0);
    writer.end(id);
    const record = this.#files.find(file, name);
    if (name) this.#files.copyOthers(file, record, draft);
    const growth = holdsData(file) ? bytesTaken(storage, [draft]) - bytesTaken(storage, [file]) : 0;
    if (growth > 0) {
      const { usedBytes, limitBytes } = this.report();
      if (usedBytes + growth > limitBytes + (isSetting(kind) ? SETTINGS_BYTES : 0)) throw storageFull();
    }
    if (id && id !== record?.id) {
      const ids = this.ids.copy();
      ids.add(kind, id);
      this.#saveIds(ids);
    }
    storage.rename(draft, file);
    const usage = this.#usage && { ...this.#usage, usedBytes: this.#usage.usedBytes + growth };
    this.#changed(kind);
    if (kind === "state") this.#stateSaves++;
    this.#usage = usage;
    this.#forgetDamagedSecret(file);
  }
}
