// The keys of a segment that are left out while they change nothing.
import type { Placement, Rectangle } from "../frame/look";
import { InputError } from "../text/errors";
import { readBoolean, readInteger } from "../text/fields";

export const MAX_POSITION = 65_535;
export const MAX_GROUP = 4096;

export const PLACEMENT_KEYS = Object.freeze(
  "column row width height group spacing offset reverseY mirrorY transpose".split(" ") as (keyof Placement)[],
);

type Fields = Partial<Record<keyof Placement, unknown>>;

/** `length` is where a run and a side may reach the end. */
export function readLength(value: unknown, where: string): number | null {
  return (value ?? null) === null ? null : readInteger(value, where, 1, MAX_POSITION);
}

/** A rectangle that was there stays, unless `fields` has a run in its place or a `column` of null. */
function readRectangle(fields: Fields, given: Fields, prefix: string): Rectangle | undefined {
  const isNamed = (fields.column ?? fields.row ?? fields.width ?? fields.height ?? null) !== null;
  if (isNamed && (fields.start || fields.length))
    throw new InputError(
      `${prefix}start and length cannot go with column, row, width and height. Give one or the other.`,
    );
  const isRun = "start" in fields || "length" in fields || (given.column ?? null) === null;
  if (!isNamed && isRun) return undefined;
  return {
    column: readInteger(given.column ?? 0, `${prefix}column`, 0, MAX_POSITION),
    row: readInteger(given.row ?? 0, `${prefix}row`, 0, MAX_POSITION),
    width: readLength(given.width, `${prefix}width`),
    height: readLength(given.height, `${prefix}height`),
  };
}

/** `given` is `fields` over the segment that they change. */
export function readPlacement(fields: Fields, given: Fields, prefix: string): Partial<Placement> {
  const rectangle = readRectangle(fields, given, prefix);
  const placement: Fields = rectangle ? { start: 0, length: null, ...rectangle } : {};
  (["group", "spacing", "offset"] as const).forEach((key) => {
    const least = key === "group" ? 1 : 0;
    if ((given[key] ?? least) !== least)
      placement[key] = readInteger(
        given[key],
        prefix + key,
        least,
        key === "offset" ? MAX_POSITION : MAX_GROUP,
      );
  });
  (["reverseY", "mirrorY", "transpose"] as const).forEach((key) => {
    if (readBoolean(given[key] ?? false, prefix + key)) placement[key] = true;
  });
  return placement as Partial<Placement>;
}
