// Our segments as WLED's, and back. A segment's id is its place in the list.
import { InputError } from "../text/errors";
import { readInteger, readRecord, readRows } from "../text/fields";
import type { Show } from "../show/show";
import { isSameName, MAX_SEGMENTS, NAME_SHAPE, readName, WHOLE_STRIP, type Segment } from "../show/state";
import { changeControls, COLOR_SLOTS, describeControls, hasColor, readColors } from "./controls";
import { LONGEST_NAME } from "../store/layout";
import type { OffHeap } from "../text/off-heap";
import { eachRow, isRows, JsonRows, type Rows } from "../text/rows";
import { lenientShape, listShape, PLAIN, textShape, UNREAD, type Shape } from "../text/shape";
import { SOLID, type Names } from "./lists";
import { notCovered, readListed, readPower, readSwitch } from "./values";

/** Clients that clear segments name all that WLED could have. */
const MOST_WLED_SEGMENTS = 32;
const MOST_POSITION = 65_535;

/** A list of channels, or an object of them. One with a few too many is for its reader to explain. */
const COLOR_SHAPE = listShape(PLAIN, 3, 8, lenientShape(["r", "g", "b", "w"]));
const SEGMENT_SHAPE = lenientShape(
  ["id", "n", "start", "stop", "len", "on", "bri", "fx", "col", "sx", "ix", "pal", "rev", "mi", "frz", "i"],
  { n: NAME_SHAPE, fx: textShape(LONGEST_NAME), col: listShape(COLOR_SHAPE, 0, COLOR_SLOTS), i: UNREAD },
);
export const SEG_SHAPE: Shape = listShape(SEGMENT_SHAPE, 0, MOST_WLED_SEGMENTS, SEGMENT_SHAPE);

function stopOf({ start, length }: Segment, pixels: number): number {
  return Math.max(start, Math.min(pixels, length === null ? pixels : start + length));
}

export function describeSegment(show: Show, segment: Segment, id: number, effectId: number): object {
  const { name, start, pattern } = segment;
  const stop = stopOf(segment, show.map.count);
  return {
    id,
    n: name,
    start,
    stop,
    len: stop - start,
    on: segment.on,
    bri: segment.brightness,
    fx: effectId,
    ...describeControls(show.controlsOrNone(pattern), segment.controls),
    rev: segment.reverse,
    mi: segment.mirror,
    sel: true,
    frz: false,
    grp: 1,
    spc: 0,
    of: 0,
  };
}

/** Undefined when the request deletes the segment, which WLED spells as a stop that is not past the start. */
function readRange(
  request: Record<string, unknown>,
  where: string,
  segment: Segment,
  pixels: number,
): Pick<Segment, "start" | "length"> | undefined {
  const position = (key: string, current: number): number =>
    readInteger(request[key] ?? current, where + key, 0, MOST_POSITION);
  const oldStop = stopOf(segment, pixels);
  const start = position("start", segment.start);
  const stop = position("stop", request.len === undefined ? oldStop : start + position("len", 0));
  if (start === segment.start && stop === oldStop) return { start, length: segment.length };
  if (stop > start) return { start, length: Math.max(1, Math.min(stop, pixels) - start) };
  if (request.stop !== undefined) return undefined;
  throw new InputError(`${where}start must be below the segment's stop, which is ${stop}. Send "stop" too.`);
}

function changeSegment(
  show: Show,
  effects: Names,
  segment: Segment,
  request: Record<string, unknown>,
  where: string,
): Segment | undefined {
  if (request.i !== undefined) throw notCovered('single pixels ("i")', "Send them by DDP.");
  if (readSwitch(request.frz ?? false, `${where}frz`, false))
    throw notCovered("freezing", "Set the speed to 0.");
  const range = readRange(request, where, segment, show.map.count);
  if (!range) return undefined;

  let { pattern } = segment;
  if (request.fx !== undefined)
    pattern = readListed(request.fx, `${where}fx`, effects.indexOf(pattern), effects);
  // Someone who picks a colour expects to see it, even if the pattern has no use for one.
  else if (readColors(request, where)[0] && !hasColor(show.patternControls(pattern))) pattern = SOLID;
  const kept = pattern === segment.pattern ? segment.controls : {};
  return {
    name: request.n ? readName(request.n, `${where}n`) : segment.name,
    ...range,
    reverse: readSwitch(request.rev ?? segment.reverse, `${where}rev`, segment.reverse),
    mirror: readSwitch(request.mi ?? segment.mirror, `${where}mi`, segment.mirror),
    ...readPower(request, where, segment),
    pattern,
    controls: changeControls(show.patternControls(pattern), kept, request, where),
  };
}

/** The segments as a request leaves them so far. Each version of one is a new row. */
class Draft {
  /** For each id, its row, or -1 once it is deleted. */
  readonly places: number[] = [];
  readonly #rows: JsonRows<Segment>;

  constructor(memory: OffHeap) {
    this.#rows = new JsonRows(memory);
  }

  at(id: number): Segment | undefined {
    return this.places[id] >= 0 ? this.#rows.at(this.places[id]) : undefined;
  }

  set(id: number, segment: Segment | undefined): void {
    this.places[id] = segment ? this.#rows.length : -1;
    if (segment) this.#rows.push(segment);
  }

  newSegment(): Segment {
    let number = this.places.length + 1;
    while (this.places.some((_, id) => isSameName(this.at(id)?.name ?? "", `Segment ${number}`))) number++;
    return { ...WHOLE_STRIP, name: `Segment ${number}`, pattern: SOLID };
  }

  remaining(): Rows<Segment> {
    const places = this.places.filter((place) => place >= 0);
    return { length: places.length, at: (index) => this.#rows.at(places[index]) };
  }
}

/** The segments after a request's `seg`: a list, or one object, which without an id is for them all. */
export function changeSegments(
  memory: OffHeap,
  show: Show,
  effects: Names,
  seg: unknown,
): Rows<Segment> | Segment[] {
  const before = show.state.segments;
  const after = new Draft(memory);
  eachRow(before, (segment, id) => after.set(id, segment));
  const isList = isRows(seg);
  const requests = isList
    ? readRows(seg, "seg", 0, MOST_WLED_SEGMENTS)
    : { length: readRecord(seg, "seg").id === undefined ? before.length : 1, at: () => seg };

  eachRow(requests, (raw, index) => {
    const where = isList ? `seg[${index}]` : "seg";
    const request = readRecord(raw, where);
    const id = readInteger(request.id ?? index, `${where}.id`, 0, MOST_WLED_SEGMENTS - 1);
    const segment = id < before.length ? after.at(id) : undefined;
    if (segment) after.set(id, changeSegment(show, effects, segment, request, `${where}.`));
    else if (request.stop || request.len)
      after.set(after.places.length, changeSegment(show, effects, after.newSegment(), request, `${where}.`));
    else if (request.stop !== 0)
      throw new InputError(`There is no segment ${id}. To add one, give its "start" and "stop".`);
  });

  const segments = after.remaining();
  if (segments.length > MAX_SEGMENTS)
    throw new InputError(`There can be ${MAX_SEGMENTS} segments at most. Delete one first.`);
  return segments.length ? segments : [{ ...before.at(0), start: 0, length: null }];
}
