import type { Core } from "../../modules/board/core";
import { placesOf, shapeOf, type Layout } from "../../modules/map/layout";
import type { PixelMap } from "../../modules/map/pixel-map";

export type { Layout };

export function layoutOf(core: Core, map: PixelMap, pixelCount: number): Layout {
  return { ...shapeOf(map), points: placesOf(core, map, 0, pixelCount) };
}
