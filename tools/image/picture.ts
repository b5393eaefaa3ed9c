import { InputError } from "../../modules/text/errors";
import { FAR_EDGE, type Layout } from "../../modules/map/layout";

/** The most image pixels in a PNG, or in all the frames of a GIF. */
export const MAX_IMAGE_PIXELS = 2 ** 28;
const LONGEST_SIDE = 1024;
const LARGEST_CELL = 16;
/** Cells this large have room for a dark edge, which makes them look like LEDs. */
const SMALLEST_FRAMED_CELL = 6;

export function checkImageSize(pixels: number): void {
  if (pixels > MAX_IMAGE_PIXELS)
    throw new InputError(
      `The picture would have more than ${MAX_IMAGE_PIXELS} pixels. Ask for fewer frames.`,
    );
}

/** How many image pixels a side each of `columns` by `rows` LEDs gets. */
export function cellFor(columns: number, rows: number): number {
  return Math.max(1, Math.min(LARGEST_CELL, Math.floor(LONGEST_SIDE / Math.max(columns, rows))));
}

/** An opaque RGBA image, black at first. */
export class Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;

  constructor(width: number, height: number) {
    checkImageSize(width * height);
    this.width = width;
    this.height = height;
    this.data = new Uint8Array(width * height * 4);
    for (let alpha = 3; alpha < this.data.length; alpha += 4) this.data[alpha] = 255;
  }

  /** Draws a frame of physical pixels, `cell` image pixels each, with its corner at `left` and `top`. */
  draw(frame: Uint8Array, layout: Layout, cell: number, left = 0, top = 0): void {
    const { points, width, height, kind } = layout;
    const size = kind !== "strip" && cell >= SMALLEST_FRAMED_CELL ? cell - 1 : cell;
    for (let pixel = 0; pixel * 3 < frame.length; pixel++) {
      if (points[pixel * 2] < 0) continue;
      const place = (axis: number, cells: number): number => {
        const exact = (points[pixel * 2 + axis] / FAR_EDGE) * (cells - 1);
        return kind === "points" ? Math.round(exact * cell) : Math.round(exact) * cell;
      };
      this.#fill(left + place(0, width), top + place(1, height), size, frame, pixel * 3);
    }
  }

  #fill(left: number, top: number, size: number, frame: Uint8Array, from: number): void {
    const { data } = this;
    for (let y = top; y < top + size; y++)
      for (let x = left, at = (y * this.width + left) * 4; x < left + size; x++, at += 4) {
        data[at] = frame[from];
        data[at + 1] = frame[from + 1];
        data[at + 2] = frame[from + 2];
      }
  }
}
