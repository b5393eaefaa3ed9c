import { allocateWorking, type Core, type Pointer } from "../board/core";
import type { BodySource, HttpResponse } from "../board/http";
import type { FrameLoop } from "../frame/frame-loop";
import { countLeds } from "../strip/output";
import { listOf, mapRows } from "../text/rows";
import { streamed } from "./replies";

const PIECE_PIXELS = 128;
const DIGITS_PER_PIXEL = 6;

function* frameParts(
  core: Core,
  digits: Pointer,
  pixelCounts: readonly number[],
): Generator<string | Uint8Array, void> {
  for (let index = 0; index < pixelCounts.length; index++) {
    yield index ? '"},{"pixels":"' : '{"outputs":[{"pixels":"';
    for (let left = pixelCounts[index]; left > 0; left -= PIECE_PIXELS) {
      const length = Math.min(left, PIECE_PIXELS) * DIGITS_PER_PIXEL;
      yield core.read(digits, length);
      digits += length;
    }
  }
  yield '"}]}';
}

/** The last frame sent. It is copied first, so that a slow client still gets one whole frame. */
export function frameResponse(core: Core, frames: FrameLoop): HttpResponse {
  const pixelCounts = listOf(mapRows(frames.setup.settings.outputs, countLeds));
  const count = pixelCounts.reduce((sum, each) => sum + each);
  const copy = allocateWorking(core, count * DIGITS_PER_PIXEL, "a copy of the frame");
  frames.readShown(copy);
  core.pw_rgb_to_hex(copy, count * 3);
  const response = streamed(core, frameParts(core, copy, pixelCounts));
  const parts = response.body as BodySource;
  return { ...response, body: { read: (most) => parts.read(most), close: () => core.pw_free(copy) } };
}
