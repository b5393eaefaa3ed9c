import type { Core } from "../board/core";
import type { Storage } from "../board/storage";
import { FIRST_OWN_EFFECT_ID, hasId, Ids, KINDS_WITH_IDS } from "./ids";
import { filesOf, type Kind } from "./layout";
import { NameList } from "./name-list";
import type { RecordFiles } from "./record-files";
import { version1Files } from "./version-1";

/** The firmware's own patterns, whose ids the owner's do not take. */
export interface BuiltInNames {
  readonly count: number;
  /** -1 for any other name. */
  placeOf(name: string): number;
}

/** The names and ids of what is stored, kept to spare a look at every file. */
export class Directory {
  readonly builtIns: BuiltInNames;
  readonly #storage: Storage;
  readonly #core: Core;
  readonly #files: RecordFiles;
  readonly #readIds: () => unknown;
  #names: Partial<Record<Kind, NameList>> = {};
  #ids: Ids | undefined;
  #hasVersion1: boolean | undefined;

  constructor(
    storage: Storage,
    core: Core,
    files: RecordFiles,
    builtIns: BuiltInNames,
    readIds: () => unknown,
  ) {
    this.builtIns = builtIns;
    this.#storage = storage;
    this.#core = core;
    this.#files = files;
    this.#readIds = readIds;
  }

  get hasVersion1(): boolean {
    return (this.#hasVersion1 ??= version1Files(this.#storage).length > 0);
  }

  /** If their own record is lost, those that are in use still keep their meaning. */
  get ids(): Ids {
    if (this.#ids) return this.#ids;
    const stored = this.#storedIds();
    const ids = stored ?? new Ids();
    for (const kind of stored && !this.hasVersion1 ? [] : KINDS_WITH_IDS) {
      const inUse = this.names(kind).ids();
      if (inUse.length) ids.add(kind, inUse[0], inUse[inUse.length - 1]);
    }
    return (this.#ids = ids);
  }

  /** With no kind, any file may have changed. */
  forget(kind?: Kind): void {
    if (kind) this.#names[kind] = undefined;
    else this.#names = {};
    if (!kind || kind === "ids") this.#ids = this.#hasVersion1 = undefined;
  }

  names(kind: Kind): NameList {
    const known = this.#names[kind];
    if (known) return known;
    const names = this.#list(filesOf(kind));
    if (this.hasVersion1) this.#addVersion1(kind, names);
    return (this.#names[kind] = names);
  }

  /**
   * The id that a record of this name has, or else one from `ids`. A pattern that hides a built-in needs none, if that is
   * among the first `builtInCount`.
   */
  idFor(
    kind: Kind,
    name: string,
    ids: Ids,
    isInUse: (id: number) => boolean,
    builtInCount = this.builtIns.count,
  ): number {
    const kept = this.names(kind).idOf(name);
    if (kept && !isInUse(kept)) return kept;
    if (!hasId(kind) || this.#hidesBuiltIn(kind, name, builtInCount)) return 0;
    return ids.next(kind, builtInCount, (id) => isInUse(id) || this.#isStored(kind, id));
  }

  #hidesBuiltIn(kind: Kind, name: string, builtInCount: number): boolean {
    const place = kind === "pattern" ? this.builtIns.placeOf(name) : -1;
    return place >= 0 && place < builtInCount;
  }

  #isStored(kind: Kind, id: number): boolean {
    const kinds: Kind[] = kind === "pattern" ? [kind] : ["scene", "playlist"];
    return kinds.some((each) => this.names(each).nameOf(id) !== undefined);
  }

  #storedIds(): Ids | undefined {
    const text = this.#readIds();
    return typeof text === "string" ? new Ids().merge(text) : undefined;
  }

  #list(files: readonly string[]): NameList {
    const names = new NameList(this.#core);
    for (const file of files) this.#files.visit(file, ({ name, id }) => names.add(name, id));
    return names;
  }

  /** With the ids that they had: scenes before playlists, and each in the order of their names. */
  #addVersion1(kind: Kind, names: NameList): void {
    const listOf = (each: Kind): NameList => this.#list(version1Files(this.#storage, [each]));
    const old = listOf(kind);
    let id = (this.#storedIds() ?? new Ids()).last(kind, FIRST_OWN_EFFECT_ID);
    if (kind === "playlist") id += listOf("scene").length;
    for (let at = 0; at < old.length; at++)
      names.add(old.at(at), this.#hidesBuiltIn(kind, old.at(at), FIRST_OWN_EFFECT_ID) ? 0 : ++id);
  }
}
