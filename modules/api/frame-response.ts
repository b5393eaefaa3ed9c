import { streamed } from "./replies";
import type { BodySource, HttpResponse } from "../board/http";
import { allocate, type Core, type Pointer } from "../board/core";
import type { OutputSetup } from "../frame/output-setup";

const PIECE_PIXELS = 128;
const DIGITS_PER_PIXEL = 6;

function* frameParts(
  core: Core,
  digits: Pointer,
  pixelCounts: readonly number[],
): Generator<string | Uint8Array, void> {
  let before = '{"outputs":[';
  for (const pixels of pixelCounts) {
    yield `${before}{"pixels":"`;
    for (let left = pixels; left > 0; left -= PIECE_PIXELS) {
      const length = Math.min(left, PIECE_PIXELS) * DIGITS_PER_PIXEL;
      yield core.read(digits, length);
      digits += length;
    }
    before = '"},';
  }
  yield '"}]}';
}

/** The last frame sent. It is copied outside the XS heap first, so that a slow client still gets one whole frame. */
export function frameResponse(core: Core, { settings, display }: OutputSetup): HttpResponse {
  const pixelCounts = settings.outputs.map(({ pixels }) => pixels);
  const copy = allocate(core, display.pixelCount * DIGITS_PER_PIXEL, "a copy of the frame");
  let to = copy;
  pixelCounts.forEach((pixels, index) => {
    for (let first = 0; first < pixels; first += PIECE_PIXELS) {
      const rgb = display.group.shown(index, first, Math.min(PIECE_PIXELS, pixels - first));
      core.write(to, rgb);
      to += rgb.length;
    }
  });
  core.pw_rgb_to_hex(copy, display.pixelCount * 3);
  const response = streamed(frameParts(core, copy, pixelCounts));
  const { read } = response.body as BodySource;
  return { ...response, body: { read, close: () => core.pw_free(copy) } };
}
