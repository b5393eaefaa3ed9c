// WLED's segments as ours.
import { MAX_GROUP } from "../../modules/show/placement";
import { LAST_SEGMENT_ID, MAX_NAME_LENGTH, MAX_SEGMENTS } from "../../modules/show/state";
import { lookOf } from "./controls";
import { clamp, isFields, numberAt, switchAt, textAt, uniqueName, type Fields } from "./fields";
import type { Source } from "./source";

/** As WLED keeps them, by id. */
export type WledSegments = ReadonlyMap<number, Fields>;

/** A key, the value at which nothing is lost, and what it is. */
const WITHOUT_A_PLACE: readonly (readonly [string, unknown, string])[] = [
  ["i", undefined, "Pixels that are set one by one."],
  ["frz", false, "A frozen picture."],
  ["cct", 127, "A segment's colour temperature."],
  ["bm", 0, "A segment's way of blending. It covers those below it."],
  ["rpt", false, "Repeating a segment."],
];

/** What WLED has before any preset. */
export function firstSegments({ cfg, layout, wiring }: Source): WledSegments {
  const { width, height, places } = layout;
  const area = width * height;
  const whole = width
    ? { start: 0, stop: width, starty: 0, stopy: height }
    : { start: 0, stop: places.length };
  if (!switchAt(cfg, "light.aseg")) return new Map([[0, whole]]);
  const strips = wiring.buses
    .filter(({ start, length }) => start + length > area)
    .map(({ start, length }) => ({ start: Math.max(start, area), stop: start + length }));
  return new Map([...(width ? [whole] : []), ...strips].entries());
}

/** One object with no id is for every segment. */
export function changeSegments(before: WledSegments, seg: unknown): WledSegments {
  const after = new Map(before);
  const forAll = isFields(seg) && seg.id === undefined;
  const changes = forAll ? [...before.keys()].map((id) => ({ ...seg, id })) : [seg ?? []].flat();
  changes.forEach((change: unknown, at) => {
    if (!isFields(change)) return;
    const id = numberAt(change, "id", at);
    const merged = { ...after.get(id), ...change };
    const start = numberAt(merged, "start");
    const stop = numberAt(
      change,
      "stop",
      "len" in change ? start + numberAt(change, "len") : numberAt(merged, "stop"),
    );
    if (stop > start) after.set(id, { ...merged, start, stop });
    else after.delete(id);
  });
  return after;
}

/** Our keys for where it lies, and WLED's places there. Undefined if it has no LEDs. */
function areaOf({ layout, report }: Source, segment: Fields, preset: number): [object, number[]] | undefined {
  const { width, height, places } = layout;
  const start = clamp(numberAt(segment, "start"), 0, places.length);
  if (start < width) {
    const [row, stopY] = [numberAt(segment, "starty"), numberAt(segment, "stopy", 1)].map((each) =>
      clamp(each, 0, height),
    );
    const [across, down] = [clamp(numberAt(segment, "stop"), 0, width) - start, stopY - row];
    const turns = {
      reverseY: switchAt(segment, "ry"),
      mirrorY: switchAt(segment, "my"),
      transpose: switchAt(segment, "tp"),
    };
    return down > 0
      ? [{ column: start, row, width: across, height: down, ...turns }, [places[row * width + start]]]
      : undefined;
  }
  const covered = places.slice(start, Math.round(numberAt(segment, "stop")));
  const asked = Math.round(numberAt(segment, "of"));
  const offset = asked < 0 ? covered.length - (-asked % covered.length) : Math.min(asked, covered.length - 1);
  if (!width) return covered.length ? [{ start, length: covered.length, offset }, covered] : undefined;
  // Beside a matrix, our places are the LEDs' own numbers.
  const leds = start < width * height ? [] : covered.filter((led) => led >= width * height);
  if (leds.length < covered.length)
    report.add("approximated", "A segment beside the matrix has lost LEDs that are not there.", preset);
  return leds.length ? [{ start: Math.min(...leds), length: leds.length, offset }, leds] : undefined;
}

function keepsWhite({ wiring: { buses, leds } }: Source, covered: readonly number[]): boolean {
  return buses.some(
    ({ start, length, takesWhite }) =>
      takesWhite && covered.some((led) => led >= leds[start] && led < leds[start] + length),
  );
}

/** Solid Pattern is so many LEDs lit and so many not, which grouping and spacing say exactly. */
function spreadOf(segment: Fields): { group: number; spacing: number } {
  const [group, spacing] = [numberAt(segment, "grp") || 1, numberAt(segment, "spc")];
  const isPattern = numberAt(segment, "fx") === 83 && group === 1 && !spacing;
  return {
    group: clamp(isPattern ? numberAt(segment, "sx", 128) + 1 : group, 1, MAX_GROUP),
    spacing: clamp(isPattern ? numberAt(segment, "ix", 128) + 1 : spacing, 0, MAX_GROUP),
  };
}

/** For the firmware's `readSegments` to check. `preset` is for the report. */
export async function ourSegments(source: Source, segments: WledSegments, preset: number): Promise<object[]> {
  const { report } = source;
  const ours: object[] = [];
  const names = new Set<string>();
  for (const [id, segment] of [...segments].sort(([one], [other]) => one - other)) {
    const [area, covered = []] = areaOf(source, segment, preset) ?? [];
    if (!area || ours.length === MAX_SEGMENTS) {
      report.add(
        "dropped",
        area ? `Segments past the first ${MAX_SEGMENTS}.` : "A segment that lies past the LEDs.",
        preset,
      );
      continue;
    }
    for (const [key, usual, what] of WITHOUT_A_PLACE)
      if ((segment[key] ?? usual) !== usual) report.add("dropped", what, preset);
    const brightness = clamp(numberAt(segment, "bri", 255), 0, 255);
    ours.push({
      name: uniqueName(textAt(segment, "n", MAX_NAME_LENGTH) || `Segment ${id}`, id, MAX_NAME_LENGTH, names),
      ...area,
      ...spreadOf(segment),
      ...{ reverse: switchAt(segment, "rev"), mirror: switchAt(segment, "mi") },
      ...{ on: switchAt(segment, "on", true) && brightness > 0, brightness: brightness || 255 },
      ...(await lookOf(source, segment, keepsWhite(source, covered), preset)),
      ...(id !== ours.length && id <= LAST_SEGMENT_ID && { id }),
    });
  }
  return ours;
}
