import { allocate, type Core } from "../../modules/board/core";
import type { ControlValue } from "../../modules/engine/control";
import { describeFault, PatternInstance, type Geometry } from "../../modules/engine/instance";

export interface Take {
  readonly width: number;
  readonly height: number;
  readonly coordinates?: Geometry["coordinates"];
  /** The uptime of each frame. */
  readonly millis: readonly number[];
  readonly controls?: Readonly<Record<string, ControlValue>>;
}

export const every = (stepMillis: number, count: number, startMillis = 0): number[] =>
  Array.from({ length: count }, (_, frame) => startMillis + frame * stepMillis);

/** A program's frames as RGB, before gamma, which is how they look on a screen. Throws if it is stopped. */
export function film(core: Core, program: Uint8Array, take: Take): Uint8Array[] {
  const { width, height, coordinates = 0, millis, controls = {} } = take;
  const count = width * height;
  const instance = new PatternInstance(core, program, { count, width, height, first: 0, coordinates });
  const pixels = allocate(core, count * 7, "a frame");
  const rgb = pixels + count * 4;
  try {
    for (const [name, value] of Object.entries(controls)) instance.set(name, value);
    return millis.map((now, frame) => {
      const seconds = frame ? (now - millis[frame - 1]) / 1000 : 0;
      const fault = instance.frame(now, seconds) || core.pw_engine_render(instance.pointer, 0, count, pixels);
      if (fault) throw new Error(describeFault(fault));
      core.pw_frame_to_rgb(pixels, count, 1, rgb);
      return core.read(rgb, count * 3);
    });
  } finally {
    core.pw_free(pixels);
    instance.close();
  }
}
