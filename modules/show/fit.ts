// Whether segments suit this device: its patterns, their controls and its pixels.
import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import { readControlValue, type Control, type ControlValue } from "../engine/control";
import { isSameName, type ControlValues, type Segment } from "./state";

export interface Catalog {
  /** The pattern's name as it is stored. Throws an `InputError` when there is none. */
  nameOf(pattern: string): string;
  controlsOf(pattern: string): readonly Control[];
}

/** A value for every control. `forgive` gives one that no longer suits its default. */
function fitControls(
  pattern: string,
  controls: readonly Control[],
  given: ControlValues,
  forgive: boolean,
): ControlValues {
  const values: Record<string, ControlValue> = {};
  for (const { name, value } of controls) values[name] = value;
  for (const typed of Object.keys(given)) {
    const control =
      controls.find(({ name }) => name === typed) ?? controls.find(({ name }) => isSameName(name, typed));
    try {
      if (!control) throw unknownControl(pattern, controls, typed);
      values[control.name] = readControlValue(control, given[typed], `controls.${control.name}`);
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
    controls: fitControls(pattern, catalog.controlsOf(pattern), segment.controls, forgive),
  };
}

/** For a segment that the user has just given. `before` is the one that it changes, if any. */
export function fitSegment(
  segment: Segment,
  before: Segment | undefined,
  catalog: Catalog,
  pixels: number,
): Segment {
  const { name, start, length } = segment;
  const moved = start !== before?.start || length !== before.length;
  if (moved && start + (length ?? 1) > pixels)
    throw new InputError(
      `The segment ${quote(name)} reaches pixel ${start + (length ?? 1) - 1}, but the last one is ${pixels - 1}. ` +
        "Lower its start or its length.",
    );
  return withPattern(segment, catalog, false);
}

/** For a segment that was stored, perhaps for more pixels or for an earlier version of its pattern. */
export function fitStoredSegment(segment: Segment, catalog: Catalog): Segment {
  return withPattern(segment, catalog, true);
}
