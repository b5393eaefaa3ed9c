import { easeInOut, mix, mod } from "./numbers";

export const GOLDEN = 0x9e3779b9;
const NOISE_PERIOD = 256;

let stream = 0;

export function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

export function toUnit(bits: number): number {
  return (scramble(bits) >>> 8) / 2 ** 24;
}

/** Each pixel of each frame has a stream of its own, so that pixels can be drawn side by side. */
export function startStream(seed: number, frameNumber: number, index = -1): void {
  stream = scramble(scramble(scramble(seed) + frameNumber) + index);
}

/** A new number from 0 up to 1 on every call. The same seed gives the same show. */
export function random(): number {
  stream = (stream + GOLDEN) | 0;
  return toUnit(stream);
}

/** A new number from `low` up to `high` on every call. */
export function randomBetween(low: number, high: number): number {
  return mix(low, high, random());
}

/**
 * A number from 0 up to 1 that looks random but is always the same for the same arguments, which are
 * rounded down: `hash(index)` gives each pixel its own, and `hash(index, 1)` another.
 */
export function hash(a: number, b = 0, c = 0): number {
  const part = (value: number, factor: number): number => Math.imul(Math.floor(value), factor);
  return toUnit(part(a, 0x2c1b3c6d) + part(b, 0x297a2d39) + part(c, 0x1b873593) + GOLDEN);
}

function corner(x: number, y: number, z: number): number {
  const bits =
    Math.imul(x & 255, 0x2c1b3c6d) ^ Math.imul(y & 255, 0x297a2d39) ^ Math.imul(z & 255, 0x1b873593);
  return (Math.imul(bits ^ (bits >>> 15) ^ GOLDEN, 0x735a2d97) >>> 16) / 65536;
}

function along(position: number, valueAt: (cell: number) => number): number {
  const wrapped = mod(position, NOISE_PERIOD) || 0;
  const cell = Math.floor(wrapped);
  return mix(valueAt(cell), valueAt(cell + 1), easeInOut(wrapped - cell));
}

/**
 * Smooth hills from 0 to 1, about one unit apart, in one, two or three dimensions. It repeats every 256
 * units, so `noise(x * 4, time(600) * 256)` drifts for ever with no jump.
 */
export function noise(x: number, y = 0, z = 0): number {
  return along(z, (k) => along(y, (j) => along(x, (i) => corner(i, j, k))));
}
