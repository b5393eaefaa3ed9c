import { fract, mix } from "./numbers";
import { clock } from "./stage";

/** Where `t` is in its cycle, from 0 up to 1. NaN and Infinity count as 0. */
export function phase(t: number): number {
  return fract(t) || 0;
}

/** Climbs from 0 to 1 every `seconds` of uptime, and stays exact however long the device runs. */
export function time(seconds: number): number {
  return phase(clock.uptimeSeconds / seconds);
}

/** A sine from 0 to 1 that repeats when `t` grows by 1: `0.5 + 0.5 * sin(2πt)`. */
export function wave(t: number): number {
  return 0.5 + 0.5 * Math.sin(2 * Math.PI * phase(t));
}

/** Swings from `low` to `high` and back, so many times a minute, like FastLED's beatsin. `shift` is a part of one swing. */
export function beat(perMinute: number, low = 0, high = 1, shift = 0): number {
  return mix(low, high, wave(time(60 / perMinute) + shift));
}

/** Straight up from 0 to 1 at `t` = 0.5 and down again, repeating when `t` grows by 1. */
export function triangle(t: number): number {
  return 1 - Math.abs(2 * phase(t) - 1);
}

/** 1 for the first `duty` of each cycle (half, unless given), then 0. */
export function square(t: number, duty = 0.5): number {
  return phase(t) < duty ? 1 : 0;
}
