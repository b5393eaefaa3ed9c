import { objectShape, type Shape } from "../text/shape";
import { InputError } from "../text/errors";
import { quote, readBoolean, readInteger, readObject } from "../text/fields";

/** A panel as it is seen from the front. With nothing set, its rows run left to right from the top. */
export interface Matrix {
  readonly width: number;
  readonly height: number;
  /** Every second run comes back the other way. */
  readonly serpentine: boolean;
  /** The wire runs along the columns. */
  readonly vertical: boolean;
  /** The first pixel is on the right. */
  readonly flipX: boolean;
  /** The first pixel is at the bottom. */
  readonly flipY: boolean;
  /** Degrees by which the picture is turned clockwise. */
  readonly rotate: number;
}

/** At two bytes each, this many fit in the storage beside some patterns. */
export const MAX_MAP_ENTRIES = 50_000;

const DEFAULTS = Object.freeze({ serpentine: false, vertical: false, flipX: false, flipY: false, rotate: 0 });
const KEYS = Object.freeze(["width", "height", ...(Object.keys(DEFAULTS) as (keyof Matrix)[])] as const);

export const MATRIX_SHAPE: Shape = objectShape(KEYS);

function readTurn(value: unknown, where: string): number {
  if (typeof value === "number" && value % 90 === 0 && Math.abs(value) <= 360) return (value + 360) % 360;
  throw new InputError(`${where} must be 0, 90, 180 or 270, not ${quote(value)}.`);
}

export function readMatrix(raw: unknown, where: string, pixelCount: number): Matrix {
  const given = { ...DEFAULTS, ...readObject(raw, where, KEYS) };
  const width = readInteger(given.width, `${where}.width`, 1, MAX_MAP_ENTRIES);
  const height = readInteger(given.height, `${where}.height`, 1, MAX_MAP_ENTRIES);
  if (width * height > pixelCount)
    throw new InputError(
      `${where} is ${width} by ${height}, which takes ${width * height} pixels, and the outputs have ${pixelCount}. Make it smaller, or give the outputs more pixels.`,
    );
  return {
    width,
    height,
    serpentine: readBoolean(given.serpentine, `${where}.serpentine`),
    vertical: readBoolean(given.vertical, `${where}.vertical`),
    flipX: readBoolean(given.flipX, `${where}.flipX`),
    flipY: readBoolean(given.flipY, `${where}.flipY`),
    rotate: readTurn(given.rotate, `${where}.rotate`),
  };
}
