// The ways in which WLED's API lets a colour be written.
import { channelsOfHue } from "../color/hue";
import { channelsOfKelvin } from "../color/kelvin";
import { InputError } from "../text/errors";
import { quote, readInteger } from "../text/fields";
import { decodeHex, encodeHex } from "../text/hex";

function channelsOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (value === 0) return [0, 0, 0];
  if (typeof value === "number") return value >= 1000 ? channelsOfKelvin(value) : undefined;
  if (value === "r") return channelsOfHue(Math.random(), 1);
  if (typeof value === "string") {
    const bytes = decodeHex(value.startsWith("#") ? value.slice(1) : value);
    return bytes && [...bytes];
  }
  if (typeof value !== "object") return undefined;
  const { r = 0, g = 0, b = 0, w = 0 } = value as Record<string, unknown>;
  return [r, g, b, w];
}

/** For LEDs that have no white of their own. */
export function withWhiteAdded([red, green, blue, white = 0]: Uint8Array | readonly number[]): number[] {
  return [red, green, blue].map((channel) => Math.min(255, channel + white));
}

/** As a control has it, or else with any white added to the other three. Undefined for null or an empty list, which keep a colour as it is. */
export function readColor(value: unknown, where: string, keepsWhite = false): string | undefined {
  const channels = value === null || value === undefined ? [] : channelsOf(value);
  if (channels?.length === 0) return undefined;
  if (channels?.length !== 3 && channels?.length !== 4)
    throw new InputError(
      `${where} must be a colour, such as [255, 128, 0], "FF8000" or 2700 kelvin, not ${quote(value)}.`,
    );
  const levels = channels.map((channel) => readInteger(channel, where, 0, 255));
  return encodeHex(new Uint8Array(levels[3] && keepsWhite ? levels : withWhiteAdded(levels)));
}
