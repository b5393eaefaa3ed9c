// A chip that is not in the catalog, described by its datasheet's timings.
import { objectShape, type Shape } from "../text/shape";
import { InputError } from "../text/errors";
import { readBoolean, readInteger, readNumber, readObject, readText } from "../text/fields";
import { PULSES, type BitTiming, type Chip, type Pulse, type Window } from "./chip";
import { readOrder } from "./order";
import { fastTiming, TICK_NANOS } from "./timing";

export interface Clone {
  readonly name: string;
  readonly t0hNanos: number;
  readonly t0lNanos: number;
  readonly t1hNanos: number;
  readonly t1lNanos: number;
  /** How far a pulse may be from those, either way. */
  readonly toleranceNanos: number;
  readonly resetMicros: number;
  /** Three letters, or four with W. */
  readonly order: string;
  readonly volts: number;
  readonly idleMilliamps: number;
  readonly channelMilliamps: number;
  readonly inSeries: boolean;
  readonly hasBackupInput: boolean;
}

const DEFAULTS = Object.freeze({
  name: "Clone",
  toleranceNanos: 150,
  order: "GRB",
  volts: 5,
  idleMilliamps: 1,
  channelMilliamps: 20,
  inSeries: false,
  hasBackupInput: false,
});

const KEYS = Object.freeze([
  "t0hNanos",
  "t0lNanos",
  "t1hNanos",
  "t1lNanos",
  "resetMicros",
  ...(Object.keys(DEFAULTS) as (keyof Clone)[]),
] as const);

export const CLONE_SHAPE: Shape = objectShape(KEYS);

/** A longer low would latch some parts in the middle of a frame. */
const LONGEST_PULSE_NANOS = 5000;
/** With shorter bits, half of the smallest RMT memory drains before an interrupt can refill it. */
const SHORTEST_BIT_NANOS = 500;
export const LONGEST_RESET_MICROS = 100_000;

function readPulse(value: unknown, where: string): number {
  if (typeof value === "number" && value > 0 && value < TICK_NANOS)
    throw new InputError(
      `${where} is ${value} ns, and RMT cannot make a pulse under ${TICK_NANOS} ns. Give it in nanoseconds: 0.3 µs is 300.`,
    );
  return readInteger(value, where, TICK_NANOS, LONGEST_PULSE_NANOS);
}

function refuseUnsendable(clone: Clone, where: string): void {
  const { standard, windows } = chipOfClone(clone);
  if (standard.t1h <= standard.t0h)
    throw new InputError(
      `${where}.t1hNanos must be at least ${TICK_NANOS} ns more than t0hNanos, or a 1 looks like a 0.`,
    );
  for (const pulse of PULSES)
    if (standard[pulse] < windows[pulse][0] || standard[pulse] > windows[pulse][1])
      throw new InputError(
        `${where}.${pulse}Nanos cannot be met: RMT counts in steps of ${TICK_NANOS} ns, and the nearest is ${standard[pulse]} ns. Use that, or allow more in toleranceNanos.`,
      );
  const bitNanos = shortestBitNanos(standard);
  if (bitNanos < SHORTEST_BIT_NANOS)
    throw new InputError(
      `${where} has a bit of ${bitNanos} ns, and RMT cannot keep up with bits under ${SHORTEST_BIT_NANOS} ns. Lengthen the low pulses.`,
    );
}

function shortestBitNanos({ t0h, t0l, t1h, t1l }: BitTiming): number {
  return Math.min(t0h + t0l, t1h + t1l);
}

/** Whether RMT can keep up with the chip's fast timing. */
export function hasFastTiming(chip: Chip): boolean {
  return shortestBitNanos(fastTiming(chip)) >= SHORTEST_BIT_NANOS;
}

export function readClone(raw: unknown, where: string): Clone {
  const given = { ...DEFAULTS, ...readObject(raw, where, KEYS) };
  const clone: Clone = {
    name: readText(given.name, `${where}.name`, 32),
    t0hNanos: readPulse(given.t0hNanos, `${where}.t0hNanos`),
    t0lNanos: readPulse(given.t0lNanos, `${where}.t0lNanos`),
    t1hNanos: readPulse(given.t1hNanos, `${where}.t1hNanos`),
    t1lNanos: readPulse(given.t1lNanos, `${where}.t1lNanos`),
    toleranceNanos: readInteger(given.toleranceNanos, `${where}.toleranceNanos`, 0, 1000),
    resetMicros: readInteger(given.resetMicros, `${where}.resetMicros`, 10, LONGEST_RESET_MICROS),
    order: readOrder(given.order, `${where}.order`),
    volts: readNumber(given.volts, `${where}.volts`, 3, 48),
    idleMilliamps: readNumber(given.idleMilliamps, `${where}.idleMilliamps`, 0, 100),
    channelMilliamps: readNumber(given.channelMilliamps, `${where}.channelMilliamps`, 0.1, 1000),
    inSeries: readBoolean(given.inSeries, `${where}.inSeries`),
    hasBackupInput: readBoolean(given.hasBackupInput, `${where}.hasBackupInput`),
  };
  refuseUnsendable(clone, where);
  return clone;
}

export function chipOfClone(clone: Clone): Chip {
  const { name, resetMicros, order, volts, idleMilliamps, channelMilliamps, inSeries, hasBackupInput } =
    clone;
  const nominal = (pulse: Pulse): number => clone[`${pulse}Nanos`];
  const rounded = (pulse: Pulse): number => Math.round(nominal(pulse) / TICK_NANOS) * TICK_NANOS;
  const around = (pulse: Pulse, reach: number): Window => [
    Math.max(nominal(pulse) - reach, 1),
    nominal(pulse) + reach,
  ];
  // The two high pulses are all that tells a 0 from a 1, so their windows must not overlap.
  const highReach = Math.min(clone.toleranceNanos, Math.floor((clone.t1hNanos - clone.t0hNanos) / 2));
  return {
    id: "clone",
    name,
    windows: {
      t0h: around("t0h", highReach),
      t0l: around("t0l", clone.toleranceNanos),
      t1h: around("t1h", highReach),
      t1l: around("t1l", clone.toleranceNanos),
    },
    standard: { t0h: rounded("t0h"), t0l: rounded("t0l"), t1h: rounded("t1h"), t1l: rounded("t1l") },
    resetMicros,
    order,
    channels: order.length === 4 ? 4 : 3,
    hasBackupInput,
    power: { volts, idleMilliamps, channelMilliamps, inSeries },
    logicHighVolts: 3.5,
    advice: ["Unless its datasheet says that 3.3 V counts as high, put a 74AHCT125 in the data line."],
  };
}
