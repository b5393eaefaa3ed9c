// Where a WLED's segment lies, in our keys.
import type { Placement } from "../../modules/frame/look";
import { MAX_GROUP } from "../../modules/show/placement";
import { clamp, numberAt, switchAt, type Fields } from "./fields";
import type { Source } from "./source";

export interface Area {
  readonly placement: Partial<Record<keyof Placement, number | boolean>>;
  /** Our numbers for the LEDs within its bounds. */
  readonly leds: readonly number[];
}

interface Run {
  readonly start: number;
  readonly length: number;
  readonly offset: number;
}

interface Spread {
  readonly group: number;
  readonly spacing: number;
  readonly reverse: boolean;
  readonly mirror: boolean;
}

function spreadOf(segment: Fields): Spread {
  return {
    group: clamp(numberAt(segment, "grp"), 1, MAX_GROUP),
    spacing: clamp(numberAt(segment, "spc"), 0, MAX_GROUP),
    reverse: switchAt(segment, "rev"),
    mirror: switchAt(segment, "mi"),
  };
}

function rectangleOf({ layout }: Source, segment: Fields, column: number): Area {
  const row = clamp(numberAt(segment, "starty"), 0, layout.height);
  const width = clamp(numberAt(segment, "stop"), column, layout.width) - column;
  const height = clamp(numberAt(segment, "stopy", 1), row, layout.height) - row;
  const turns = {
    reverseY: switchAt(segment, "ry"),
    mirrorY: switchAt(segment, "my"),
    transpose: switchAt(segment, "tp"),
  };
  const leds = Array.from({ length: height }, (_, down) => (row + down) * layout.width + column).flatMap(
    (first) => layout.places.slice(first, first + width),
  );
  return { placement: { column, row, width, height, ...spreadOf(segment), ...turns }, leds };
}

/**
 * Before 16, the groups of a reversed strip were counted from its far end, or from its middle if it was mirrored. Ours
 * are counted from its start, so they are moved along to light the same LEDs. A group that was cut short cannot be.
 */
function countedFromTheEnd(
  run: Run,
  { group, spacing, mirror }: Spread,
): Run & { readonly isExact: boolean } {
  const { start, length, offset } = run;
  const period = group + spacing;
  const firstLit = ((mirror ? (length - 1) >> 1 : length - 1) % period) - group + 1;
  const shift = firstLit < 0 ? firstLit + period : firstLit;
  if (!mirror) return { start, length, offset: (offset + shift) % length, isExact: firstLit >= 0 };
  if (2 * shift >= length) return { ...run, isExact: false };
  return {
    start: start + shift,
    length: length - 2 * shift,
    offset,
    isExact: firstLit >= 0 && !(shift && offset),
  };
}

function runOf({ layout, generation, report }: Source, segment: Fields, first: number, preset: number): Area {
  const area = layout.width * layout.height;
  const places = layout.places.slice(first, Math.round(numberAt(segment, "stop")));
  // Beside a matrix, our places are the LEDs' own numbers.
  const leds = area ? places.filter((led) => first >= area && led >= area) : places;
  if (leds.length < places.length)
    report.add("approximated", "A segment beside the matrix has lost LEDs that are not there.", preset);
  const { length } = leds;
  const offset = ((Math.round(numberAt(segment, "of")) % length) + length) % length;
  const run = { start: area ? Math.min(...leds) : first, length, offset };
  const spread = spreadOf(segment);
  if (generation === 16 || !spread.reverse || !spread.spacing || !length)
    return { placement: { ...run, ...spread }, leds };
  const { isExact, ...moved } = countedFromTheEnd(run, spread);
  if (!isExact) report.add("approximated", "The gaps at the ends of a reversed segment have moved.", preset);
  return { placement: { ...moved, ...spread }, leds };
}

/** Undefined if it has no places. `preset` is for the report. */
export function areaOf(source: Source, segment: Fields, preset: number): Area | undefined {
  const { width, places } = source.layout;
  const start = clamp(numberAt(segment, "start"), 0, places.length);
  const area = start < width ? rectangleOf(source, segment, start) : runOf(source, segment, start, preset);
  return area.leds.length ? area : undefined;
}
