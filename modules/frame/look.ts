// Where a layer of a look lies on the map. The look itself is in pw_look.h.
import type { Core, Pointer } from "../board/core";
import type { Geometry } from "../engine/start";
import type { PixelMap } from "../map/pixel-map";
import type { OutputSetup } from "./output-setup";

// As in pw_compose.h.
const ONE = 1024;
const FLAGS = Object.freeze(["reverse", "mirror", "reverseY", "mirrorY", "transpose"] as const);
/** As in WLED, the keys are for the pattern's own sides, and the flags for the matrix's. */
const TRANSPOSED_FLAGS = Object.freeze(["reverseY", "mirrorY", "reverse", "mirror", "transpose"] as const);

/** On a matrix. A side of null reaches to the edge. */
export interface Rectangle {
  readonly column: number;
  readonly row: number;
  readonly width: number | null;
  readonly height: number | null;
}

/** With a rectangle, which is there whole or not at all, `start` and `length` are not used. */
export interface Placement extends Partial<Rectangle> {
  readonly start: number;
  /** null reaches to the last pixel of the picture, or of the strip beside it. */
  readonly length: number | null;
  readonly reverse: boolean;
  readonly mirror: boolean;
  readonly brightness: number;
  /** These are left out while they change nothing. */
  readonly group?: number;
  readonly spacing?: number;
  readonly offset?: number;
  readonly reverseY?: true;
  readonly mirrorY?: true;
  readonly transpose?: true;
}

/** How much of a layer is there. With no rows it is a plain run, as in `pw_placement`. */
interface Area {
  readonly start: number;
  readonly length: number;
  readonly rows: number;
}

/** One stored for more pixels is cut short. */
function cut(first: number, length: number | null | undefined, end: number): number {
  return Math.max(0, Math.min(length ?? end, end - first));
}

/** Where a run that begins at `start` must stop. */
export function endFrom({ pictureCount, count }: PixelMap, start: number): number {
  return start < pictureCount ? pictureCount : count;
}

export function isGrid({ coordinates, height }: PixelMap): boolean {
  return !coordinates && height > 1;
}

function areaOf(map: PixelMap, placement: Placement): Area {
  const { start, column, row = 0, group, spacing, offset, reverseY, mirrorY, transpose } = placement;
  const width = map.coordinates ? map.pictureCount : map.width;
  if (column !== undefined) {
    const rows = cut(row, placement.height, map.pictureCount / width);
    return { start: row * width + column, length: rows && cut(column, placement.width, width), rows };
  }
  const length = cut(start, placement.length, endFrom(map, start));
  if (!(group ?? spacing ?? offset ?? reverseY ?? mirrorY ?? transpose)) return { start, length, rows: 0 };
  const isRows =
    isGrid(map) && length && start < map.pictureCount && start % width === 0 && length % width === 0;
  return isRows ? { start, length: width, rows: length / width } : { start, length, rows: 1 };
}

/** The pattern's pixels along one side. */
function cellsOf(
  length: number,
  { group = 1, spacing = 0 }: Placement,
  isMirrored: boolean | undefined,
): number {
  return Math.ceil(Math.ceil(length / (group + spacing)) / (isMirrored ? 2 : 1));
}

/** A stretch of strip, whole matrix rows and a rectangle are pictures of their own. Other layers keep the map's positions. */
export function geometryOf(map: PixelMap, placement: Placement): Geometry {
  const { start, length, rows } = areaOf(map, placement);
  const { transpose } = placement;
  const count = cellsOf(transpose ? rows : length, placement, placement.mirror);
  const { width, height, coordinates } = map;
  const own = (across: number, down: number): Geometry => ({
    count: across * down,
    width: across,
    height: down,
    first: 0,
    coordinates: 0,
  });
  const isBeside = start >= map.pictureCount;
  if (rows && !(coordinates && !isBeside && !transpose && count === length))
    return own(count, cellsOf(transpose ? length : rows, placement, placement.mirrorY));
  if (isBeside || (!coordinates && height === 1)) return own(count, 1);
  if (!coordinates && start % width === 0 && count % width === 0) return own(width, count / width);
  return { count, width, height, first: start, coordinates };
}

/** A layer's brightness comes before gamma. This makes it dim as the master brightness, which comes after, does. */
function levelOf({ brightness }: Placement, gamma: number): number {
  return brightness === 255 ? ONE : Math.round(ONE * (brightness / 255) ** (1 / gamma));
}

/** As `pw_look_add`. */
export function addLayer(
  core: Core,
  look: Pointer,
  runner: Pointer,
  placement: Placement,
  { map, settings }: OutputSetup,
): void {
  const { start, length, rows } = areaOf(map, placement);
  const { group = 1, spacing = 0, offset = 0 } = placement;
  const keys: readonly (keyof Placement)[] = placement.transpose ? TRANSPOSED_FLAGS : FLAGS;
  const flags = keys.reduce((bits, key, at) => (placement[key] ? bits | (1 << at) : bits), 0);
  core.pw_look_add(look, runner, start, length, flags, levelOf(placement, settings.gamma));
  if (rows) core.pw_look_set_spread(look, rows, map.width, group, spacing, offset);
}
