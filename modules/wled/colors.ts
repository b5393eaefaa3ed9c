// The ways in which WLED's API lets a colour be written.
import { channelsOfHue } from "../color/hue";
import { InputError } from "../text/errors";
import { quote, readInteger } from "../text/fields";
import { decodeHex, encodeHex } from "../text/hex";

/** A glowing body's colour at each thousand kelvin from 1,000 to 10,000. */
const GLOW = "ff3800ff8912ffb46bffd1a3ffe4cefff3eff5f3ffe3e9ffd6e1ffccdbff";
const HOTTEST_KELVIN = 10_000;

function channelsOfKelvin(kelvin: number): number[] {
  const glow = decodeHex(GLOW) as Uint8Array;
  const place = Math.min(kelvin, HOTTEST_KELVIN) / 1000 - 1;
  const [below, above] = [Math.floor(place), Math.ceil(place)];
  return [0, 1, 2].map((at) =>
    Math.round(glow[3 * below + at] + (glow[3 * above + at] - glow[3 * below + at]) * (place - below)),
  );
}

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

/** "rrggbb", with any white added to all three. Undefined for null or an empty list, which keep a colour as it is. */
export function readColor(value: unknown, where: string): string | undefined {
  const channels = value === null || value === undefined ? [] : channelsOf(value);
  if (channels?.length === 0) return undefined;
  if (channels?.length !== 3 && channels?.length !== 4)
    throw new InputError(
      `${where} must be a colour, such as [255, 128, 0], "FF8000" or 2700 kelvin, not ${quote(value)}.`,
    );
  const [red, green, blue, white = 0] = channels.map((channel) => readInteger(channel, where, 0, 255));
  return encodeHex(new Uint8Array([red, green, blue].map((channel) => Math.min(255, channel + white))));
}
