// What a PATCH of /api/state does to the segments.
import { InputError } from "../text/errors";
import { nearest, quote, readObject, readRecord } from "../text/fields";
import { sizeLimit, fitSegment, type Catalog } from "./fit";
import { isSameName, readName, readSegment, readSegments, STORED_KEYS, type Segment } from "./state";

const PATCH_KEYS = Object.freeze([...STORED_KEYS, "pattern", "controls", "segment"] as const);

export type Patch = Partial<Record<(typeof PATCH_KEYS)[number], unknown>>;

export function readPatch(raw: unknown): Patch {
  return readObject(raw, "The state", PATCH_KEYS);
}

function indexOfSegment(segments: readonly Segment[], raw: unknown): number {
  const fields = readRecord(raw, "segment");
  const name = readName(
    fields[Object.keys(fields).find((key) => isSameName(key, "name")) ?? "name"],
    "segment.name",
  );
  const index = segments.findIndex((segment) => isSameName(segment.name, name));
  if (index >= 0) return index;
  const guess = nearest(
    name,
    segments.map((segment) => segment.name),
  );
  throw new InputError(
    `There is no segment ${quote(name)}. Did you mean "${guess}"? To add one, send "segments".`,
  );
}

/** Gives back the same segment where nothing about it changes, and the same list where none does. */
export function patchSegments(
  before: readonly Segment[],
  patch: Patch,
  catalog: Catalog,
  pixels: number,
): readonly Segment[] {
  let segments = [...before];
  let { pattern, controls } = patch;
  if (patch.segments !== undefined) {
    segments = readSegments(patch.segments, "segments", before[0].pattern);
    // A state that is read and sent back whole repeats its first segment at the top, which asks for nothing.
    if (pattern === before[0].pattern) pattern = undefined;
    if (JSON.stringify(controls) === JSON.stringify(before[0].controls)) controls = undefined;
  }
  if (pattern !== undefined) segments = segments.map((segment) => readSegment({ pattern }, "", segment));
  const first = segments[0].pattern;
  if (controls !== undefined)
    segments = segments.map((each) =>
      isSameName(each.pattern, first) ? readSegment({ controls }, "", each) : each,
    );
  if (patch.segment !== undefined) {
    const index = indexOfSegment(segments, patch.segment);
    segments[index] = {
      ...readSegment(patch.segment, "segment.", segments[index]),
      name: segments[index].name,
    };
  }

  const counted = sizeLimit();
  // In place, so that the heap never holds both forms of all of them.
  for (let at = 0; at < segments.length; at++) {
    const old = before.find(({ name }) => name === segments[at].name);
    const fitted = counted(segments[at] === old ? old : fitSegment(segments[at], old, catalog, pixels));
    segments[at] = old && (old === fitted || JSON.stringify(old) === JSON.stringify(fitted)) ? old : fitted;
  }
  return segments.length === before.length && segments.every((each, at) => each === before[at])
    ? before
    : segments;
}
