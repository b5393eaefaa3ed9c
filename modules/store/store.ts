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
import { decodeUtf8 } from "../text/utf8";
import { crc32 } from "./checksum";
import {
  bytesTaken,
  checkCount,
  DAMAGED,
  dataLimitBytes,
  fileOf,
  holdsData,
  holdsKind,
  isNamed,
  isSetting,
  LONGEST_NAME,
  SETTINGS_BYTES,
  sharesFiles,
  storageFull,
  type Kind,
} from "./layout";
import { NameList } from "./name-list";
import { findRecord, trailerOf, visitRecords, type StoredRecord } from "./record";
import { RecordFiles } from "./record-files";
import { RecordSource } from "./record-source";
import { Replacement } from "./replacement";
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

/** Versioned, checksummed records, each written all or nothing. Names match in any letter case. */
export class Store {
  /** Rises whenever any file may have changed. */
  changes = 0;
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #files: RecordFiles;
  #stateSaves = 0;
  #replacing = false;
  #failure: string | undefined;
  // These two spare a look at every file.
  #names: Partial<Record<Kind, NameList>> = {};
  #usage: { usedBytes: number; damaged: string[] } | undefined;

  constructor(storage: Storage, core: Core) {
    this.#storage = storage;
    this.#core = core;
    this.#files = new RecordFiles(storage, core, () => this.#changed());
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

  write(kind: Kind, name: string | undefined, value: unknown): void {
    const bytes = queueJson(this.#core, value).peek();
    if (this.#holds(kind, name ?? "", bytes)) return;
    const draft = this.create(kind, name);
    draft.write(bytes);
    draft.commit();
  }

  /** Says whether there was one. */
  remove(kind: Kind, name = ""): boolean {
    this.#files.recover();
    const file = fileOf(this.#core, kind, name);
    const record = this.#files.find(file, name);
    if (record) this.#files.remove(file, record);
    this.#forgetDamagedSecret(file);
    return !!record;
  }

  /** The list never changes; a later call may give another. */
  names(kind: Kind): NameList {
    const known = this.#names[kind];
    if (known) return known;
    const names = new NameList(this.#core);
    for (const file of this.#storage.list())
      if (holdsKind(file, kind)) {
        if (!this.#visitNames(kind, file, () => undefined)) this.#files.repair(file);
        this.#visitNames(kind, file, (name) => names.add(name));
      }
    return (this.#names[kind] = names);
  }

  /** The name as it was stored. */
  find(kind: Kind, name: string): string | undefined {
    return findRecord(this.#storage.open(fileOf(this.#core, kind, name)), name)?.name;
  }

  /** The content, once its checksum has been compared. Reading throws if it has been replaced since. */
  open(kind: Kind, name = ""): ByteSource | undefined {
    const file = fileOf(this.#core, kind, name);
    const record = this.#files.find(file, name);
    return record && new RecordSource(this.#storage, this, kind, file, record);
  }

  create(kind: Kind, name = ""): Draft {
    if (isNamed(kind)) name = readText(name, `A ${kind}'s name`, LONGEST_NAME);
    this.#files.recover();
    const file = this.#files.newDraft();
    return new Draft(this.#storage, this.#core, file, name, (failure) => {
      if (!failure) this.#install(kind, name, file);
      this.#failure = failure && `The ${kind} was not saved. ${failure.message}`;
    });
  }

  /** Starts to replace everything that a backup holds. */
  replaceData(): Replacement {
    if (this.#replacing) throw new InputError("Another restore is under way. Wait for it to end.", 409);
    this.#files.recover();
    this.#replacing = true;
    return new Replacement(this.#storage, this.#core, () => {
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

  /** False if the file is damaged. A damaged name shows here alone, since nothing would look for it in this file. */
  #visitNames(kind: Kind, file: string, visit: (name: string) => void): boolean {
    const source = this.#storage.open(file);
    let belongs = true;
    const add = ({ name }: StoredRecord): void => {
      if (fileOf(this.#core, kind, name) === file) visit(name);
      else belongs = false;
    };
    return !source || (visitRecords(source, add) && belongs);
  }

  /** Nobody can be given it, so once it is replaced or reset it would only keep the old secret in the flash. */
  #forgetDamagedSecret(file: string): void {
    if (holdsData(file) || !this.#storage.open(DAMAGED + file)) return;
    this.#storage.remove(DAMAGED + file);
    this.#changed();
  }

  #changed(): void {
    this.changes++;
    this.#names = {};
    this.#usage = undefined;
  }

  /** Writing what is there already would only wear the flash. */
  #holds(kind: Kind, name: string, content: Uint8Array): boolean {
    const file = fileOf(this.#core, kind, name);
    const record = this.#files.find(file, name);
    if (record?.name !== name || record.contentSize !== content.length) return false;
    const trailer = this.#storage
      .open(file)
      ?.read(record.start + content.length, record.size - content.length);
    return (
      !!trailer && sameBytes(trailer, trailerOf(this.#core, name, content.length, crc32(this.#core, content)))
    );
  }

  #install(kind: Kind, name: string, draft: string): void {
    const storage = this.#storage;
    const file = fileOf(this.#core, kind, name);
    if (sharesFiles(kind) && this.find(kind, name) === undefined)
      checkCount(kind, this.names(kind).length + 1);
    const record = this.#files.find(file, name);
    if (isNamed(kind)) this.#files.copyOthers(file, record, draft);
    const growth = holdsData(file) ? bytesTaken(storage, [draft]) - bytesTaken(storage, [file]) : 0;
    if (growth > 0) {
      const { usedBytes, limitBytes } = this.report();
      if (usedBytes + growth > limitBytes + (isSetting(kind) ? SETTINGS_BYTES : 0)) throw storageFull();
    }
    storage.rename(draft, file);
    const names = { ...this.#names, [kind]: undefined };
    const usage = this.#usage && { ...this.#usage, usedBytes: this.#usage.usedBytes + growth };
    this.#changed();
    if (kind === "state") this.#stateSaves++;
    this.#names = names;
    this.#usage = usage;
    this.#forgetDamagedSecret(file);
  }
}
