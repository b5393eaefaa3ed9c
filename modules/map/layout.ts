import { allocateWorking, type Core } from "../board/core";
import type { PixelMap } from "./pixel-map";

/** A place's x and y run from 0 to this, from the first pixel's centre to the last one's. */
export const FAR_EDGE = 65_535;

/** Where the LEDs are, for drawing them. */
export interface Layout {
  readonly kind: "strip" | "grid" | "points";
  /** In pixels. For points, those of an even grid with the same count and proportions. */
  readonly width: number;
  readonly height: number;
  /** x and y of each physical pixel in turn, both -1 for one that the map leaves out. */
  readonly points: ArrayLike<number>;
  /** The pixels that segments count after the picture's, if there are any: a strip beside it. */
  readonly beside?: number;
  /** For points in space: the sides of the box that holds them, and each physical pixel's z. */
  readonly box?: readonly number[];
  readonly depths?: ArrayLike<number>;
}

export function shapeOf(map: PixelMap): Omit<Layout, "points"> {
  const { width, height, coordinates, count, pictureCount, box } = map;
  return {
    kind: coordinates ? "points" : height > 1 ? "grid" : "strip",
    width,
    height,
    ...(count > pictureCount && { beside: count - pictureCount }),
    ...(!!box && { box: JSON.parse(box) as number[] }),
  };
}

/** The part of `Layout.depths` for up to `length` physical pixels. It ends with the last that has a place. */
export function depthsOf(core: Core, map: PixelMap, first: number, length: number): Uint16Array {
  const bytes = core.read(map.coordinates + 6 * first, 6 * Math.min(length, map.pictureCount - first));
  return new Uint16Array(bytes.buffer).filter((_, at) => at % 3 === 2);
}

/** The part of `Layout.points` for `length` physical pixels. */
export function placesOf(core: Core, map: PixelMap, first: number, length: number): Int32Array {
  const places = allocateWorking(core, length * 8, "the layout");
  try {
    core.pw_map_places(
      map.order,
      map.coordinates,
      map.pictureCount,
      map.width,
      map.height,
      first,
      length,
      places,
    );
    return new Int32Array(core.read(places, length * 8).buffer);
  } finally {
    core.pw_free(places);
  }
}
