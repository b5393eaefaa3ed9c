// The numbers that have ever stood for something. WLED's clients keep them, so none is given out twice.
import { InputError } from "../text/errors";
import type { Kind } from "./layout";

export const LAST_PRESET_ID = 65_535;
/** Clients get a list with a place for each. */
export const LAST_EFFECT_ID = 999;
/** Format 1 had this many built-ins, and numbered the owner's patterns after them. */
export const FIRST_OWN_EFFECT_ID = 55;
/** One more starts with each firmware that adds built-ins. */
const MOST_RANGES = 16;

export const KINDS_WITH_IDS: readonly Kind[] = Object.freeze(["pattern", "scene", "playlist"]);

export function hasId(kind: Kind): boolean {
  return KINDS_WITH_IDS.includes(kind);
}

/** Scenes and playlists share the presets' ids. Built-in patterns take, in order, the effects' ids that the owner's never had. */
export class Ids {
  #lastPreset = 0;
  /** The first and last id of each range of the owner's patterns, in order. */
  #ranges: number[] = [];

  /** The last preset's id, and then the ranges, with spaces between. */
  toString(): string {
    return [this.#lastPreset].concat(this.#ranges).join(" ");
  }

  copy(): Ids {
    return new Ids().merge(String(this));
  }

  /** Adds those of another's `toString`. */
  merge(text: string): this {
    const [lastPreset, ...ranges] = text.split(" ", 2 * MOST_RANGES + 2).map(Number);
    const isEffect = (id: number): boolean =>
      id >= FIRST_OWN_EFFECT_ID && id <= LAST_EFFECT_ID && id % 1 === 0;
    if (lastPreset !== (lastPreset & LAST_PRESET_ID) || ranges.length % 2 || !ranges.every(isEffect))
      throw new InputError('The list of "ids" is damaged. Remove it.');
    this.add("scene", lastPreset);
    for (let at = 0; at < ranges.length; at += 2) this.add("pattern", ranges[at], ranges[at + 1]);
    return this;
  }

  add(kind: Kind, first: number, last = first): void {
    if (kind !== "pattern") return void (this.#lastPreset = Math.max(this.#lastPreset, last));
    const ranges = this.#ranges;
    let from = 0;
    while (from < ranges.length && ranges[from + 1] < first - 1) from += 2;
    if (ranges.length === 2 * MOST_RANGES) from = Math.min(from, ranges.length - 2);
    let to = from;
    while (to < ranges.length && ranges[to] <= last + 1) to += 2;
    if (ranges.length === 2 * MOST_RANGES) to = Math.max(to, from + 2);
    if (to > from) [first, last] = [Math.min(first, ranges[from]), Math.max(last, ranges[to - 1])];
    ranges.splice(from, to - from, first, last);
  }

  /** The highest so far. */
  last(kind: Kind, builtInCount: number): number {
    if (kind !== "pattern") return this.#lastPreset;
    return Math.max(this.ofBuiltIn(builtInCount - 1), this.#ranges[this.#ranges.length - 1] ?? 0);
  }

  /** A new one. Only when all have been given out is it the lowest that nothing has now. */
  next(kind: Kind, builtInCount: number, isInUse: (id: number) => boolean): number {
    const isEffect = kind === "pattern";
    let id = this.last(kind, Math.max(builtInCount, FIRST_OWN_EFFECT_ID)) + 1;
    if (id <= (isEffect ? LAST_EFFECT_ID : LAST_PRESET_ID)) return id;
    for (id = 1; (isEffect && this.builtInOf(id) >= 0) || isInUse(id);) id++;
    return id;
  }

  ofBuiltIn(place: number): number {
    const ranges = this.#ranges;
    for (let at = 0; at < ranges.length && ranges[at] <= place; at += 2)
      place += ranges[at + 1] - ranges[at] + 1;
    return place;
  }

  /** A built-in's place in their list, or -1 for an id that is or was the owner's. */
  builtInOf(id: number): number {
    const ranges = this.#ranges;
    let place = id;
    for (let at = 0; at < ranges.length && ranges[at] <= id; at += 2) {
      if (id <= ranges[at + 1]) return -1;
      place -= ranges[at + 1] - ranges[at] + 1;
    }
    return place;
  }
}
