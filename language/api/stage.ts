// What the device knows and a pattern reads: the shape of the lights, and the time.

/** The pixel that `pixel` is asked for. */
export interface Pixel {
  /** From 0 to `count - 1`. */
  readonly index: number;
  /** The same as `pixelCount`. */
  readonly count: number;
  /** From 0 to 1: `index / count` on a strip, `column / width` on a matrix, or the map's coordinate. */
  readonly x: number;
  /** From 0 to 1: 0 on a strip, `row / height` on a matrix (0 is the top), or the map's coordinate. */
  readonly y: number;
  /** From 0 to 1 on a 3D map, and otherwise 0. */
  readonly z: number;
  /** From 0 to `width - 1`. On a strip it is `index`. */
  readonly column: number;
  /** From 0 to `height - 1`. On a strip it is 0. */
  readonly row: number;
}

/** How many pixels the pattern draws. Use it to size arrays: `new Float32Array(pixelCount)`. */
export let pixelCount = 60;
/** The columns of the matrix. On a strip it is `pixelCount`. */
export let width = 60;
/** The rows of the matrix. On a strip it is 1. */
export let height = 1;

export const clock = { uptimeSeconds: 0 };

/** The entry of the grid at which the pattern's pixels start. */
export const placement = { first: 0 };

export function setShape(shape: { count: number; width: number; height: number; first: number }): void {
  placement.first = shape.first;
  ({ count: pixelCount, width, height } = shape);
}
