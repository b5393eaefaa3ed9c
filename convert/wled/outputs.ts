// WLED's buses as outputs.
import {
  BOARD_IDS,
  BOARDS,
  outputPins,
  pinCaution,
  pinRefusal,
  type BoardId,
} from "../../modules/board/rules";
import { countPixels, MAX_PIXELS, readOutput, type Output } from "../../modules/strip/output";
import { CHIPS, orderOf } from "../../modules/wled/buses";
import { ledMilliampsOf, ownLimitOf, sharedLimitOf, USUAL_LED_MILLIAMPS, WS2815_MODEL } from "./current";
import { clamp, listAt, numberAt, switchAt, type Fields } from "./fields";
import type { Report } from "./report";

const RGBW = 30;
const BY_BUS = 255;
/** By WLED's number: none, brighter, accurate, dual and max. */
const WHITE_RULES = ["none", "brighter", "accurate", "brighter", "brighter"];
const KEEP_GIVEN_WHITE = [0, 3];
const WLED_MOST_LEDS = 16_384;

/** One bus's LEDs, as WLED numbers them. */
export interface Bus {
  readonly start: number;
  readonly length: number;
  /** Undefined for one that is not carried over. */
  readonly output?: Output;
  /** Whether WLED shows the white that a colour has. */
  readonly takesWhite?: boolean;
}

export interface Wiring {
  readonly board: BoardId;
  readonly buses: readonly Bus[];
  readonly outputs: readonly Output[];
  readonly maxMilliamps: number;
  /** Our number for each of WLED's LEDs, or -1. */
  readonly leds: readonly number[];
}

function describeType(type: number): string {
  if (type >= 80) return "another device on the network";
  if (type >= 48) return "LEDs with a clock wire";
  return type >= 40
    ? "analogue LEDs or a switch"
    : `a chip that Pixelwire has no timings for (WLED's type ${type})`;
}

const typeOf = (bus: unknown): number => numberAt(bus, "type", 22) & 127;
const pinOf = (bus: unknown): number => numberAt(bus, "pin.0", -1);

const drivableBuses = (cfg: Fields): unknown[] =>
  listAt(cfg, "hw.led.ins").filter((bus) => CHIPS[typeOf(bus)]);

/** The file does not say. Most WLEDs run on the first. */
export function guessBoard(cfg: Fields): BoardId {
  const pins = drivableBuses(cfg).map(pinOf);
  const suits = (board: BoardId): boolean =>
    pins.length <= BOARDS[board].channels && pins.every((pin) => !pinRefusal(board, pin));
  return BOARD_IDS.find(suits) ?? BOARD_IDS[0];
}

/** An override of the colour order is carried where it covers the whole bus. */
function orderCodeOf(cfg: Fields, raw: unknown, { start, length }: Bus, report: Report): number {
  for (const override of listAt(cfg, "hw.com")) {
    const [from, count] = [numberAt(override, "start"), numberAt(override, "len")];
    if (from <= start && from + count >= start + length) return numberAt(override, "order");
    if (from < start + length && from + count > start)
      report.add(
        "dropped",
        `The colour order of LEDs ${from} to ${from + count - 1}: an output has one order.`,
      );
  }
  return numberAt(raw, "order");
}

function outputOf(
  cfg: Fields,
  raw: unknown,
  bus: Bus,
  pin: number,
  report: Report,
): Pick<Bus, "output" | "takesWhite"> {
  const type = typeOf(raw);
  const eachLed = ledMilliampsOf(cfg, raw);
  const forAll = numberAt(cfg, "hw.led.rgbwm", BY_BUS);
  const white = forAll === BY_BUS ? numberAt(raw, "rgbwm") : forAll;
  const skip = clamp(numberAt(raw, "skip"), 0, 255);
  const pixels = Math.min(bus.length, MAX_PIXELS - skip);
  if (pixels < bus.length)
    report.add(
      "dropped",
      `The LEDs on GPIO ${pin} past the first ${pixels}, which is the most for an output.`,
    );
  if (type === RGBW && white === 4) report.add("approximated", 'The white mode "Max" is "brighter".');
  const output = {
    ...{ pin, pixels, skip, reverse: switchAt(raw, "rev"), white: WHITE_RULES[white] },
    chip: type === 22 && eachLed === WS2815_MODEL ? "ws2815" : CHIPS[type],
    order: orderOf(orderCodeOf(cfg, raw, bus, report), type === RGBW),
    maxMilliamps: ownLimitOf(cfg, raw),
  };
  const isLimited = output.maxMilliamps || sharedLimitOf(cfg, [raw]);
  if (isLimited && eachLed !== USUAL_LED_MILLIAMPS && output.chip !== "ws2815")
    report.add(
      "approximated",
      `WLED reckoned with ${eachLed === WS2815_MODEL ? 12 : eachLed} mA for each LED. Pixelwire goes by the chip, ` +
        "so the same limit dims at another brightness. Choose your real chip, and check the limit.",
    );
  return {
    output: readOutput(output, `WLED's output on GPIO ${pin}`),
    takesWhite: type === RGBW && KEEP_GIVEN_WHITE.includes(white),
  };
}

function choosePin(
  board: BoardId,
  wanted: number,
  used: readonly number[],
  spokenFor: readonly number[],
  report: Report,
): number {
  const refusal = used.includes(wanted) ? "is taken" : pinRefusal(board, wanted);
  if (!refusal) return wanted;
  const free = outputPins(board).filter((pin) => !used.includes(pin) && !spokenFor.includes(pin));
  const pin = free.find((each) => !pinCaution(board, each)) ?? free[0];
  report.add(
    "approximated",
    `GPIO ${wanted} ${refusal}, so its LEDs are set to GPIO ${pin}. Move the wire, or choose another pin.`,
  );
  return pin;
}

function readBuses(cfg: Fields, board: BoardId, report: Report): Bus[] {
  const all = listAt(cfg, "hw.led.ins").filter((raw) => numberAt(raw, "len", 1) > 0);
  const used: number[] = [];
  const buses = all.map((raw): Bus => {
    const start = clamp(numberAt(raw, "start"), 0, WLED_MOST_LEDS);
    const bus = { start, length: clamp(numberAt(raw, "len", 1), 1, WLED_MOST_LEDS) };
    const hasRoom = used.length < BOARDS[board].channels;
    if (CHIPS[typeOf(raw)] && hasRoom) {
      used.push(choosePin(board, pinOf(raw), used, all.map(pinOf), report));
      return { ...bus, ...outputOf(cfg, raw, bus, used[used.length - 1], report) };
    }
    const why = CHIPS[typeOf(raw)]
      ? `an ${BOARDS[board].name} has ${used.length} outputs`
      : `they are ${describeType(typeOf(raw))}`;
    report.add("dropped", `LEDs ${start} to ${start + bus.length - 1}: ${why}.`);
    return bus;
  });
  return buses.sort((one, other) => one.start - other.start);
}

export function wiringOf(
  board: BoardId,
  buses: readonly Bus[],
  maxMilliamps: number,
  report: Report,
): Wiring {
  const leds: number[] = new Array(Math.max(...buses.map(({ start, length }) => start + length))).fill(-1);
  const outputs: Output[] = [];
  for (const { start, output } of buses) {
    if (!output) continue;
    for (let at = 0, first = countPixels(outputs); at < output.pixels; at++)
      if (leds[start + at] < 0) leds[start + at] = first + at;
      else
        report.add(
          "dropped",
          `GPIO ${output.pin} repeats another output's LEDs. It is set up, and those LEDs stay dark.`,
        );
    outputs.push(output);
  }
  return { board, buses, outputs, maxMilliamps, leds };
}

/** Undefined if no bus can be driven. */
export function readWiring(cfg: Fields, board: BoardId, report: Report): Wiring | undefined {
  const buses = readBuses(cfg, board, report);
  if (!buses.some(({ output }) => output)) return undefined;
  const wiring = wiringOf(board, buses, sharedLimitOf(cfg, drivableBuses(cfg)), report);
  for (const { pin, pixels, chip, order, skip, reverse, maxMilliamps } of wiring.outputs) {
    const extras = [
      skip && `${skip} skipped`,
      reverse && "reversed",
      maxMilliamps && `up to ${maxMilliamps} mA`,
    ];
    report.add(
      "carried",
      `GPIO ${pin}: ${[`${pixels} LED${pixels > 1 ? "s" : ""}`, chip, order, ...extras.filter(Boolean)].join(", ")}.`,
    );
  }
  if (wiring.maxMilliamps)
    report.add("carried", `The current limit of ${wiring.maxMilliamps} mA, for all outputs together.`);
  if (!wiring.maxMilliamps && wiring.outputs.some(({ maxMilliamps }) => !maxMilliamps))
    report.add("carried", "LEDs that have no current limit, as in WLED.");
  return wiring;
}
