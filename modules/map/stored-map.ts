// A map in flash: its entries, then width and height (uint16), dimensions and the version (a byte each).
// An entry is a uint16 LED index, or a float32 for each dimension in the user's own units. All are little-endian.
// In version 2 the entries are WLED's gaps, for the config's matrix: 1 is lit, 0 is unlit, and NO_PIXEL is no LED.
import type { ByteSource } from "../board/storage";

const VERSION = 1;
const GAPS_VERSION = 2;
const TRAILER_BYTES = 6;
const ENTRIES_A_PART = 32;
export const NO_PIXEL = 0xffff;

export interface MapSummary {
  readonly entries: number;
  /** 1 to 3 for coordinates, and 0 for LED indices. */
  readonly dimensions: number;
  /** 0 where the file gave none. */
  readonly width: number;
  readonly height: number;
  readonly isGaps: boolean;
}

export function entryBytes(dimensions: number): number {
  return dimensions ? dimensions * 4 : 2;
}

/** The grid that holds every entry of a list of indices. Its width is 0 if neither side was given. */
export function gridOf({ entries, width, height }: MapSummary): { width: number; height: number } {
  const columns = width || (height && Math.ceil(entries / height));
  return { width: columns, height: columns && Math.max(height, Math.ceil(entries / columns)) };
}

export function trailerOf({ width, height, dimensions, isGaps }: MapSummary): Uint8Array {
  return Uint8Array.of(
    width & 255,
    width >> 8,
    height & 255,
    height >> 8,
    dimensions,
    isGaps ? GAPS_VERSION : VERSION,
  );
}

/** Undefined for a map that this firmware cannot read. */
export function summarize(source: ByteSource): MapSummary | undefined {
  const size = source.size - TRAILER_BYTES;
  if (size <= 0) return undefined;
  const trailer = source.read(size, TRAILER_BYTES);
  const dimensions = trailer[4];
  const isGaps = trailer[5] === GAPS_VERSION && !dimensions;
  if ((trailer[5] !== VERSION && !isGaps) || dimensions > 3 || size % entryBytes(dimensions))
    return undefined;
  return {
    entries: size / entryBytes(dimensions),
    dimensions,
    width: trailer[0] | (trailer[1] << 8),
    height: trailer[2] | (trailer[3] << 8),
    isGaps,
  };
}

function entriesAsJson(bytes: Uint8Array, dimensions: number): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const entries: (number | string)[] = [];
  for (let at = 0; at < bytes.length; at += entryBytes(dimensions)) {
    if (!dimensions) {
      const index = view.getUint16(at, true);
      entries.push(index === NO_PIXEL ? -1 : index);
      continue;
    }
    const point: number[] = [];
    for (let axis = 0; axis < dimensions; axis++)
      point.push(Number(view.getFloat32(at + axis * 4, true).toPrecision(7)));
    entries.push(`[${point.join()}]`);
  }
  return entries.join();
}

/** The map as WLED or Pixelblaze would write it, a few entries at a time. One that cannot be read is `null`. */
export function* mapJsonParts(source: ByteSource): Generator<string, void> {
  const summary = summarize(source);
  if (!summary) return yield "null";
  const { entries, dimensions, width, height } = summary;
  const shape = (width ? `"width":${width},` : "") + (height ? `"height":${height},` : "");
  const isBare = dimensions || summary.isGaps;
  yield isBare ? "[" : `{${shape}"map":[`;
  const bytes = entryBytes(dimensions);
  for (let first = 0; first < entries; first += ENTRIES_A_PART)
    yield (
      (first ? "," : "") +
      entriesAsJson(source.read(first * bytes, Math.min(ENTRIES_A_PART, entries - first) * bytes), dimensions)
    );
  yield isBare ? "]" : "]}";
}
