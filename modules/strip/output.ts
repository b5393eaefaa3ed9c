import { objectShape, type Shape } from "../text/shape";
import type { Output } from "../board/outputs";
import { readChip } from "../chips/catalog";
import type { BitTiming, Chip } from "../chips/chip";
import { chipOfClone, CLONE_SHAPE, hasFastTiming, LONGEST_RESET_MICROS, readClone } from "../chips/clone";
import { readOrder } from "../chips/order";
import { fastTiming } from "../chips/timing";
import { InputError } from "../text/errors";
import { readBoolean, readChoice, readInteger, readObject } from "../text/fields";

export type { Output };

export const MAX_PIXELS = 4096;
export const TIMINGS = Object.freeze(["standard", "fast"] as const);
/** In the order of pw_color.h. */
export const WHITE_RULES = Object.freeze(["accurate", "brighter", "none"] as const);
export const MOST_MILLIAMPS = 1_000_000;
export const WARMEST_KELVIN = 2000;
export const COOLEST_KELVIN = 10_000;

/** What goes on the wire: the pulses in nanoseconds, and the gap that follows a frame's last bit. */
export interface WireTiming extends BitTiming {
  readonly gapMicros: number;
}

const DEFAULTS = Object.freeze({
  timing: "standard",
  resetMicros: 0,
  invert: false,
  invertLevels: false,
  maxMilliamps: 850,
});
const KEYS = Object.freeze([
  "pin",
  "chip",
  "pixels",
  "order",
  ...(Object.keys(DEFAULTS) as (keyof Output)[]),
  ...(["skip", "reverse", "white", "whiteKelvin"] as const),
] as const);

export const OUTPUT_SHAPE: Shape = objectShape(KEYS, { chip: CLONE_SHAPE });

/** Which pins exist is for the board's rules to say. */
const HIGHEST_PIN = 255;

function readReset(value: unknown, where: string, chip: Chip): number {
  const micros = readInteger(value, where, 0, LONGEST_RESET_MICROS);
  if (micros === 0 || micros >= chip.resetMicros) return micros;
  throw new InputError(
    `${where} can only lengthen the gap, and ${micros} is less than the ${chip.resetMicros} µs of a ${chip.name}. Raise it or leave it out.`,
  );
}

/** A white LED's settings are checked and dropped where there is none, so that the chip can be changed by itself. */
function readExtras(given: Partial<Record<keyof Output, unknown>>, where: string, output: Output): Output {
  const skip = readInteger(given.skip ?? 0, `${where}.skip`, 0, MAX_PIXELS - output.pixels);
  const white = readChoice(given.white ?? WHITE_RULES[0], `${where}.white`, WHITE_RULES);
  const whiteKelvin =
    (given.whiteKelvin ?? 0) &&
    readInteger(given.whiteKelvin, `${where}.whiteKelvin`, WARMEST_KELVIN, COOLEST_KELVIN);
  return Object.assign(
    output,
    skip && { skip },
    readBoolean(given.reverse ?? false, `${where}.reverse`) && { reverse: true },
    hasWhite(output) && white !== "accurate" && { white },
    hasWhite(output) && whiteKelvin && { whiteKelvin },
  );
}

/** With `hasSharedLimit`, it has no limit of its own unless it gives one. */
export function readOutput(raw: unknown, where: string, hasSharedLimit = false): Output {
  const given = { ...DEFAULTS, ...(hasSharedLimit && { maxMilliamps: 0 }), ...readObject(raw, where, KEYS) };
  const isClone = typeof given.chip === "object" && given.chip !== null;
  const named = isClone ? readClone(given.chip, `${where}.chip`) : readChip(given.chip, `${where}.chip`).id;
  const chip = chipOf({ chip: named });
  const timing = readChoice(given.timing, `${where}.timing`, TIMINGS);
  if (timing === "fast" && !hasFastTiming(chip))
    throw new InputError(
      `${where}.timing cannot be "fast": RMT cannot keep up with bits that short. Use "standard".`,
    );
  return readExtras(given, where, {
    pin: readInteger(given.pin, `${where}.pin`, 0, HIGHEST_PIN),
    chip: named,
    pixels: readInteger(given.pixels, `${where}.pixels`, 1, MAX_PIXELS),
    order: readOrder(given.order ?? chip.order, `${where}.order`, chip.channels),
    timing,
    resetMicros: readReset(given.resetMicros, `${where}.resetMicros`, chip),
    invert: readBoolean(given.invert, `${where}.invert`),
    invertLevels: readBoolean(given.invertLevels, `${where}.invertLevels`),
    maxMilliamps: readInteger(given.maxMilliamps, `${where}.maxMilliamps`, 0, MOST_MILLIAMPS),
  });
}

export function chipOf({ chip }: Pick<Output, "chip">): Chip {
  return typeof chip === "string" ? readChip(chip, "chip") : chipOfClone(chip);
}

export function wireTiming(output: Output): WireTiming {
  const chip = chipOf(output);
  const gapMicros = Math.max(Math.ceil((chip.resetMicros * 11) / 10), output.resetMicros);
  return { ...(output.timing === "fast" ? fastTiming(chip) : chip.standard), gapMicros };
}

export function hasWhite({ order }: Output): boolean {
  return order.length === 4;
}

/** All that are on its wire, skipped ones too. */
export function countLeds({ pixels, skip = 0 }: Pick<Output, "pixels" | "skip">): number {
  return skip + pixels;
}

/** The size of one frame in wire order. */
export function frameBytes(output: Output): number {
  return countLeds(output) * output.order.length;
}

/** The longest that a frame and its gap can take. Where a 0 and a 1 differ in length, most take less. */
export function frameMicros(output: Output): number {
  const { t0h, t0l, t1h, t1l, gapMicros } = wireTiming(output);
  return (frameBytes(output) * 8 * Math.max(t0h + t0l, t1h + t1l)) / 1000 + gapMicros;
}

export function countPixels(outputs: readonly Output[]): number {
  return outputs.reduce((sum, { pixels }) => sum + pixels, 0);
}
