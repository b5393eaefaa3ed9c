// JSON text a part at a time, for values whose whole text is not to be on the XS heap.
import { ByteQueue } from "./byte-queue";
import type { OffHeap } from "./off-heap";
import { isRows } from "./rows";

/** Each append costs as much as writing several members. */
const GATHERED_CHARACTERS = 256;

/** The parts of a list. Each item is described only when its turn comes. */
export function* listParts(count: number, describe: (index: number) => unknown): Generator<string, void> {
  yield "[";
  for (let index = 0; index < count; index++) yield (index ? "," : "") + JSON.stringify(describe(index));
  yield "]";
}

/** What `JSON.stringify` gives, with each item of a list, and each member that is an object, in a part of its own. */
export function writeJson(value: unknown, write: (part: string) => void): void {
  if (typeof value !== "object" || value === null) return write(JSON.stringify(value));
  if (isRows(value)) {
    for (let index = 0; index < value.length; index++)
      write((index ? "," : "[") + JSON.stringify(value.at(index)));
    return write(value.length ? "]" : "[]");
  }
  let text = "{";
  let before = "";
  for (const key in value) {
    const field = (value as Record<string, unknown>)[key];
    if (field === undefined) continue;
    text += `${before}${JSON.stringify(key)}:`;
    before = ",";
    if (typeof field !== "object" || field === null) text += JSON.stringify(field);
    else {
      write(text);
      writeJson(field, write);
      text = "";
    }
  }
  write(`${text}}`);
}

export function queueJson(memory: OffHeap, value: unknown): ByteQueue {
  const queue = new ByteQueue(memory);
  let gathered = "";
  writeJson(value, (part) => {
    if (gathered.length + part.length < GATHERED_CHARACTERS) return void (gathered += part);
    queue.append(gathered);
    gathered = part;
  });
  queue.append(gathered);
  return queue;
}
