// Where segments lie, as the page tells it and as it chooses for a new one. People count from 1, and the device from 0.
import type { Layout } from "../../modules/map/layout";
import { WHOLE_STRIP, type Segment } from "../../modules/show/state";
import { logicalCount } from "../picture/arrange";

export function endOf({ start, length }: Segment, shape: Layout): number {
  const picture = logicalCount(shape);
  return length === null ? picture + (start < picture ? 0 : (shape.beside ?? 0)) : start + length;
}

/** Its first and last column and row. */
export function cornersOf({ column = 0, row = 0, width, height }: Segment, shape: Layout): number[] {
  return [column + 1, width ? column + width : shape.width, row + 1, height ? row + height : shape.height];
}

export function describePlace(segment: Segment, shape: Layout): string {
  if (segment.column === undefined) return `Pixels ${segment.start + 1} to ${endOf(segment, shape)}`;
  const [left, right, top, bottom] = cornersOf(segment, shape);
  return `Columns ${left} to ${right}, rows ${top} to ${bottom}`;
}

/** From 0 to 1: along all the pixels, or for a rectangle across the matrix. */
export function extentOf(segment: Segment, shape: Layout): number[] {
  const [left, right] = cornersOf(segment, shape);
  if (segment.column !== undefined) return [(left - 1) / shape.width, right / shape.width];
  return [segment.start, endOf(segment, shape)].map(
    (place) => place / (logicalCount(shape) + (shape.beside ?? 0)),
  );
}

/** The keys for each half. */
function halvesOf(segment: Segment, shape: Layout): Partial<Segment>[] | undefined {
  const { start, length, column, width } = segment;
  const [left, right] = column === undefined ? [start + 1, endOf(segment, shape)] : cornersOf(segment, shape);
  const half = (right - left + 1) >> 1;
  if (!half) return undefined;
  return column === undefined
    ? [{ length: half }, { start: start + half, length: length && length - half }]
    : [{ width: half }, { column: column + half, width: width && width - half }];
}

/** A new segment takes the pixels after all the others, or failing that, half of the longest. */
export function withAnother(segments: readonly Segment[], shape: Layout): Segment[] {
  let number = segments.length + 1;
  while (segments.some(({ name }) => name.toLowerCase() === `segment ${number}`)) number++;
  const name = `Segment ${number}`;
  const end = Math.max(...segments.map((each) => endOf(each, shape)));
  const { pattern, controls } = segments[0];
  if (end < logicalCount(shape) + (shape.beside ?? 0))
    return [...segments, { ...WHOLE_STRIP, name, start: end, pattern, controls }];
  const sizeOf = (each: Segment): number => extentOf(each, shape).reduce((from, to) => to - from);
  const longest = segments.reduce((one, other) => (sizeOf(other) > sizeOf(one) ? other : one));
  const [first, second] = halvesOf(longest, shape) ?? [];
  const shortened = { id: segments.indexOf(longest), ...longest, ...first };
  if (segments.length === 1 && longest.name === WHOLE_STRIP.name) shortened.name = "Segment 1";
  return [
    ...segments.map((each) => (each === longest ? shortened : each)),
    { ...longest, ...second, id: undefined, name },
  ];
}
