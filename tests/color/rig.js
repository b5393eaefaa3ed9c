import { ColorStage } from "../../modules/color/color-stage";
import { milliampsAt } from "../../modules/color/power";
import { readOutput } from "../../modules/strip/output";
import { loadCore } from "../../targets/node/core";

export const core = await loadCore();
export const WHITE = [255, 255, 255];

const PLAIN = { gamma: 1, dither: false, whiteBalance: WHITE, framesPerSecond: 240 };

/** A colour stage for one RGB output with no limit, unless told otherwise. */
export function rig(output, settings = {}) {
  const checked = readOutput(
    { pin: 4, chip: "ws2812b", pixels: 1, order: "RGB", maxMilliamps: 0, ...output },
    "output",
  );
  const stage = new ColorStage(core, [checked], { ...PLAIN, ...settings });
  const length = checked.pixels * checked.order.length;
  const [frame, wire] = [core.pw_alloc(checked.pixels * 4), core.pw_alloc(length)];
  return {
    milliamps: () => milliampsAt(checked, core.pw_color_steps(stage.stages[0])),
    isLimited: () => core.pw_color_limited(stage.stages[0]) !== 0,
    /** The wire's bytes for 8-bit colours, which repeat along the strip. */
    send(colors, brightness = 255, linear = false) {
      const packed = colors.map((color) =>
        color.reduce((pixel, byte) => (pixel << 10) | Math.round((byte * 1023) / 255), 0),
      );
      const pixels = Uint32Array.from({ length: checked.pixels }, (_, at) => packed[at % packed.length]);
      core.write(frame, new Uint8Array(pixels.buffer));
      core.pw_color_convert(stage.stages[0], frame, wire, brightness, +linear);
      return [...core.read(wire, length)];
    },
  };
}

export const RGBW_CLONE = {
  t0hNanos: 300,
  t0lNanos: 900,
  t1hNanos: 600,
  t1lNanos: 600,
  resetMicros: 80,
  order: "GRBW",
};

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
