// Decides where in a picture each LED goes.
import { FAR_EDGE, type Layout } from "../../modules/map/layout";

export interface Arrangement {
  /** An x and a y for each LED drawn. NaN leaves one out. */
  readonly centers: Float32Array;
  /** The distance between neighbours. */
  readonly pitch: number;
}

const WIDEST_PITCH = 30;
/** LEDs this far apart are easy to see, so a strip is folded no further. */
const CLEAR_PITCH = 10;
const MARGIN = 18;
/** Rows of a folded strip stand this many pitches apart, so that they do not read as a matrix. */
const ROW_SPACING = 2.2;

/** The share of a picture's height that a strip beside it gets. */
const STRIP_SHARE = 0.25;

/** The pixels of the picture, which a map can make more or fewer than the LEDs. */
export function logicalCount({ kind, width, height, points }: Layout): number {
  return kind === "points" ? Array.from(points).filter((value) => value >= 0).length / 2 : width * height;
}

/** Folds the strips into rows, each output starting a new one. */
export function arrangeStrips(counts: readonly number[], width: number, height: number): Arrangement {
  const rowsAt = (columns: number): number =>
    counts.reduce((sum, count) => sum + Math.ceil(count / columns), 0);
  const longest = Math.max(...counts);
  let best = { columns: longest, pitch: 0 };
  for (let folds = 1; folds <= longest && best.pitch < CLEAR_PITCH; folds++) {
    const columns = Math.ceil(longest / folds);
    const tall = rowsAt(columns) * ROW_SPACING;
    const pitch = Math.min(WIDEST_PITCH, (width - 2 * MARGIN) / columns, (height - MARGIN) / tall);
    if (pitch > best.pitch) best = { columns, pitch };
  }
  const { columns, pitch } = best;
  const left = (width - (columns - 1) * pitch) / 2;
  let top = (height - (rowsAt(columns) - 1) * pitch * ROW_SPACING) / 2;
  const centers: number[] = [];
  for (const count of counts) {
    for (let led = 0; led < count; led++)
      centers.push(left + (led % columns) * pitch, top + Math.floor(led / columns) * pitch * ROW_SPACING);
    top += Math.ceil(count / columns) * pitch * ROW_SPACING;
  }
  return { centers: Float32Array.from(centers), pitch };
}

/** Places every `stride`-th LED of a matrix or a map, keeping its shape, with any strip beside it underneath. */
export function arrangePoints(layout: Layout, stride: number, width: number, height: number): Arrangement {
  if (!layout.beside) return arrangePicture(layout, stride, width, height);
  const top = height * (1 - STRIP_SHARE);
  const { centers, pitch } = arrangePicture(layout, stride, width, top + MARGIN / 2);
  const unplaced = Array.from({ length: centers.length / 2 }, (_, led) => led).filter((led) =>
    Number.isNaN(centers[2 * led]),
  );
  const leds = unplaced.slice(-Math.ceil(layout.beside / stride));
  const strip = arrangeStrips(
    [leds.length],
    Math.min(width, leds.length * pitch + 2 * MARGIN),
    height - top + MARGIN / 2,
  );
  const left = (width - strip.centers[0] - Math.max(...strip.centers.filter((_, at) => at % 2 === 0))) / 2;
  leds.forEach((led, at) =>
    centers.set([left + strip.centers[2 * at], top - MARGIN / 2 + strip.centers[2 * at + 1]], 2 * led),
  );
  return { centers, pitch: Math.min(pitch, 2 * strip.pitch || pitch) };
}

function arrangePicture(layout: Layout, stride: number, width: number, height: number): Arrangement {
  const { points } = layout;
  const count = Math.ceil(points.length / 2 / stride);
  const scale = Math.min(
    WIDEST_PITCH * 1.5,
    (width - 2 * MARGIN) / layout.width,
    (height - 2 * MARGIN) / layout.height,
  );
  const across = (layout.width - 1) * scale;
  const down = (layout.height - 1) * scale;
  const centers = new Float32Array(count * 2).fill(NaN);
  const gaps: number[] = [];
  for (let at = 0; at < centers.length; at += 2) {
    if (points[at * stride] < 0) continue;
    centers[at] = (width - across) / 2 + (points[at * stride] / FAR_EDGE) * across;
    centers[at + 1] = (height - down) / 2 + (points[at * stride + 1] / FAR_EDGE) * down;
    const gap = Math.hypot(centers[at] - centers[at - 2], centers[at + 1] - centers[at - 1]);
    if (gap > 0) gaps.push(gap);
  }
  const typicalGap = gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? WIDEST_PITCH;
  const evenSpread = scale * Math.sqrt(stride);
  return { centers, pitch: Math.max(3, Math.min(WIDEST_PITCH, typicalGap, evenSpread)) };
}
