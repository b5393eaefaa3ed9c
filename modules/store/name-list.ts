import type { OffHeap } from "../text/off-heap";
import type { Rows } from "../text/rows";
import { TextList } from "../text/text-list";

/** Names in alphabetical order, outside the XS heap. */
export class NameList implements Rows<string> {
  readonly #names: TextList;

  constructor(memory: OffHeap) {
    this.#names = new TextList(memory);
  }

  get length(): number {
    return this.#names.length;
  }

  at(index: number): string {
    return this.#names.at(index);
  }

  /** Only while the list is being made. A name that is there already is not added again. */
  add(name: string): void {
    const place = this.#search(name);
    if (place < 0) this.#names.insert(~place, name);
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
