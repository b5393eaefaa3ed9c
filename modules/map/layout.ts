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
}

export function shapeOf({ width, height, coordinates }: PixelMap): Omit<Layout, "points"> {
  return { kind: coordinates ? "points" : height > 1 ? "grid" : "strip", width, height };
}

/** The part of `Layout.points` for `length` physical pixels. */
export function placesOf(core: Core, map: PixelMap, first: number, length: number): Int32Array {
  const places = allocateWorking(core, length * 8, "the layout");
  try {
    core.pw_map_places(map.order, map.coordinates, map.count, map.width, map.height, first, length, places);
    return new Int32Array(core.read(places, length * 8).buffer);
  } finally {
    core.pw_free(places);
  }
}
