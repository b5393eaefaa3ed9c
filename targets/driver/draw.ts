import type { Pointer } from "../../modules/board/core";
import type { Output } from "../../modules/strip/output";
import type { StripCore } from "../../modules/strip/wire-order";

/** Copies `bytes` into a wire buffer, times `scale` / 256. `order` is where RGB or RGBW go in a pixel. */
export function draw(
  core: StripCore,
  output: Output,
  to: Pointer,
  bytes: Uint8Array,
  order: string,
  scale: number,
): void {
  core.write(to, bytes);
  core.pw_rgb_to_wire(
    to,
    output.pixels,
    order.indexOf("R"),
    order.indexOf("G"),
    order.indexOf("B"),
    order.indexOf("W"),
    output.invertLevels ? 255 : 0,
    scale,
  );
}
