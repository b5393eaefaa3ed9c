import type { Core, Pointer } from "../board/core";
import type { Geometry } from "../engine/instance";
import type { PixelMap } from "../map/pixel-map";
import type { RunningPattern } from "./running-pattern";
import type { Segment } from "../show/state";

// As in pw_compose.h.
const ONE = 1024;
const REVERSE = 1;
const MIRROR = 2;

/** Where looks are drawn. */
export interface Canvas {
  readonly core: Core;
  readonly frame: Pointer;
  readonly pixelCount: number;
  readonly map: PixelMap;
  readonly gamma: number;
}

export interface Layer {
  readonly segment: Segment;
  /** None for a segment that is off, or whose pattern could not be loaded. */
  readonly player: RunningPattern | undefined;
}

/** How much of a segment is there. One stored for a longer strip is cut short. */
function lengthOn(map: PixelMap, { start, length }: Segment): number {
  return Math.max(0, Math.min(length ?? map.count, map.count - start));
}

/** A stretch of strip, or of whole matrix rows, is a canvas of its own. Other segments keep the map's positions. */
export function geometryOf(map: PixelMap, segment: Segment): Geometry {
  const length = lengthOn(map, segment);
  const count = segment.mirror ? Math.ceil(length / 2) : length;
  const { width, height, coordinates } = map;
  if (!coordinates && height === 1) return { count, width: count, height, first: 0, coordinates };
  if (!coordinates && segment.start % width === 0 && count % width === 0)
    return { count, width, height: count / width, first: 0, coordinates };
  return { count, width, height, first: segment.start, coordinates };
}

/** Segment brightness comes before gamma. This makes it dim as the master brightness, which comes after, does. */
function levelOf({ brightness }: Segment, gamma: number): number {
  return brightness === 255 ? ONE : Math.round(ONE * (brightness / 255) ** (1 / gamma));
}

/**
 * Mixes the layers into the frame, by `weight` from 0 to 1, and returns the player that failed, if one did.
 * This runs for every frame, so it allocates nothing.
 */
export function drawLook(
  canvas: Canvas,
  layers: readonly Layer[],
  millis: number,
  weight: number,
): RunningPattern | undefined {
  const { core, frame, pixelCount, map } = canvas;
  const mix = Math.round(weight * ONE);
  let failed: RunningPattern | undefined;
  for (let index = layers.length - 1; index >= 0 && !failed; index--) {
    const { segment, player } = layers[index];
    const length = lengthOn(map, segment);
    const flags = (segment.reverse ? REVERSE : 0) | (segment.mirror ? MIRROR : 0);
    const level = levelOf(segment, canvas.gamma);
    if (!player) {
      core.pw_compose_layer(frame, map.order, 0, segment.start, length, 0, level, mix);
      continue;
    }
    player.prepare(segment.controls, millis);
    if (
      layers.length === 1 &&
      length === pixelCount &&
      !map.order &&
      !flags &&
      level === ONE &&
      mix === ONE
    ) {
      player.fault ||= core.pw_compose_plain(frame, pixelCount, player.engine);
      return player.fault ? player : undefined;
    }
    player.fault ||= core.pw_compose_layer(
      frame,
      map.order,
      player.engine,
      segment.start,
      length,
      flags,
      level,
      mix,
    );
    if (player.fault) failed = player;
  }
  core.pw_compose_finish(frame, pixelCount, mix);
  return failed;
}
