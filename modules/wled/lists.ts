// WLED numbers what we name. An id never comes to stand for something else.
import type { Device } from "../device/device";
import { PALETTES } from "../engine/palettes";
import type { BuiltIns } from "../library/built-ins";
import { FIRST_OWN_EFFECT_ID, type Ids } from "../store/ids";
import type { NameList } from "../store/name-list";
import type { Store } from "../store/store";
import { sortNumbers } from "../text/bytes";
import { ByteQueue } from "../text/byte-queue";
import type { OffHeap } from "../text/off-heap";

export const DEFAULT_PALETTE = "Default";
/** WLED's own name for a place in the list that has no effect. Clients leave it out. */
const RESERVED = "RSVD";

export interface Choices {
  /** All that stand for something, in order. */
  ids(): Uint16Array;
  /** In any letter case. -1 if there is none. */
  idOf(name: string): number;
  nameOf(id: number): string | undefined;
}

function upTo(count: number): Uint16Array {
  return new Uint16Array(count).map((_, id) => id);
}

export class Effects implements Choices {
  readonly #builtIns: BuiltIns;
  readonly #own: NameList;
  readonly #given: Ids;

  constructor({ library, store }: Device) {
    this.#builtIns = library.builtIns;
    this.#own = store.names("pattern");
    this.#given = store.ids;
  }

  /** Of the places in the list. */
  get count(): number {
    let last = this.#given.ofBuiltIn(this.#builtIns.count - 1);
    for (let at = 0; at < this.#own.length; at++) last = Math.max(last, this.#own.idAt(at));
    return last + 1;
  }

  ids(): Uint16Array {
    const builtIn = upTo(this.#builtIns.count).map((place) => this.#given.ofBuiltIn(place));
    return sortedTogether(builtIn, this.#own.ids());
  }

  idOf(name: string): number {
    const place = this.#builtIns.placeOf(name);
    if (place >= 0 && place < FIRST_OWN_EFFECT_ID) return place;
    return this.#own.idOf(name) || (place < 0 ? -1 : this.#given.ofBuiltIn(place));
  }

  nameOf(id: number): string | undefined {
    const place = this.#given.builtInOf(id);
    return place < 0 ? this.#own.nameOf(id) : this.#builtIns.names()[place];
  }

  /** The list of names, outside the heap. */
  json(memory: OffHeap): Uint8Array {
    const [own, builtIn, queue] = [this.#own, this.#builtIns.names(), new ByteQueue(memory)];
    const ownPlaces = memory.offHeap(this.count);
    for (let at = 0; at < own.length; at++) ownPlaces[own.idAt(at)] = at + 1;
    queue.append(JSON.stringify(builtIn.slice(0, FIRST_OWN_EFFECT_ID)).slice(0, -1));
    for (let id = FIRST_OWN_EFFECT_ID; id < ownPlaces.length; id++) {
      const name = ownPlaces[id] ? own.at(ownPlaces[id] - 1) : builtIn[this.#given.builtInOf(id)];
      queue.append(`,${JSON.stringify(name ?? RESERVED)}`);
    }
    queue.append("]");
    return queue.peek();
  }
}

function sortedTogether(one: Uint16Array, other: Uint16Array): Uint16Array {
  const all = new Uint16Array(one.length + other.length);
  all.set(one);
  all.set(other, one.length);
  return sortNumbers(all);
}

/** Palette 0 is the pattern's own. A new palette goes at the end. */
export function paletteNames(): string[] {
  return [DEFAULT_PALETTE, ...Object.keys(PALETTES)];
}

export const PALETTE_CHOICES: Choices = Object.freeze<Choices>({
  ids: () => upTo(paletteNames().length),
  idOf: (typed) => paletteNames().findIndex((name) => name.toLowerCase() === typed.toLowerCase()),
  nameOf: (id) => paletteNames()[id],
});

/** Scenes and playlists share WLED's preset ids. */
export class Presets implements Choices {
  readonly scenes: NameList;
  readonly playlists: NameList;

  constructor(store: Store) {
    this.scenes = store.names("scene");
    this.playlists = store.names("playlist");
  }

  ids(): Uint16Array {
    return sortedTogether(this.scenes.ids(), this.playlists.ids());
  }

  idOf(name: string): number {
    return this.scenes.idOf(name) || this.playlists.idOf(name) || -1;
  }

  nameOf(id: number): string | undefined {
    return this.scenes.nameOf(id) ?? this.playlists.nameOf(id);
  }
}

/** -1 for none. */
export function presetIdOf(store: Store, kind: "scene" | "playlist", name: string | null): number {
  return (name !== null && store.names(kind).idOf(name)) || -1;
}
