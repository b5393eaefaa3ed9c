import type { OffHeap } from "../text/off-heap";
import type { Rows } from "../text/rows";
import { TextList } from "../text/text-list";
import type { Segment } from "./state";

// A segment is three texts, so that it can be found without being parsed.
const JSON_TEXT = 0;
const NAME = 1;
const PATTERN = 2;
const TEXTS = 3;
/** An id is kept as the character so far past this one, and -1 is none. */
const ID_ZERO = 48;

/** Segments with their controls, outside the XS heap. Once made it never changes, so a reply can go on from it at leisure. */
export class SegmentTable implements Rows<Segment> {
  readonly #texts: TextList;
  #ids = "";

  constructor(memory: OffHeap) {
    this.#texts = new TextList(memory);
  }

  get length(): number {
    return this.#texts.length / TEXTS;
  }

  at(index: number): Segment {
    return JSON.parse(this.jsonAt(index)) as Segment;
  }

  jsonAt(index: number): string {
    const [text, id] = [this.jsonWithoutIdAt(index), this.idAt(index)];
    return id < 0 || id === index ? text : `${text.slice(0, -1)},"id":${id}}`;
  }

  jsonWithoutIdAt(index: number): string {
    return this.#texts.at(index * TEXTS + JSON_TEXT);
  }

  /** Before `number`: the id that it asks for, or -1. */
  idAt(index: number): number {
    return this.#ids.charCodeAt(index) - ID_ZERO;
  }

  nameAt(index: number): string {
    return this.#texts.at(index * TEXTS + NAME);
  }

  patternAt(index: number): string {
    return this.#texts.at(index * TEXTS + PATTERN);
  }

  /** -1 if there is none. It is most often at `likely`. */
  indexOf(name: string, likely: number): number {
    for (let tried = 0; tried < this.length; tried++)
      if (this.nameAt((likely + tried) % this.length) === name) return (likely + tried) % this.length;
    return -1;
  }

  /** The same but for their ids. */
  isLike(other: SegmentTable): boolean {
    for (let index = 0; index < this.length && this.length === other.length; index++)
      if (this.jsonWithoutIdAt(index) !== other.jsonWithoutIdAt(index)) return false;
    return this.length === other.length;
  }

  /** The same, and it asks for no other ids. */
  equals(numbered: SegmentTable): boolean {
    for (let index = 0; index < this.length; index++)
      if (this.idAt(index) >= 0 && this.idAt(index) !== numbered.idAt(index)) return false;
    return this.isLike(numbered);
  }

  /** The last step in making the table. */
  number(ids: readonly number[]): void {
    this.#ids = String.fromCharCode(...ids.map((id) => ID_ZERO + id));
  }

  /** Only while the table is being made. */
  push({ id = -1, ...segment }: Segment): void {
    this.#ids += String.fromCharCode(ID_ZERO + id);
    for (const text of [JSON.stringify(segment), segment.name, segment.pattern]) this.#texts.push(text);
  }
}

export function tableOf(memory: OffHeap, segments: Rows<Segment>): SegmentTable {
  const table = new SegmentTable(memory);
  for (let index = 0; index < segments.length; index++) table.push(segments.at(index));
  return table;
}
