// Lists whose items are on the XS heap only one at a time.
import type { OffHeap } from "./off-heap";
import { TextList } from "./text-list";

export interface Rows<Item> {
  readonly length: number;
  /** Makes the item anew at each call. */
  at(index: number): Item;
}

/** An array serves as rows too. */
export function isRows(value: unknown): value is Rows<unknown> {
  return typeof value === "object" && typeof (value as Partial<Rows<unknown>> | null)?.at === "function";
}

/** Each item is kept as JSON. */
export class JsonRows<Item> implements Rows<Item> {
  readonly texts: TextList;

  constructor(memory: OffHeap) {
    this.texts = new TextList(memory);
  }

  get length(): number {
    return this.texts.length;
  }

  at(index: number): Item {
    return JSON.parse(this.texts.at(index)) as Item;
  }

  push(item: Item): void {
    this.texts.push(JSON.stringify(item));
  }
}

/** `change` runs whenever an item is asked for. */
export function mapRows<From, To>(rows: Rows<From>, change: (item: From, index: number) => To): Rows<To> {
  return { length: rows.length, at: (index) => change(rows.at(index), index) };
}

/** -1 if there is none. */
export function findRow<Item>(rows: Rows<Item>, isWanted: (item: Item, index: number) => unknown): number {
  for (let index = 0; index < rows.length; index++) if (isWanted(rows.at(index), index)) return index;
  return -1;
}

export function eachRow<Item>(rows: Rows<Item>, visit: (item: Item, index: number) => unknown): void {
  for (let index = 0; index < rows.length; index++) visit(rows.at(index), index);
}

export function keepRows<Item>(memory: OffHeap, items: readonly Item[]): Rows<Item> {
  const rows = new JsonRows<Item>(memory);
  items.forEach((item) => rows.push(item));
  return rows;
}

/** For a moment in which the heap has room for them all. */
export function listOf<Item>(rows: Rows<Item>): Item[] {
  return Array.from({ length: rows.length }, (_, index) => rows.at(index));
}

export function asRows<Item>(list: readonly Item[]): Rows<Item> {
  return list as Rows<Item>;
}
