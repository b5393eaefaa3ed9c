import { objectShape, type Shape } from "../text/shape";
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger, readObject } from "../text/fields";

/** A wire's way through a grid that is seen from the front. With nothing set, it runs left to right from the top. */
export interface Wiring {
  /** Every second run comes back the other way. */
  readonly serpentine: boolean;
  /** The wire runs along the columns. */
  readonly vertical: boolean;
  /** It starts on the right. */
  readonly flipX: boolean;
  /** It starts at the bottom. */
  readonly flipY: boolean;
}

/** Like panels in a grid, and the wire's way from one to the next. */
export interface Panels extends Wiring {
  readonly across: number;
  readonly down: number;
  /** Every second run of panels is upside down. */
  readonly turnsOver: boolean;
}

/** Its size and its wiring are one panel's. */
export interface Matrix extends Wiring {
  readonly width: number;
  readonly height: number;
  /** Degrees by which the picture is turned clockwise. */
  readonly rotate: number;
  readonly panels?: Panels;
  /** The pixels that come before it on the wire, if any do. */
  readonly start?: number;
}

/** At two bytes each, this many fit in the storage beside some patterns. */
export const MAX_MAP_ENTRIES = 50_000;

const WIRING_KEYS = Object.freeze(["serpentine", "vertical", "flipX", "flipY"] as const);
const PANEL_KEYS = Object.freeze(["across", "down", ...WIRING_KEYS, "turnsOver"] as const);
const KEYS = Object.freeze(["width", "height", ...WIRING_KEYS, "rotate", "panels", "start"] as const);

export const MATRIX_SHAPE: Shape = objectShape(KEYS, { panels: objectShape(PANEL_KEYS) });

/** As pw_map.h has them. */
export function wiringBits({
  serpentine,
  vertical,
  flipX,
  flipY,
  turnsOver = false,
}: Wiring & Partial<Panels>): number {
  return +serpentine | (+vertical << 1) | (+flipX << 2) | (+flipY << 3) | (+turnsOver << 4);
}

/** Of all its panels together, as patterns see them. */
export function pictureOf({ width, height, rotate, panels }: Matrix): { width: number; height: number } {
  width *= panels?.across ?? 1;
  height *= panels?.down ?? 1;
  return rotate % 180 ? { width: height, height: width } : { width, height };
}

function readTurn(value: unknown, where: string): number {
  if (typeof value === "number" && value % 90 === 0 && Math.abs(value) <= 360) return (value + 360) % 360;
  throw new InputError(`${where} must be 0, 90, 180 or 270, not ${quote(value)}.`);
}

function readWiring(given: Partial<Record<keyof Wiring, unknown>>, where: string): Wiring {
  const wiring = {} as Record<keyof Wiring, boolean>;
  WIRING_KEYS.forEach((key) => (wiring[key] = key in given && readBoolean(given[key], `${where}.${key}`)));
  return wiring;
}

function readPanels(raw: unknown, where: string): Panels {
  const given = readObject(raw, where, PANEL_KEYS);
  return {
    across: readInteger(given.across ?? 1, `${where}.across`, 1, MAX_MAP_ENTRIES),
    down: readInteger(given.down ?? 1, `${where}.down`, 1, MAX_MAP_ENTRIES),
    ...readWiring(given, where),
    turnsOver: readBoolean(given.turnsOver ?? false, `${where}.turnsOver`),
  };
}

export function readMatrix(raw: unknown, where: string, pixelCount: number): Matrix {
  const given = readObject(raw, where, KEYS);
  const start = readInteger(given.start ?? 0, `${where}.start`, 0, MAX_MAP_ENTRIES);
  const matrix = {
    width: readInteger(given.width, `${where}.width`, 1, MAX_MAP_ENTRIES),
    height: readInteger(given.height, `${where}.height`, 1, MAX_MAP_ENTRIES),
    ...readWiring(given, where),
    rotate: readTurn(given.rotate ?? 0, `${where}.rotate`),
    ...((given.panels ?? null) !== null && { panels: readPanels(given.panels, `${where}.panels`) }),
    ...(start > 0 && { start }),
  };
  const { width, height } = pictureOf({ ...matrix, rotate: 0 });
  if (start + width * height <= pixelCount) return matrix;
  throw new InputError(
    `${where} is ${width} by ${height}, which takes ${width * height} pixels${start ? ` after the first ${start}` : ""}, ` +
      `and the outputs have ${pixelCount}. Make it smaller, or give the outputs more pixels.`,
  );
}
