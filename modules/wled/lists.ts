// WLED numbers what we name. An id is a place in one of these lists.
import { PALETTES } from "../engine/palettes";
import type { PatternLibrary } from "../library/library";
import type { NameList } from "../store/name-list";
import type { Rows } from "../text/rows";
import type { Store } from "../store/store";

export const SOLID = "solid";
export const DEFAULT_PALETTE = "Default";
/** Preset 0 is "none". */
export const FIRST_PRESET = 1;

export interface Names extends Rows<string> {
  /** In any letter case. -1 if it is not there. */
  indexOf(name: string): number;
}

/** Clients take effect 0 to be a plain colour, so that one moves to the front. */
export function effectIdOf(library: PatternLibrary, pattern: string): number {
  const [index, solid] = [library.indexOf(pattern), library.indexOf(SOLID)];
  return index === solid ? 0 : index >= 0 && index < solid ? index + 1 : index;
}

export function effectNames(library: PatternLibrary): Names {
  const solid = library.indexOf(SOLID);
  return {
    length: library.names().length,
    at: (id) => (id ? library.names().at(id <= solid ? id - 1 : id) : SOLID),
    indexOf: (name) => effectIdOf(library, name),
  };
}

/** The same as JSON. */
export function* effectParts(library: PatternLibrary): Generator<string, void> {
  const own = library.ownNames();
  yield JSON.stringify([SOLID].concat(library.builtInNames().filter((name) => name !== SOLID))).slice(0, -1);
  for (let at = 0; at < own.length; at++) yield `,${JSON.stringify(own.at(at))}`;
  yield "]";
}

/** Palette 0 is the pattern's own. */
export function paletteNames(): string[] {
  return [DEFAULT_PALETTE, ...Object.keys(PALETTES)];
}

export function palettes(): Names {
  const names = paletteNames();
  const indexOf = (typed: string): number =>
    names.findIndex((name) => name.toLowerCase() === typed.toLowerCase());
  return { length: names.length, at: (id) => names[id], indexOf };
}

/** Scenes and playlists share WLED's preset ids, scenes first. */
export class Presets {
  readonly scenes: NameList;
  readonly playlists: NameList;

  constructor(store: Store) {
    this.scenes = store.names("scene");
    this.playlists = store.names("playlist");
  }

  /** -1 for none. */
  idOfScene(name: string | null): number {
    return idIn(this.scenes, name, FIRST_PRESET);
  }

  idOfPlaylist(name: string | null): number {
    return idIn(this.playlists, name, FIRST_PRESET + this.scenes.length);
  }
}

function idIn(names: NameList, name: string | null, firstId: number): number {
  const index = name === null ? -1 : names.indexOf(name);
  return index < 0 ? -1 : firstId + index;
}
