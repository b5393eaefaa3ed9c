import { clamp, mix } from "./numbers";
import { phase } from "./waves";

/** A colour before gamma, each channel from 0 to 1. It never changes: make another with `rgb`. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
}

/** A colour from red, green and blue, each clamped from 0 to 1. */
export function rgb(r: number, g: number, b: number): Color {
  return Object.freeze({ r: clamp(r), g: clamp(g), b: clamp(b) });
}

/** A colour from hue (0 red, 1/3 green, 2/3 blue; it wraps), and saturation and value, clamped from 0 to 1. */
export function hsv(hue: number, saturation: number, value: number): Color {
  const channel = (offset: number): number => {
    const sector = (offset + phase(hue) * 6) % 6;
    return clamp(value) * (1 - clamp(saturation) * clamp(Math.min(sector, 4 - sector)));
  };
  return rgb(channel(5), channel(3), channel(1));
}

/** A colour as it is written on the web, or as a number: `hex("ff8000")`, `hex("#f80")` or `hex(0xff8000)`. */
export function hex(color: string | number): Color {
  const value = typeof color === "number" ? color : parseHex(color);
  return rgb(((value >> 16) & 255) / 255, ((value >> 8) & 255) / 255, (value & 255) / 255);
}

function parseHex(text: string): number {
  const digits = /^#?([\da-f]{3}|[\da-f]{6})$/i.exec(text)?.[1];
  if (!digits) throw new RangeError(`"${text}" is not a colour. Write six hex digits, such as "ff8000".`);
  return parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16);
}

/** All off. */
export const BLACK: Color = rgb(0, 0, 0);
/** All on. */
export const WHITE: Color = rgb(1, 1, 1);

function combine(one: Color, other: Color, channel: (one: number, other: number) => number): Color {
  const of = (name: keyof Color): number => channel(clamp(one[name]), clamp(other[name]));
  return rgb(of("r"), of("g"), of("b"));
}

/** `from` when `amount` is 0, `to` when it is 1, and a blend between. `amount` is clamped. */
export function mixColors(from: Color, to: Color, amount: number): Color {
  return combine(from, to, (low, high) => mix(low, high, clamp(amount)));
}

/** Both lights at once. A channel stops at 1. */
export function addColors(one: Color, other: Color): Color {
  return combine(one, other, (first, second) => first + second);
}

/** Dims a colour, or with a `factor` over 1 (128 at most) brightens it. A channel stops at 1. */
export function scaleColor(color: Color, factor: number): Color {
  return combine(color, color, (channel) => channel * clamp(factor, 0, 128));
}
