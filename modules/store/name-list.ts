import { sortNumbers } from "../text/bytes";
import type { OffHeap } from "../text/off-heap";
import type { Rows } from "../text/rows";
import { TextList } from "../text/text-list";

const ID_DIGITS = 4;

/** Names in alphabetical order, each with an id or 0, outside the XS heap. */
export class NameList implements Rows<string> {
  readonly #names: TextList;

  constructor(memory: OffHeap) {
    this.#names = new TextList(memory);
  }

  get length(): number {
    return this.#names.length;
  }

  /** Of all the names, in UTF-8. */
  get bytes(): number {
    return this.#names.usedBytes - ID_DIGITS * this.length;
  }

  at(index: number): string {
    return this.#names.at(index).slice(ID_DIGITS);
  }

  idAt(index: number): number {
    return parseInt(this.#names.at(index).slice(0, ID_DIGITS), 16);
  }

  /** 0 if it is not there. */
  idOf(name: string): number {
    const index = this.#search(name);
    return index < 0 ? 0 : this.idAt(index);
  }

  nameOf(id: number): string | undefined {
    for (let index = 0; id && index < this.length; index++)
      if (this.idAt(index) === id) return this.at(index);
    return undefined;
  }

  /** In order, of those that have one. */
  ids(): Uint16Array {
    const all = Uint16Array.from({ length: this.length }, (_, index) => this.idAt(index));
    return sortNumbers(all.filter(Boolean));
  }

  /** Only while the list is being made. A name that is there already is not added again. */
  add(name: string, id = 0): void {
    const place = this.#search(name);
    if (place < 0) this.#names.insert(~place, id.toString(16).padStart(ID_DIGITS, "0") + name);
  }

  /** In any letter case. -1 if it is not there. */
  indexOf(name: string): number {
    return Math.max(-1, this.#search(name));
  }

  /** The name's place, or else the complement of where it would go. */
  #search(name: string): number {
    const wanted = name.toLowerCase();
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      const found = this.at(middle).toLowerCase();
      if (found === wanted) return middle;
      if (found < wanted) low = middle + 1;
      else high = middle;
    }
    return ~low;
  }
}
