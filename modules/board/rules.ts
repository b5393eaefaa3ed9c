// What each chip allows, as data, so that a simulator refuses what the real board would.
import { InputError } from "../text/errors";

export const BOARD_IDS = Object.freeze(["esp32", "esp32s2", "esp32s3", "esp32c3", "esp32c6"] as const);
export type BoardId = (typeof BOARD_IDS)[number];

/** GPIO numbers, by what stands in the way of driving LEDs from them. */
export interface PinRules {
  /** GPIOs are numbered from 0 up to one less than this. */
  readonly count: number;
  readonly absent: readonly number[];
  readonly inputOnly: readonly number[];
  readonly flash: readonly number[];
  /** Flash, PSRAM or their supply on some modules, and free on the others. */
  readonly flashOnSome: readonly number[];
  /** Brought out in only some of the chip's packages. */
  readonly absentOnSome: readonly number[];
  readonly strapping: readonly number[];
  readonly usb: readonly number[];
  readonly serial: readonly number[];
}

export interface BoardRules {
  readonly name: string;
  readonly pins: PinRules;
  readonly defaultPin: number;
  readonly bootButtonPin: number;
  /** RMT channels that can transmit: the most outputs. */
  readonly channels: number;
  /** RMT memory: `blocks` of `blockWords` symbols each. */
  readonly blocks: number;
  readonly blockWords: number;
  readonly dma: boolean;
  readonly fpu: boolean;
  readonly megahertz: number;
  /** The chip id in a firmware image's header. */
  readonly imageChipId: number;
  /** Sizes of the partitions for the user's data and for one firmware image. */
  readonly storageBytes: number;
  readonly slotBytes: number;
}

function span(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** A slot in the partition table for 8 MB of flash. `slotBytes` is for 4 MB. */
export const LARGE_SLOT_BYTES = 0x3a0000;

function board(rules: Omit<BoardRules, "storageBytes" | "slotBytes">): BoardRules {
  for (const list of Object.values(rules.pins)) Object.freeze(list);
  Object.freeze(rules.pins);
  return Object.freeze({ ...rules, storageBytes: 0x50000, slotBytes: 0x1d0000 });
}

export const BOARDS: Readonly<Record<BoardId, BoardRules>> = Object.freeze({
  esp32: board({
    name: "ESP32",
    pins: {
      count: 40,
      absent: [24, ...span(28, 31)],
      inputOnly: span(34, 39),
      flash: span(6, 11),
      flashOnSome: [16, 17],
      absentOnSome: [20],
      strapping: [0, 2, 5, 12, 15],
      usb: [],
      serial: [1, 3],
    },
    defaultPin: 4,
    bootButtonPin: 0,
    channels: 8,
    blocks: 8,
    blockWords: 64,
    dma: false,
    fpu: true,
    megahertz: 240,
    imageChipId: 0,
  }),
  esp32s2: board({
    name: "ESP32-S2",
    pins: {
      count: 47,
      absent: span(22, 25),
      inputOnly: [46],
      flash: span(26, 32),
      flashOnSome: [],
      absentOnSome: [],
      strapping: [0, 45, 46],
      usb: [19, 20],
      serial: [43, 44],
    },
    defaultPin: 4,
    bootButtonPin: 0,
    channels: 4,
    blocks: 4,
    blockWords: 64,
    dma: false,
    fpu: false,
    megahertz: 240,
    imageChipId: 2,
  }),
  esp32s3: board({
    name: "ESP32-S3",
    pins: {
      count: 49,
      absent: span(22, 25),
      inputOnly: [],
      flash: span(26, 32),
      flashOnSome: span(33, 37),
      absentOnSome: [],
      strapping: [0, 3, 45, 46],
      usb: [19, 20],
      serial: [43, 44],
    },
    defaultPin: 4,
    bootButtonPin: 0,
    channels: 4,
    blocks: 8,
    blockWords: 48,
    dma: true,
    fpu: true,
    megahertz: 240,
    imageChipId: 9,
  }),
  esp32c3: board({
    name: "ESP32-C3",
    pins: {
      count: 22,
      absent: [],
      inputOnly: [],
      flash: span(12, 17),
      flashOnSome: [11],
      absentOnSome: [],
      strapping: [2, 8, 9],
      usb: [18, 19],
      serial: [20, 21],
    },
    defaultPin: 4,
    bootButtonPin: 9,
    channels: 2,
    blocks: 4,
    blockWords: 48,
    dma: false,
    fpu: false,
    megahertz: 160,
    imageChipId: 5,
  }),
  esp32c6: board({
    name: "ESP32-C6",
    pins: {
      count: 31,
      absent: [],
      inputOnly: [],
      flash: span(24, 30),
      flashOnSome: [],
      absentOnSome: [10, 11, 14],
      strapping: [4, 5, 8, 9, 15],
      usb: [12, 13],
      serial: [16, 17],
    },
    defaultPin: 2,
    bootButtonPin: 9,
    channels: 2,
    blocks: 4,
    blockWords: 48,
    dma: false,
    fpu: false,
    megahertz: 160,
    imageChipId: 13,
  }),
});

/** Why a pin cannot drive LEDs, to follow "GPIO n"; undefined when it can. */
export function pinRefusal(id: BoardId, pin: number): string | undefined {
  const { name, pins } = BOARDS[id];
  if (!Number.isInteger(pin) || pin < 0 || pin >= pins.count || pins.absent.includes(pin))
    return `does not exist on the ${name}`;
  if (pins.inputOnly.includes(pin)) return `is input-only on the ${name}`;
  if (pins.flash.includes(pin)) return `is wired to the ${name}'s flash memory`;
  return undefined;
}

/** What to watch for on a pin that can drive LEDs, to follow "GPIO n"; undefined when there is nothing. */
export function pinCaution(id: BoardId, pin: number): string | undefined {
  const { name, pins, bootButtonPin } = BOARDS[id];
  if (pins.strapping.includes(pin)) {
    const button = pin === bootButtonPin ? ", and the boot button no longer resets the password" : "";
    return `is a strapping pin: a circuit that pulls on it at power-up can stop the ${name} from booting${button}`;
  }
  if (pins.usb.includes(pin)) return "is a USB data pin: the board's own USB port stops working";
  if (pins.serial.includes(pin)) return "belongs to the serial port, which flashing and Wi-Fi set-up use";
  if (pins.flashOnSome.includes(pin)) return `serves the flash or PSRAM on some ${name} modules`;
  if (pins.absentOnSome.includes(pin)) return `is missing from some ${name} packages`;
  return undefined;
}

/** The pins that can drive LEDs, with a caution or without. */
export function outputPins(id: BoardId): number[] {
  return span(0, BOARDS[id].pins.count - 1).filter((pin) => !pinRefusal(id, pin));
}

export function checkOutputCount(id: BoardId, count: number): void {
  const { name, channels } = BOARDS[id];
  if (count > channels)
    throw new InputError(
      `There are ${count} outputs, but the ${name} has ${channels} RMT channels to send with. ` +
        `Use at most ${channels} outputs, chaining strips if need be.`,
    );
}

/** Refuses outputs that the board cannot drive, and returns warnings about those that it can. */
export function checkPins(id: BoardId, outputs: readonly { readonly pin: number }[]): string[] {
  checkOutputCount(id, outputs.length);
  const taken = outputs.map(({ pin }) => pin);
  const warnings: string[] = [];
  taken.forEach((pin, index) => {
    const subject = `outputs[${index}].pin: GPIO ${pin}`;
    const first = taken.indexOf(pin);
    const refusal =
      pinRefusal(id, pin) ?? (first < index ? `is used twice, also by outputs[${first}]` : undefined);
    if (refusal) {
      const free = outputPins(id).filter((other) => !pinCaution(id, other) && !taken.includes(other));
      throw new InputError(`${subject} ${refusal}. Use one of ${free.join(", ")}.`);
    }
    const caution = pinCaution(id, pin);
    if (caution) warnings.push(`${subject} ${caution}.`);
  });
  return warnings;
}
