import { project, USUAL_VIEW } from "../../convert/projection";
import type { Core } from "../../modules/board/core";
import { depthsOf, placesOf, shapeOf, type Layout } from "../../modules/map/layout";
import type { PixelMap } from "../../modules/map/pixel-map";

export type { Layout };

export function layoutOf(core: Core, map: PixelMap, pixelCount: number): Layout {
  const depths = map.box ? depthsOf(core, map, 0, pixelCount) : undefined;
  return project({ ...shapeOf(map), points: placesOf(core, map, 0, pixelCount), depths }, USUAL_VIEW);
}
