// Whether segments suit this device: its patterns, their controls and its pixels.
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import { readControlValue, type Control, type ControlValue } from "../engine/control";
import { endFrom, isGrid } from "../frame/look";
import type { PixelMap } from "../map/pixel-map";
import type { OwnPalettes } from "./own-palettes";
import { isSameName, type ControlValues, type Segment } from "./state";

export interface Catalog {
  readonly palettes: OwnPalettes;
  /** The pattern's name as it is stored. Throws an `InputError` when there is none. */
  nameOf(pattern: string): string;
  controlsOf(pattern: string): readonly Control[];
}

/** A value for every control. `forgive` gives one that no longer suits its default. */
function fitControls(
  pattern: string,
  catalog: Catalog,
  given: ControlValues,
  forgive: boolean,
): ControlValues {
  const controls = catalog.controlsOf(pattern);
  const values: Record<string, ControlValue> = {};
  for (const { name, value } of controls) values[name] = value;
  for (const typed of Object.keys(given)) {
    const control =
      controls.find(({ name }) => name === typed) ?? controls.find(({ name }) => isSameName(name, typed));
    try {
      if (!control) throw unknownControl(pattern, controls, typed);
      const own = control.kind === "palette" ? catalog.palettes.find(given[typed]) : undefined;
      values[control.name] = own ?? readControlValue(control, given[typed], `controls.${control.name}`);
    } catch (error) {
      if (!forgive) throw error;
    }
  }
  return values;
}

function unknownControl(pattern: string, controls: readonly Control[], typed: string): InputError {
  const names = controls.map(({ name }) => name);
  const hint = names.length ? `Did you mean "${nearest(typed, names)}"?` : "It has none.";
  return new InputError(`The pattern ${quote(pattern)} has no control ${quote(typed)}. ${hint}`);
}

function withPattern(segment: Segment, catalog: Catalog, forgive: boolean): Segment {
  const pattern = catalog.nameOf(segment.pattern);
  return {
    ...segment,
    pattern,
    controls: fitControls(pattern, catalog, segment.controls, forgive),
  };
}

function checkRun({ name, start, length }: Segment, map: PixelMap): void {
  const last = start + (length ?? 1) - 1;
  if (last >= map.count)
    throw new InputError(
      `The segment ${quote(name)} reaches pixel ${last}, but the last one is ${map.count - 1}. Lower its start or its length.`,
    );
  if (last >= endFrom(map, start))
    throw new InputError(
      `The segment ${quote(name)} reaches pixel ${last}, but the last one of the matrix or map is ${map.pictureCount - 1}. ` +
        "Give the strip beside it a segment of its own.",
    );
}

function checkRectangle({ name, column = 0, row = 0, width, height }: Segment, map: PixelMap): void {
  if (map.coordinates || column + (width ?? 1) > map.width || row + (height ?? 1) > map.height)
    throw new InputError(
      isGrid(map)
        ? `The segment ${quote(name)} reaches past the matrix, which is ${map.width} by ${map.height}. Move it, or make it smaller.`
        : `The segment ${quote(name)} is a rectangle, and the LEDs are no matrix. Give its start and length.`,
    );
}

export function placeOf({ start, length, column, row, width, height }: Segment): string {
  return [start, length, column, row, width, height].join();
}

/** For a segment that the user has just given. `before` is the one that it changes, if any. */
export function fitSegment(
  segment: Segment,
  before: Segment | undefined,
  catalog: Catalog,
  map: PixelMap,
): Segment {
  if (!before || placeOf(before) !== placeOf(segment))
    (segment.column === undefined ? checkRun : checkRectangle)(segment, map);
  return withPattern(segment, catalog, false);
}

/** For a segment that was stored, perhaps for more pixels or for an earlier version of its pattern. */
export function fitStoredSegment(segment: Segment, catalog: Catalog): Segment {
  return withPattern(segment, catalog, true);
}
