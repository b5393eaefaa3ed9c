// WLED's segments as ours.
import { LAST_SEGMENT_ID, MAX_NAME_LENGTH, MAX_SEGMENTS } from "../../modules/show/state";
import { areaOf, type Area } from "./areas";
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

function keepsWhite({ wiring: { buses, leds } }: Source, covered: readonly number[]): boolean {
  return buses.some(
    ({ start, length, takesWhite }) =>
      takesWhite && covered.some((led) => led >= leds[start] && led < leds[start] + length),
  );
}

interface Layer extends Area {
  readonly id: number;
  readonly segment: Fields;
  readonly on: boolean;
  readonly brightness: number;
}

/** From the bottom up. */
function layersOf(source: Source, segments: WledSegments, preset: number): Layer[] {
  const { generation, report } = source;
  const layers: Layer[] = [];
  const lit = new Set<number>();
  for (const [id, segment] of [...segments].sort(([one], [other]) => one - other)) {
    const area = areaOf(source, segment, preset);
    if (!area || layers.length === MAX_SEGMENTS) {
      const what = area ? `Segments past the first ${MAX_SEGMENTS}.` : "A segment that lies past the LEDs.";
      report.add("dropped", what, preset);
      continue;
    }
    const level = clamp(numberAt(segment, "bri", 255), 0, 255);
    const on = switchAt(segment, "on", true) && level > 0;
    // Since 16, what lies below shows through a segment that is off or dim. Ours cover it.
    const showsThrough = generation === 16 && area.leds.some((led) => led >= 0 && lit.has(led));
    if (showsThrough && on && level < 255)
      report.add("approximated", "A dim segment covers the one below it, and is not mixed with it.", preset);
    layers[showsThrough && !on ? "unshift" : "push"]({ ...area, id, segment, on, brightness: level || 255 });
    if (on) for (const led of area.leds) lit.add(led);
  }
  return layers;
}

/** For the firmware's `readSegments` to check. `preset` is for the report. */
export async function ourSegments(source: Source, segments: WledSegments, preset: number): Promise<object[]> {
  const ours: object[] = [];
  const names = new Set<string>();
  for (const { id, segment, placement, leds, on, brightness } of layersOf(source, segments, preset)) {
    for (const [key, usual, what] of WITHOUT_A_PLACE)
      if ((segment[key] ?? usual) !== usual) source.report.add("dropped", what, preset);
    ours.push({
      name: uniqueName(textAt(segment, "n", MAX_NAME_LENGTH) || `Segment ${id}`, id, MAX_NAME_LENGTH, names),
      ...{ ...placement, on, brightness },
      ...(await lookOf(source, segment, keepsWhite(source, leds), preset)),
      ...(id !== ours.length && id <= LAST_SEGMENT_ID && { id }),
    });
  }
  return ours;
}
