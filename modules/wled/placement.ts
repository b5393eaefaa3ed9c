// Where a segment lies, in WLED's keys, and back. On a matrix, startY and stopY make start and stop count columns.
import { endFrom, isGrid } from "../frame/look";
import type { PixelMap } from "../map/pixel-map";
import { MAX_GROUP, MAX_POSITION } from "../show/placement";
import type { Segment } from "../show/state";
import { InputError } from "../text/errors";
import { readInteger } from "../text/fields";
import type { Fields } from "./request";
import { notCovered } from "./uncovered";
import { readSwitch } from "./values";

interface Span {
  readonly start: number;
  readonly length: number | null;
}

const WHOLE: Span = Object.freeze({ start: 0, length: null });

function stopOf({ start, length }: Span, end: number): number {
  return Math.max(start, Math.min(end, length === null ? end : start + length));
}

function columnsOf({ column = 0, width = null }: Segment): Span {
  return { start: column, length: width };
}

function rowsOf({ row = 0, height = null }: Segment): Span {
  return { start: row, length: height };
}

export function describePlacement(segment: Segment, map: PixelMap): object {
  const isRectangle = segment.column !== undefined;
  const { start } = isRectangle ? columnsOf(segment) : segment;
  const stop = isRectangle ? stopOf(columnsOf(segment), map.width) : stopOf(segment, endFrom(map, start));
  const { group = 1, spacing = 0, offset = 0, reverseY, mirrorY, transpose } = segment;
  const described = {
    start,
    stop,
    len: stop - start,
    grp: group,
    spc: spacing,
    of: offset,
    rev: segment.reverse,
    mi: segment.mirror,
  };
  if (!isRectangle) return described;
  return {
    ...described,
    startY: segment.row,
    stopY: stopOf(rowsOf(segment), map.height),
    rY: !!reverseY,
    mY: !!mirrorY,
    tp: !!transpose,
  };
}

/** Undefined for a stop that is not past the start. `axis` is "" or "Y". */
function readSpan(
  request: Fields,
  where: string,
  axis: string,
  old: Span,
  endOf: (start: number) => number,
): Span | undefined {
  const position = (key: string, current: number): number =>
    readInteger(request[key] ?? current, where + key, 0, MAX_POSITION);
  const oldStop = stopOf(old, endOf(old.start));
  const start = position(`start${axis}`, old.start);
  const stop = position(
    `stop${axis}`,
    axis || request.len === undefined ? oldStop : start + position("len", 0),
  );
  if (start === old.start && stop === oldStop) return { start, length: old.length };
  if (stop > start) return { start, length: Math.max(1, Math.min(stop, endOf(start)) - start) };
  if (!axis && request.stop !== undefined) return undefined;
  throw new InputError(
    `${where}start${axis} must be below the segment's stop${axis}, which is ${stop}. Send "stop${axis}" too.`,
  );
}

function readArea(request: Fields, where: string, segment: Segment, map: PixelMap): Fields | undefined {
  const { startY, stopY } = request;
  const isOnMatrix = isGrid(map) && Number(request.start ?? segment.start) < map.pictureCount;
  if (isOnMatrix && (startY ?? stopY ?? segment.column) !== undefined) {
    const columns = readSpan(request, where, "", columnsOf(segment), () => map.width);
    const rows = columns && readSpan(request, where, "Y", rowsOf(segment), () => map.height);
    return (
      rows && { ...WHOLE, column: columns.start, row: rows.start, width: columns.length, height: rows.length }
    );
  }
  if (!isOnMatrix && ((startY ?? 0) !== 0 || (stopY ?? 1) !== 1) && request.stop !== 0)
    throw notCovered(`${where}startY and stopY without a matrix`, "Leave them out.");
  const run = readSpan(request, where, "", segment, (start) => endFrom(map, start));
  return run && { ...run };
}

/** The keys of a segment, for the show to check. Undefined when the request deletes it. */
export function readPlacement(
  request: Fields,
  where: string,
  segment: Segment,
  map: PixelMap,
): Fields | undefined {
  const area = readArea(request, where, segment, map);
  if (!area) return undefined;
  const { group = 1, spacing = 0, offset = 0 } = segment;
  const switchOf = (key: string, current: boolean = false): boolean =>
    readSwitch(request[key] ?? current, where + key, current);
  const { start, length, column, width } = area as Partial<Segment>;
  const span =
    column === undefined
      ? (length ?? endFrom(map, start as number) - (start as number))
      : (width ?? map.width - column);
  const asked = readInteger(request.of ?? offset, `${where}of`, -MAX_POSITION, MAX_POSITION);
  return {
    ...area,
    // WLED takes a grouping of 0 for 1, and counts a negative offset from the end.
    group: readInteger(request.grp ?? group, `${where}grp`, 0, MAX_GROUP) || 1,
    spacing: readInteger(request.spc ?? spacing, `${where}spc`, 0, MAX_GROUP),
    offset: asked < 0 ? span - (-asked % span) || 0 : asked,
    reverse: switchOf("rev", segment.reverse),
    mirror: switchOf("mi", segment.mirror),
    reverseY: switchOf("rY", segment.reverseY),
    mirrorY: switchOf("mY", segment.mirrorY),
    transpose: switchOf("tp", segment.transpose),
  };
}
