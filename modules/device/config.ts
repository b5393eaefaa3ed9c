import { listShape, objectShape, PLAIN, textShape, type Shape } from "../text/shape";
import { BOARD_IDS, BOARDS, checkOutputCount, checkPins, type BoardId } from "../board/rules";
import { InputError } from "../text/errors";
import {
  quote,
  readBoolean,
  readChoice,
  readInteger,
  readList,
  readNumber,
  readObject,
  readRows,
  readText,
} from "../text/fields";
import { LIVE_SHAPE, readLiveConfig, type LiveConfig } from "../live/config";
import { MATRIX_SHAPE, readMatrix, type Matrix } from "../map/matrix";
import { countPixels, MOST_MILLIAMPS, OUTPUT_SHAPE, readOutput, type Output } from "../strip/output";
import { consistsOf } from "../text/letters";

/** Plain JSON with every default filled in. It reads back through `readConfig` unchanged. */
export interface Config {
  readonly name: string;
  readonly board: BoardId;
  readonly gamma: number;
  readonly dither: boolean;
  /** The level of red, green and blue in white. */
  readonly whiteBalance: readonly [number, number, number];
  readonly maxFps: number;
  /** Of one supply for all the outputs, which then dim alike. */
  readonly maxMilliamps?: number;
  readonly outputs: readonly Output[];
  readonly matrix?: Matrix;
  readonly live: LiveConfig;
  /** Whether the state, too, needs the password. */
  readonly lockState: boolean;
  /** Whether WLED's API may save and delete presets, change settings and restart without the password. */
  readonly trustWledClients: boolean;
  /** Further names by which the device may be called. */
  readonly hosts: readonly string[];
}

const DEFAULTS = Object.freeze({
  name: "Pixelwire",
  gamma: 2.2,
  dither: true,
  whiteBalance: Object.freeze([255, 255, 255]),
  maxFps: 120,
  lockState: false,
  trustWledClients: false,
  hosts: Object.freeze([]),
});
const KEYS = Object.freeze([
  ...(Object.keys(DEFAULTS) as (keyof Config)[]),
  ...(["board", "maxMilliamps", "outputs", "matrix", "live"] as const),
]);

const LONGEST_NAME = 64;
const MOST_HOSTS = 8;
const LONGEST_HOST = 100;
const HOST_LETTERS = "abcdefghijklmnopqrstuvwxyz0123456789._-";
/** More than any board has, so that the board's own rule gives the reason. */
const MOST_OUTPUTS = 32;

export const CONFIG_SHAPE: Shape = objectShape(KEYS, {
  name: textShape(LONGEST_NAME),
  whiteBalance: listShape(PLAIN, 3, 3),
  outputs: listShape(OUTPUT_SHAPE, 1, MOST_OUTPUTS),
  matrix: MATRIX_SHAPE,
  live: LIVE_SHAPE,
  hosts: listShape(textShape(LONGEST_HOST), 0, MOST_HOSTS),
});

function readBoard(raw: unknown, model: BoardId | undefined): BoardId {
  const board = readChoice(raw ?? model ?? "esp32", "board", BOARD_IDS);
  if (model && board !== model)
    throw new InputError(
      `The config is for an ${board}, and this device is an ${model}. Change "board", and check the pins.`,
    );
  return board;
}

function readHost(raw: unknown, index: number): string {
  const host = readText(raw, `hosts[${index}]`, LONGEST_HOST).toLowerCase();
  if (consistsOf(host, HOST_LETTERS)) return host;
  throw new InputError(`hosts[${index}] must be a bare name such as "lights.home.arpa", not ${quote(raw)}.`);
}

/** `model` is the real board that the config is to run on, if it is known. */
export function readConfig(raw: unknown, model?: BoardId): Config {
  const given = { ...DEFAULTS, ...readObject(raw, "The config", KEYS) };
  const board = readBoard(given.board, model);
  const rows = readRows(given.outputs, "outputs", 1, MOST_OUTPUTS);
  checkOutputCount(board, rows.length);
  const maxMilliamps = readInteger(given.maxMilliamps ?? 0, "maxMilliamps", 0, MOST_MILLIAMPS);
  const outputs = Array.from({ length: rows.length }, (_, index) =>
    readOutput(rows.at(index), `outputs[${index}]`, (given.maxMilliamps ?? null) !== null),
  );
  checkPins(board, outputs);
  const [red, green, blue] = readList(given.whiteBalance, "whiteBalance", 3, 3).map((level, index) =>
    readInteger(level, `whiteBalance[${index}]`, 0, 255),
  );
  const hasMatrix = (given.matrix ?? null) !== null;
  return {
    name: readText(given.name, "name", LONGEST_NAME),
    board,
    gamma: readNumber(given.gamma, "gamma", 1, 4),
    dither: readBoolean(given.dither, "dither"),
    whiteBalance: [red, green, blue],
    maxFps: readInteger(given.maxFps, "maxFps", 1, 1000),
    ...(maxMilliamps > 0 && { maxMilliamps }),
    outputs,
    ...(hasMatrix && { matrix: readMatrix(given.matrix, "matrix", countPixels(outputs)) }),
    live: readLiveConfig(given.live, "live"),
    lockState: readBoolean(given.lockState, "lockState"),
    trustWledClients: readBoolean(given.trustWledClients, "trustWledClients"),
    hosts: readList(given.hosts, "hosts", 0, MOST_HOSTS).map(readHost),
  };
}

/** What a device starts life with. Its chip is the one that suits both old and new WS2812Bs. */
export function freshConfig(board: BoardId = "esp32"): Config {
  return readConfig({ board, outputs: [{ pin: BOARDS[board].defaultPin, chip: "ws2812b-v5", pixels: 60 }] });
}
