import { copyToCore, eachPiece, partOf, PIECE_BYTES } from "../board/sources";
import type { ByteSource } from "../board/storage";
import { allocate, type Core, type Pointer } from "../board/core";
import type { Store } from "../store/store";
import type { Matrix } from "./matrix";
import { entryBytes, gridOf, summarize, type MapSummary } from "./stored-map";

const PURPOSE = "the map";
const BOUNDS_BYTES = 24;

/** The pixels that patterns draw, which are a row-major grid, and the LEDs that show them. */
export class PixelMap {
  /** Logical pixels, gaps included. */
  count: number;
  width: number;
  height = 1;
  /** Each one's physical index (uint16, 0xFFFF for a gap), or 0 where the two are the same. */
  order: Pointer = 0;
  /** Each one's x, y and z (uint16), or 0 where its place in the grid says it all. */
  coordinates: Pointer = 0;
  readonly #core: Core;

  /** A plain strip. */
  constructor(core: Core, count: number) {
    this.#core = core;
    this.count = this.width = count;
  }

  close(): void {
    this.#core.pw_free(this.order);
    this.#core.pw_free(this.coordinates);
    this.order = this.coordinates = 0;
  }
}

function withScratch<Result>(core: Core, bytes: number, use: (scratch: Pointer) => Result): Result {
  const scratch = allocate(core, bytes, PURPOSE);
  try {
    return use(scratch);
  } finally {
    core.pw_free(scratch);
  }
}

function pictureOf({ width, height, rotate }: Matrix): { width: number; height: number } {
  return rotate % 180 ? { width: height, height: width } : { width, height };
}

function layMatrix(core: Core, map: PixelMap, matrix: Matrix): void {
  const { width, height, serpentine, vertical, flipX, flipY, rotate } = matrix;
  Object.assign(map, pictureOf(matrix), { count: width * height });
  const wiring = +serpentine | (+vertical << 1) | (+flipX << 2) | (+flipY << 3);
  if (!wiring && !rotate) return;
  map.order = allocate(core, map.count * 2, PURPOSE);
  core.pw_map_matrix(map.order, width, height, wiring, rotate / 90);
}

/** The native memory that a stored map takes on `pixelCount` LEDs. */
export function memoryFor(summary: MapSummary, pixelCount: number): number {
  if (summary.dimensions) return Math.min(summary.entries, pixelCount) * 6;
  const { width, height } = gridOf(summary);
  return (width * height || Math.max(summary.entries, pixelCount)) * 2;
}

/** False when the list names no LED that exists. */
function layIndices(core: Core, map: PixelMap, source: ByteSource, summary: MapSummary): boolean {
  const pixels = map.count;
  const { entries } = summary;
  const grid = gridOf(summary);
  const room = memoryFor(summary, pixels) / 2;
  map.order = allocate(core, room * 2, PURPOSE);
  copyToCore(core, partOf(source, 0, entries * 2), map.order);
  const length = withScratch(core, Math.ceil(pixels / 8), (named) =>
    core.pw_map_complete(map.order, entries, room, pixels, named),
  );
  Object.assign(map, grid.width ? { ...grid, count: room } : { width: length, count: length });
  return length > 0;
}

/** The rows of an even grid of `count` points with these extents, so that patterns can tell its proportions. */
function rowsFor(count: number, across: number, down: number): number {
  if (!(down > 0)) return 1;
  if (!(across > 0)) return count;
  const aspect = across / down;
  const rows = (aspect - 1 + Math.sqrt((aspect - 1) ** 2 + 4 * aspect * count)) / (2 * aspect);
  return Math.max(1, Math.min(count, Math.round(rows)));
}

function layPoints(core: Core, map: PixelMap, source: ByteSource, { entries, dimensions }: MapSummary): void {
  const count = (map.count = Math.min(entries, map.count));
  const size = entryBytes(dimensions);
  map.coordinates = allocate(core, count * 6, PURPOSE);
  withScratch(core, BOUNDS_BYTES + PIECE_BYTES, (bounds) => {
    const points = bounds + BOUNDS_BYTES;
    core.write(bounds, new Uint8Array(new Float32Array(6).fill(Infinity, 0, 3).fill(-Infinity, 3).buffer));
    // A piece is a whole number of entries of any kind.
    const entries = partOf(source, 0, count * size);
    eachPiece(entries, (piece) => {
      core.write(points, piece);
      core.pw_map_measure(points, piece.length / size, dimensions, bounds);
    });
    eachPiece(entries, (piece, offset) => {
      core.write(points, piece);
      const to = map.coordinates + (offset / size) * 6;
      core.pw_map_normalize(points, piece.length / size, dimensions, bounds, to);
    });
    const [left, top, , right, bottom] = new Float32Array(core.read(bounds, BOUNDS_BYTES).buffer);
    map.height = rowsFor(count, right - left, bottom - top);
    map.width = Math.ceil(count / map.height);
  });
}

function layStored(core: Core, map: PixelMap, source: ByteSource, matrix: Matrix | undefined): boolean {
  const summary = summarize(source);
  if (!summary) return false;
  if (summary.dimensions) {
    layPoints(core, map, source, summary);
    return true;
  }
  // WLED maps often leave their size to the device's own 2D settings.
  const borrows = matrix && !summary.width && !summary.height;
  return layIndices(core, map, source, borrows ? { ...summary, ...pictureOf(matrix) } : summary);
}

/**
 * The stored map, or else the matrix, or else a strip. A stored map that fits the LEDs badly is cut or padded,
 * and one that lights none of them is passed over. It throws only when memory is short.
 */
export function loadMap(core: Core, store: Store, matrix: Matrix | undefined, pixelCount: number): PixelMap {
  let map = new PixelMap(core, pixelCount);
  try {
    const source = store.open("map");
    if (source && layStored(core, map, source, matrix)) return map;
    map.close();
    map = new PixelMap(core, pixelCount);
    if (matrix) layMatrix(core, map, matrix);
    return map;
  } catch (error) {
    map.close();
    throw error;
  }
}
