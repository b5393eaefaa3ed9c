import { allocate, type Core, type Pointer } from "../board/core";
import { countLeds, type Output } from "./output";

/** The part of the C core that the driver needs, and all of it that the driver alone has. */
export type StripCore = Pick<
  Core,
  "write" | "read" | "pw_alloc" | "pw_free" | "pw_wire_to_rgb" | "pw_rgb_to_wire"
>;

export type WireLayout = Pick<Output, "order" | "invertLevels" | "pixels" | "skip">;

/** `count` pixels of an output's frame, which is at `frame` in wire order, as the RGB that they light. */
export function readAsRgb(
  core: StripCore,
  output: WireLayout,
  frame: Pointer,
  first: number,
  count: number,
): Uint8Array {
  const { order, invertLevels } = output;
  if (first < 0 || count < 0 || first + count > countLeds(output))
    throw new RangeError("No such pixels on this output");
  const rgb = allocate(core, count * 3, "reading a frame");
  try {
    const place = (channel: string): number => order.indexOf(channel);
    const from = frame + first * order.length;
    core.pw_wire_to_rgb(
      from,
      count,
      place("R"),
      place("G"),
      place("B"),
      place("W"),
      invertLevels ? 255 : 0,
      rgb,
    );
    return core.read(rgb, count * 3);
  } finally {
    core.pw_free(rgb);
  }
}
