/** The part after the point, from 0 up to 1, also for negative numbers: `fract(-0.25)` is 0.75. */
export function fract(value: number): number {
  return mod(value, 1);
}

/** The remainder with the sign of `size`, for wrapping round: `mod(-1, 10)` is 9, where `-1 % 10` is -1. */
export function mod(value: number, size: number): number {
  const rest = value % size;
  if (rest === 0 || rest < 0 === size < 0) return rest;
  // A tiny negative rest would otherwise round up to `size` itself.
  return rest + size === size ? size * (1 - 2 ** -53) : rest + size;
}

/** Keeps `value` from `low` to `high`, which are 0 and 1 unless given. NaN becomes `low`. */
export function clamp(value: number, low = 0, high = 1): number {
  return value > low ? (value < high ? value : high) : low;
}

/** `from` when `amount` is 0, `to` when it is 1, and in proportion between and beyond. */
export function mix(from: number, to: number, amount: number): number {
  return from + (to - from) * amount;
}

/** Moves `value` from one range to another, without clamping. */
export function remap(
  value: number,
  fromLow: number,
  fromHigh: number,
  toLow: number,
  toHigh: number,
): number {
  return mix(toLow, toHigh, (value - fromLow) / (fromHigh - fromLow));
}

/** 0 below `edge`, and 1 from there on. */
export function step(edge: number, value: number): number {
  return value >= edge ? 1 : 0;
}

/** Climbs smoothly from 0 to 1 as `value` goes from `from` to `to`. `from` may be the larger. */
export function smoothstep(from: number, to: number, value: number): number {
  return easeInOut((value - from) / (to - from));
}

/** From 0 to 1, starting slowly. `t` is clamped. */
export function easeIn(t: number): number {
  return clamp(t) ** 2;
}

/** From 0 to 1, ending slowly. `t` is clamped. */
export function easeOut(t: number): number {
  return 1 - (1 - clamp(t)) ** 2;
}

/** From 0 to 1, starting and ending slowly. `t` is clamped. */
export function easeInOut(t: number): number {
  const part = clamp(t);
  return part * part * (3 - 2 * part);
}
