import type { Assets, ByteSource } from "../board/storage";
import type { BuiltInNames } from "../store/directory";
import { decodeUtf8 } from "../text/utf8";

/** In bytes, of a built-in's line in patterns.json. */
export const LONGEST_INDEX_LINE = 256;
export const SOLID = "solid";
const LINE_FEED = 10;

export interface BuiltIn {
  readonly name: string;
  readonly description: string;
}

/** The index has a line for each built-in, which starts with the list's bracket or a comma, and a last one of `]`. */
export function hasBuiltIn(
  index: ByteSource | undefined,
  { offset }: { offset: number },
): index is ByteSource {
  return !!index && offset + "[]\n".length < index.size;
}

/** Moves the offset on to the next line. */
export function readBuiltIn(index: ByteSource, place: { offset: number }): BuiltIn {
  const piece = index.read(place.offset, Math.min(LONGEST_INDEX_LINE, index.size - place.offset));
  const end = piece.indexOf(LINE_FEED);
  place.offset += end + 1 || index.size;
  return JSON.parse(decodeUtf8(piece.subarray(1, end)) ?? "") as BuiltIn;
}

/** The names of the firmware's own patterns. `solid` comes first, since WLED's clients take effect 0 to be a plain colour. */
export class BuiltIns implements BuiltInNames {
  readonly assets: Assets;
  readonly count: number = 0;
  /** In lower case, each between two line ends: one string takes far less heap than a list, and is searched natively. */
  readonly #names: string = "\n";

  constructor(assets: Assets) {
    this.assets = assets;
    const index = assets.open("patterns.json");
    for (const place = { offset: 0 }; hasBuiltIn(index, place); this.count++) {
      const { name } = readBuiltIn(index, place);
      this.#names = name === SOLID ? `\n${name}${this.#names}` : `${this.#names}${name}\n`;
    }
  }

  names(): string[] {
    return this.#names.slice(1).split("\n", this.count);
  }

  has(name: string): boolean {
    return this.#offsetOf(name) >= 0;
  }

  placeOf(name: string): number {
    const at = this.#offsetOf(name);
    return at < 0 ? -1 : this.#names.slice(0, at).split("\n").length - 1;
  }

  #offsetOf(name: string): number {
    return name.includes("\n") ? -1 : this.#names.indexOf(`\n${name.toLowerCase()}\n`);
  }
}
