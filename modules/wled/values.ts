// The ways in which WLED's API lets a value be written.
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger } from "../text/fields";
import { decodeHex, encodeHex } from "../text/hex";
import type { Names } from "./lists";

/** true or false, 1 or 0, or "t" for the opposite of `current`. */
export function readSwitch(value: unknown, where: string, current: boolean): boolean {
  if (value === "t") return !current;
  return value === 0 || value === 1 ? value === 1 : readBoolean(value, where);
}

/**
 * A whole number, also as text; "r" for a random one; "~" and "~-" for the next and the last, going round;
 * or "~10" and "~-10" for a step that stops at the ends.
 */
export function readAmount(
  value: unknown,
  where: string,
  current: number,
  least: number,
  most: number,
): number {
  if (typeof value !== "string" || !value.trim()) return readInteger(value, where, least, most);
  if (value === "r") return least + Math.floor(Math.random() * (most - least + 1));
  if (value === "~") return current < most ? Math.max(least, current + 1) : least;
  if (value === "~-") return current > least ? current - 1 : most;
  const isStep = value.startsWith("~");
  const number = Number(isStep ? value.slice(1) : value);
  if (!Number.isInteger(number)) return readInteger(value, where, least, most);
  return isStep ? Math.max(least, Math.min(most, current + number)) : readInteger(number, where, least, most);
}

/** An id, or a name, which unlike an id stays the same when others are added. `idOf` gives -1 for an unknown one. */
export function readId(
  value: unknown,
  where: string,
  current: number,
  firstId: number,
  count: number,
  idOf: (name: string) => number,
): number {
  const typed = typeof value === "string" ? value.toLowerCase() : "";
  const id = typed ? idOf(typed) : -1;
  if (id >= 0) return id;
  if (typed !== "r" && !typed.startsWith("~") && Number.isNaN(Number(typed)))
    throw new InputError(
      `${where} ${quote(value)} is not a name on this device. See /json and /presets.json.`,
      404,
    );
  return readAmount(value, where, current, firstId, firstId + count - 1);
}

/** One of `names`, by its place or in any letter case. */
export function readListed(value: unknown, where: string, current: number, names: Names): string {
  return names.at(readId(value, where, current, 0, names.length, (typed) => names.indexOf(typed)));
}

function channelsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (typeof value === "string") {
    const bytes = decodeHex(value.startsWith("#") ? value.slice(1) : value);
    return bytes && [...bytes];
  }
  if (typeof value !== "object") return undefined;
  const { r = 0, g = 0, b = 0, w = 0 } = value as Record<string, unknown>;
  return [r, g, b, w];
}

/** "rrggbb", with any white added to all three. Undefined for null or an empty list, which keep a colour as it is. */
export function readColor(value: unknown, where: string): string | undefined {
  const channels = value === null || value === undefined ? [] : channelsOf(value);
  if (channels?.length === 0) return undefined;
  if (channels?.length !== 3 && channels?.length !== 4)
    throw new InputError(
      `${where} must be a colour, such as [255, 128, 0] or "FF8000", not ${quote(value)}.`,
    );
  const [red, green, blue, white = 0] = channels.map((channel) => readInteger(channel, where, 0, 255));
  return encodeHex(new Uint8Array([red, green, blue].map((channel) => Math.min(255, channel + white))));
}

/** WLED's brightness of 0 means off, and keeps the level for next time; any other switches on. */
export function readPower(
  { on, bri }: Record<string, unknown>,
  where: string,
  current: { readonly on: boolean; readonly brightness: number },
): { on: boolean; brightness: number } {
  const level = bri === undefined ? undefined : readAmount(bri, `${where}bri`, current.brightness, 0, 255);
  const implied = level === undefined ? current.on : level > 0;
  return {
    on: on === undefined ? implied : readSwitch(on, `${where}on`, current.on),
    brightness: level || current.brightness,
  };
}

export function notCovered(what: string, wayOut: string): InputError {
  return new InputError(`Pixelwire's WLED API does not cover ${what}. ${wayOut}`);
}
