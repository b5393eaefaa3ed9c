// The ways in which WLED's API lets a value be written.
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger } from "../text/fields";
import type { Choices } from "./lists";
import { readStepping, stepFrom } from "./stepping";

/** WLED counts time in tenths of a second. */
export const TENTH_MILLIS = 100;
/** WLED's own, for a playlist's step that states none. */
export const USUAL_STEP_TENTHS = 100;

/** true or false, 1 or 0, or "t" for the opposite of `current`. */
export function readSwitch(value: unknown, where: string, current: boolean): boolean {
  if (value === "t") return !current;
  return value === 0 || value === 1 ? value === 1 : readBoolean(value, where);
}

/** A whole number, also as text, or one of stepping.ts's forms. */
export function readAmount(
  value: unknown,
  where: string,
  current: number,
  least: number,
  most: number,
): number {
  const step = typeof value === "string" ? readStepping(value) : undefined;
  if (!step) return readInteger(numberIn(value), where, least, most);
  const first = readInteger(Math.max(least, step.least), where, least, Math.min(most, step.most));
  const count = Math.min(most, step.most) - first + 1;
  return first + stepFrom(step, current - first, count);
}

function numberIn(value: unknown): unknown {
  return typeof value === "string" && value.trim() && Number.isInteger(Number(value)) ? Number(value) : value;
}

/** An id, a name, or a step among the ids that stand for something. */
export function readId(value: unknown, where: string, current: number, choices: Choices): number {
  const named = typeof value === "string" && value ? choices.idOf(value) : -1;
  if (named >= 0) return named;
  const step = typeof value === "string" ? readStepping(value.toLowerCase()) : undefined;
  const id = numberIn(value);
  const hint = "on this device. See /json and /presets.json.";
  if (!step) {
    if (typeof id === "number" && choices.nameOf(id) !== undefined) return id;
    if (typeof id === "string" && id)
      throw new InputError(`${where} ${quote(id)} is not a name ${hint}`, 404);
    throw new InputError(`${where} must be an id or a name, and there is no ${quote(id)} ${hint}`);
  }
  // A random pick that changed nothing would look like a fault.
  const all = choices.ids().filter((each) => each >= step.least && each <= step.most);
  const ids = step.by === undefined && all.length > 1 ? all.filter((each) => each !== current) : all;
  if (!ids.length) throw new InputError(`${where} ${quote(value)} has no id in its range ${hint}`, 404);
  const below = ids.filter((each) => each < current).length;
  return ids[stepFrom(step, ids[below] === current ? below : below - 0.5, ids.length)];
}

/** The name that `readId` leads to. */
export function readListed(value: unknown, where: string, current: number, choices: Choices): string {
  return choices.nameOf(readId(value, where, current, choices)) as string;
}

export interface Power {
  readonly on: boolean;
  readonly brightness: number;
}

/** WLED's brightness of 0 means off, and keeps the level for next time; any other switches on. */
export function readPower({ on, bri }: Record<string, unknown>, where: string, current: Power): Power {
  const level = bri === undefined ? undefined : readAmount(bri, `${where}bri`, current.brightness, 0, 255);
  const implied = level === undefined ? current.on : level > 0;
  return {
    on: on === undefined ? implied : readSwitch(on, `${where}on`, current.on),
    brightness: level || current.brightness,
  };
}
