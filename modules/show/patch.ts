// What a PATCH of /api/state does to the segments.
import { InputError } from "../text/errors";
import { nearest, quote, readObject, readRecord } from "../text/fields";
import type { OffHeap } from "../text/off-heap";
import { findRow, mapRows, type Rows } from "../text/rows";
import { objectShape, type Shape } from "../text/shape";
import type { PixelMap } from "../map/pixel-map";
import { fitSegment, fitStoredSegment, type Catalog } from "./fit";
import type { RememberedControls } from "./remembered-controls";
import { SegmentTable } from "./segment-table";
import { SLEEP_SHAPE } from "./sleep-timer";
import { isSameName, readName, readSegment, readSegments, type Segment } from "./state";
import { SEGMENT_SHAPE, STATE_SHAPE, STATE_KEYS } from "./state";

const PATCH_KEYS = Object.freeze([...STATE_KEYS, "pattern", "controls", "segment", "sleep"] as const);

export const PATCH_SHAPE: Shape = objectShape(PATCH_KEYS, {
  ...STATE_SHAPE.members,
  pattern: SEGMENT_SHAPE.members?.pattern as Shape,
  controls: SEGMENT_SHAPE.members?.controls as Shape,
  segment: SEGMENT_SHAPE,
  sleep: SLEEP_SHAPE,
});

export type Patch = Partial<Record<(typeof PATCH_KEYS)[number], unknown>>;

export function readPatch(raw: unknown): Patch {
  return readObject(raw, "The state", PATCH_KEYS);
}

function indexOfSegment(names: Rows<string>, raw: unknown): number {
  const fields = readRecord(raw, "segment");
  const name = readName(
    fields[Object.keys(fields).find((key) => isSameName(key, "name")) ?? "name"],
    "segment.name",
  );
  const index = findRow(names, (each) => isSameName(each, name));
  if (index >= 0) return index;
  throw new InputError(
    `There is no segment ${quote(name)}. Did you mean "${nearest(name, names)}"? To add one, send "segments".`,
  );
}

/** A state that is read and sent back whole repeats its first segment at the top, which asks for nothing. */
function withoutRepeats(patch: Patch, firsts: readonly Segment[]): Patch {
  const isRepeat = (key: "pattern" | "controls"): boolean =>
    firsts.some((first) => JSON.stringify(patch[key]) === JSON.stringify(first[key]));
  return {
    pattern: isRepeat("pattern") ? undefined : patch.pattern,
    controls: isRepeat("controls") ? undefined : patch.controls,
  };
}

/** Gives back the same table where no segment changes. */
export function patchSegments(
  memory: OffHeap,
  before: SegmentTable,
  patch: Patch,
  catalog: Catalog,
  map: PixelMap,
  remembered: RememberedControls,
): SegmentTable {
  const isReplaced = patch.segments !== undefined;
  if (
    !isReplaced &&
    patch.pattern === undefined &&
    patch.controls === undefined &&
    patch.segment === undefined
  )
    return before;
  const given = isReplaced ? readSegments(patch.segments, "segments", before.patternAt(0)) : before;
  const { pattern, controls } = isReplaced
    ? withoutRepeats(patch, patch.scene === undefined ? [before.at(0)] : [before.at(0), given.at(0)])
    : patch;
  const names = isReplaced
    ? mapRows(given, ({ name }) => name)
    : { length: before.length, at: (index: number) => before.nameAt(index) };
  const named = patch.segment === undefined ? -1 : indexOfSegment(names, patch.segment);

  const after = new SegmentTable(memory);
  for (let at = 0, firstPattern = ""; at < given.length; at++) {
    const original = given.at(at);
    let segment = pattern === undefined ? original : readSegment({ pattern }, "", original);
    firstPattern ||= segment.pattern;
    if (controls !== undefined && isSameName(segment.pattern, firstPattern))
      segment = readSegment({ controls }, "", segment);
    if (at === named) segment = { ...readSegment(patch.segment, "segment.", segment), name: segment.name };
    const isBare = controls === undefined && !Object.keys(segment.controls).length;
    if (isBare && !isSameName(segment.pattern, original.pattern))
      segment = fitStoredSegment(
        { ...segment, controls: remembered.of(segment.name, segment.pattern) },
        catalog,
      );
    const was = before.indexOf(segment.name, at);
    const isUntouched = !isReplaced && segment === original;
    after.push(
      isUntouched ? segment : fitSegment(segment, was < 0 ? undefined : before.at(was), catalog, map),
    );
  }
  return after.equals(before) ? before : after;
}
