import { copyToCore, eachPiece, partOf, PIECE_BYTES } from "../board/sources";
import type { ByteSource } from "../board/storage";
import { allocate, type Core, type Pointer } from "../board/core";
import { InputError } from "../text/errors";
import type { Store } from "../store/store";
import { pictureOf, wiringBits, type Matrix } from "./matrix";
import { entryBytes, gridOf, summarize, type MapSummary } from "./stored-map";

const PURPOSE = "the map";
const BOUNDS_BYTES = 24;

/** The pixels that patterns draw and the LEDs that show them: a row-major picture, and then any strip beside it. */
export class PixelMap {
  /** Logical pixels, gaps included. */
  count: number;
  /** Those of them that are the picture. */
  pictureCount: number;
  width: number;
  height = 1;
  /** For points in space: the sides of the box that holds them, as JSON. */
  box = "";
  /** Each one's physical index (uint16, 0xFFFF for a gap), or 0 where the two are the same. */
  order: Pointer = 0;
  /** Each one's x, y and z (uint16), or 0 where its place in the grid says it all. */
  coordinates: Pointer = 0;
  readonly #core: Core;

  /** A plain strip. */
  constructor(core: Core, count: number) {
    this.#core = core;
    this.count = this.pictureCount = this.width = count;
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

/** The picture's order before its start is added. Gives the number of its LEDs. */
function layPanels(core: Core, map: PixelMap, matrix: Matrix, gaps: ByteSource | undefined): number {
  const { width, height, rotate, panels } = matrix;
  const { across = 1, down = 1 } = panels ?? {};
  const bytes = map.pictureCount * 2;
  core.pw_map_matrix(
    map.order,
    width,
    height,
    wiringBits(matrix),
    across,
    down,
    panels ? wiringBits(panels) : 0,
    rotate / 90,
  );
  if (!gaps) return map.pictureCount;
  return withScratch(core, 2 * bytes, (scratch) => {
    copyToCore(core, partOf(gaps, 0, bytes), scratch);
    return core.pw_map_gaps(map.order, scratch, map.pictureCount, scratch + bytes);
  });
}

function layMatrix(core: Core, map: PixelMap, matrix: Matrix, gaps?: ByteSource): void {
  const pixels = map.count;
  const { width, height } = pictureOf(matrix);
  const area = width * height;
  Object.assign(map, { width, height, pictureCount: area });
  if (!wiringBits(matrix) && !matrix.rotate && !matrix.panels && !matrix.start && !gaps) return;
  map.order = allocate(core, (pixels + (gaps ? area : 0)) * 2, PURPOSE);
  const taken = layPanels(core, map, matrix, gaps);
  core.pw_map_add_rest(map.order, area, matrix.start ?? 0, taken, pixels);
  map.count += area - taken;
}

function suitsGaps(matrix: Matrix | undefined, { entries }: MapSummary): matrix is Matrix {
  const picture = matrix && pictureOf(matrix);
  return !!picture && picture.width * picture.height === entries;
}

/** For a map that is about to be stored. */
export function checkGaps(summary: MapSummary, matrix: Matrix | undefined, where: string): void {
  if (!summary.isGaps || suitsGaps(matrix, summary)) return;
  throw new InputError(
    `${where} is a gaps file of WLED's, for a matrix of ${summary.entries} places. Give the config such a matrix first, ` +
      "and count each place among the outputs' pixels.",
  );
}

/** The native memory that a stored map takes on `pixelCount` LEDs. */
export function memoryFor(summary: MapSummary, pixelCount: number): number {
  if (summary.dimensions) return Math.min(summary.entries, pixelCount) * 6;
  if (summary.isGaps) return (3 * summary.entries + pixelCount) * 2;
  const { width, height } = gridOf(summary);
  return Math.max(width * height, summary.entries, pixelCount) * 2;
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
  const pictureCount = grid.width * grid.height || length;
  Object.assign(map, grid.width ? grid : { width: length }, {
    pictureCount,
    count: Math.max(pictureCount, length),
  });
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
  const count = (map.pictureCount = Math.min(entries, map.count));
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
    const [left, top, front, right, bottom, back] = new Float32Array(core.read(bounds, BOUNDS_BYTES).buffer);
    map.height = rowsFor(count, right - left, bottom - top);
    map.width = Math.ceil(count / map.height);
    if (back > front) map.box = JSON.stringify([right - left, bottom - top, back - front]);
  });
}

function layStored(core: Core, map: PixelMap, source: ByteSource, matrix: Matrix | undefined): boolean {
  const summary = summarize(source);
  if (!summary) return false;
  if (summary.dimensions) {
    layPoints(core, map, source, summary);
    return true;
  }
  if (summary.isGaps) return suitsGaps(matrix, summary) && (layMatrix(core, map, matrix, source), true);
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
