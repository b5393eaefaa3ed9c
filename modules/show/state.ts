// The show's state, and the checks on its shape. Whether it suits this device is for fit.ts to say.
import { MAX_TEXT_LENGTH, type ControlValues } from "../engine/control";
import { MAX_CONTROLS } from "../engine/program";
import type { Placement } from "../frame/look";
import { MAX_POSITION, PLACEMENT_KEYS, readLength, readPlacement } from "./placement";
import type { Sleep } from "./sleep-timer";
import { eachRow, mapRows, type Rows } from "../text/rows";
import { listShape, objectShape, recordShape, textShape, type Shape } from "../text/shape";
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger, readObject, readRecord, readRows, readText } from "../text/fields";

export const MAX_SEGMENTS = 16;
/** WLED has room for 32. */
export const LAST_SEGMENT_ID = 31;
export const MAX_NAME_LENGTH = 48;
export const MAX_TRANSITION_MILLIS = 86_400_000;
export const DEFAULT_PATTERN = "rainbow";

const LONGEST_PATTERN = 2 * MAX_NAME_LENGTH;
/** A pattern's own, and some that an earlier version of it had. */
const MOST_GIVEN_CONTROLS = MAX_CONTROLS + 8;

export type { ControlValues };

export interface Segment extends Placement {
  readonly name: string;
  readonly on: boolean;
  readonly pattern: string;
  readonly controls: ControlValues;
  /** For WLED's clients. Left out where it is the segment's place in the list. */
  readonly id?: number;
  /** Its picture stands still. */
  readonly frozen?: true;
}

export interface Scene<Segments = Rows<Segment>> {
  readonly on: boolean;
  /** Without one, the scene leaves the brightness as it is. */
  readonly brightness?: number;
  /** Never empty. Where two overlap, the later one shows. Without them, the scene leaves the picture as it is. */
  readonly segments?: Segments;
}

export interface StoredState<Segments = Rows<Segment>> extends Required<Scene<Segments>> {
  readonly transitionMillis: number;
  /** The scene last recalled, until the segments change. */
  readonly scene: string | null;
  readonly playlist: string | null;
  /** As segment-ids.ts has them. */
  readonly formerSegments?: string;
}

/** As a client gets it. `pattern` and `controls` are the first segment's. */
export interface State extends StoredState<readonly Segment[]> {
  readonly pattern: string;
  readonly controls: ControlValues;
  /** Only while the timer runs, with the seconds that are left. */
  readonly sleep?: Sleep;
}

export const WHOLE_STRIP: Segment = Object.freeze({
  name: "All",
  start: 0,
  length: null,
  reverse: false,
  mirror: false,
  on: true,
  brightness: 255,
  pattern: DEFAULT_PATTERN,
  controls: Object.freeze({}),
});

export const FRESH_STATE: StoredState = Object.freeze({
  on: true,
  brightness: 255,
  transitionMillis: 400,
  segments: Object.freeze({ length: 1, at: () => WHOLE_STRIP }),
  scene: null,
  playlist: null,
});

const SEGMENT_KEYS = Object.freeze([
  ...Object.keys(WHOLE_STRIP),
  ...PLACEMENT_KEYS,
  "id",
  "frozen",
] as (keyof Segment)[]);
const SCENE_KEYS = Object.freeze(["on", "brightness", "segments"] as const);
export const STATE_KEYS = Object.freeze([...SCENE_KEYS, "transitionMillis", "scene", "playlist"] as const);
const STORED_KEYS = Object.freeze([...STATE_KEYS, "formerSegments"] as const);
const LONGEST_FORMER = 9 * (LAST_SEGMENT_ID + 1);

export const NAME_SHAPE: Shape = textShape(MAX_NAME_LENGTH);
export const SEGMENT_SHAPE: Shape = objectShape(SEGMENT_KEYS, {
  name: NAME_SHAPE,
  pattern: textShape(LONGEST_PATTERN),
  controls: recordShape(MOST_GIVEN_CONTROLS, textShape(MAX_TEXT_LENGTH)),
});
export const SCENE_SHAPE: Shape = objectShape(SCENE_KEYS, {
  segments: listShape(SEGMENT_SHAPE, 1, MAX_SEGMENTS),
});
export const STATE_SHAPE: Shape = objectShape(STORED_KEYS, {
  ...SCENE_SHAPE.members,
  scene: NAME_SHAPE,
  playlist: NAME_SHAPE,
  formerSegments: textShape(LONGEST_FORMER),
});

export function readName(value: unknown, where: string): string {
  return readText(value, where, MAX_NAME_LENGTH);
}

export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

export function readControls(value: unknown, where: string): ControlValues {
  const controls = readRecord(value, where);
  for (const name of Object.keys(controls))
    if (typeof controls[name] === "object")
      throw new InputError(
        `${where}.${name} must be a number, text, true or false, not ${quote(controls[name])}.`,
      );
  return controls as ControlValues;
}

/**
 * What `raw` leaves out stays as in `base`, except that another pattern starts from its own controls, and that
 * naming a pattern or controls ends a freeze. `prefix` goes before a key in a message.
 */
export function readSegment(raw: unknown, prefix: string, base: Segment): Segment {
  const fields = readObject(raw, prefix.slice(0, -1), SEGMENT_KEYS);
  const given = { ...base, ...fields };
  const { frozen = !!base.frozen && (fields.pattern ?? fields.controls) === undefined } = fields;
  const pattern = readText(given.pattern, `${prefix}pattern`, LONGEST_PATTERN);
  const kept = isSameName(pattern, base.pattern) ? base.controls : {};
  return {
    name: readName(given.name, `${prefix}name`),
    start: readInteger(given.start, `${prefix}start`, 0, MAX_POSITION),
    length: readLength(given.length, `${prefix}length`),
    reverse: readBoolean(given.reverse, `${prefix}reverse`),
    mirror: readBoolean(given.mirror, `${prefix}mirror`),
    on: readBoolean(given.on, `${prefix}on`),
    brightness: readInteger(given.brightness, `${prefix}brightness`, 0, 255),
    pattern,
    controls:
      given.controls === base.controls
        ? kept
        : { ...kept, ...readControls(given.controls, `${prefix}controls`) },
    ...readPlacement(fields, given, prefix),
    ...(given.id !== undefined && { id: readInteger(given.id, `${prefix}id`, 0, LAST_SEGMENT_ID) }),
    ...(readBoolean(frozen, `${prefix}frozen`) && { frozen: true }),
  };
}

/** A segment that names no pattern gets `pattern`. */
export function readSegments(raw: unknown, where: string, pattern = DEFAULT_PATTERN): Rows<Segment> {
  const segments = mapRows(readRows(raw, where, 1, MAX_SEGMENTS), (each, index) =>
    readSegment(each, `${where}[${index}].`, { ...WHOLE_STRIP, name: `Segment ${index + 1}`, pattern }),
  );
  const names: string[] = [];
  eachRow(segments, ({ name }) => {
    if (names.includes(name.toLowerCase()))
      throw new InputError(`Two segments are named ${quote(name)}. Give each its own name.`);
    names.push(name.toLowerCase());
  });
  return segments;
}

/** A freeze is not stored, since its picture is not. */
export function thawed(segments: Rows<Segment>): Rows<Segment> {
  return mapRows(segments, (segment) => ({ ...segment, frozen: undefined }));
}

export function readScene(raw: unknown): Scene {
  const { on, brightness, segments } = readObject(raw, "The scene", SCENE_KEYS);
  const isPowerAlone = segments === undefined && (on ?? brightness) !== undefined;
  return {
    on: on === undefined || readBoolean(on, "on"),
    brightness: brightness === undefined ? undefined : readInteger(brightness, "brightness", 0, 255),
    segments: isPowerAlone ? undefined : readSegments(segments, "segments"),
  };
}

export function readStoredState(raw: unknown): StoredState {
  const { transitionMillis, scene, playlist, formerSegments, ...rest } = {
    ...FRESH_STATE,
    ...readObject(raw, "The state", STORED_KEYS),
  };
  return {
    ...(readScene(rest) as Required<Scene>),
    formerSegments:
      formerSegments === undefined ? "" : ` ${readText(formerSegments, "formerSegments", LONGEST_FORMER)}`,
    transitionMillis: readInteger(transitionMillis, "transitionMillis", 0, MAX_TRANSITION_MILLIS),
    scene: scene === null ? null : readName(scene, "scene"),
    playlist: playlist === null ? null : readName(playlist, "playlist"),
  };
}
