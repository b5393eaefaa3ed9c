// Where a layer of a look lies on the map. The look itself is in pw_look.h.
import type { Core, Pointer } from "../board/core";
import type { Geometry } from "../engine/start";
import type { PixelMap } from "../map/pixel-map";
import type { OutputSetup } from "./output-setup";

// As in pw_compose.h.
const ONE = 1024;
const REVERSE = 1;
const MIRROR = 2;

export interface Placement {
  readonly start: number;
  /** null reaches to the last pixel, however many there are. */
  readonly length: number | null;
  readonly reverse: boolean;
  readonly mirror: boolean;
  readonly brightness: number;
}

/** How much of a layer is there. One stored for a longer strip is cut short. */
function lengthOn(map: PixelMap, { start, length }: Placement): number {
  return Math.max(0, Math.min(length ?? map.count, map.count - start));
}

/** A stretch of strip, or of whole matrix rows, is a canvas of its own. Other layers keep the map's positions. */
export function geometryOf(map: PixelMap, placement: Placement): Geometry {
  const length = lengthOn(map, placement);
  const count = placement.mirror ? Math.ceil(length / 2) : length;
  const { width, height, coordinates } = map;
  if (!coordinates && height === 1) return { count, width: count, height, first: 0, coordinates };
  if (!coordinates && placement.start % width === 0 && count % width === 0)
    return { count, width, height: count / width, first: 0, coordinates };
  return { count, width, height, first: placement.start, coordinates };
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
  const flags = (placement.reverse ? REVERSE : 0) | (placement.mirror ? MIRROR : 0);
  core.pw_look_add(
    look,
    runner,
    placement.start,
    lengthOn(map, placement),
    flags,
    levelOf(placement, settings.gamma),
  );
}
