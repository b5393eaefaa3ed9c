import type { OffHeap } from "../text/off-heap";
import { TextList } from "../text/text-list";
import type { SegmentTable } from "./segment-table";
import type { ControlValues } from "./state";

/** Of all the entries together: about fifty patterns' worth. The oldest are forgotten first. */
const MOST_CHARACTERS = 4096;

function keyOf(segment: string, pattern: string): string {
  return `${pattern.toLowerCase()}\n${segment}\n`;
}

/** The controls that each segment last had for the patterns that it has left, outside the XS heap. */
export class RememberedControls {
  readonly #memory: OffHeap;
  /** A key and then JSON, the newest first. */
  #entries: TextList;

  constructor(memory: OffHeap) {
    this.#memory = memory;
    this.#entries = new TextList(memory);
  }

  of(segment: string, pattern: string): ControlValues {
    const key = keyOf(segment, pattern);
    for (let at = 0; at < this.#entries.length; at++) {
      const entry = this.#entries.at(at);
      if (entry.startsWith(key)) return JSON.parse(entry.slice(key.length)) as ControlValues;
    }
    return {};
  }

  /** Takes note of each segment that plays another pattern in `after`. */
  follow(before: SegmentTable, after: SegmentTable): void {
    for (let at = 0; at < before.length; at++) {
      const now = after.indexOf(before.nameAt(at), at);
      if (now < 0 || after.patternAt(now) === before.patternAt(at)) continue;
      const { name, pattern, controls } = before.at(at);
      this.#replace(keyOf(name, pattern), JSON.stringify(controls));
    }
  }

  /** A new version may have other controls. */
  forget(pattern: string): void {
    this.#replace(`${pattern.toLowerCase()}\n`);
  }

  #replace(start: string, rest?: string): void {
    const old = this.#entries;
    const entries = (this.#entries = new TextList(this.#memory));
    try {
      if (rest) entries.push(start + rest);
      for (let at = 0, left = MOST_CHARACTERS; at < old.length && left > 0; at++) {
        const entry = old.at(at);
        left -= entry.length;
        if (!entry.startsWith(start)) entries.push(entry);
      }
    } catch {
      // Without memory for them, patterns start from their defaults.
    }
  }
}
