import { openRmtGroup } from "../esp32/rmt/rmt-outputs";
import { defineNeoPixel } from "./neopixel-class";
import type { Platform } from "./platform";
import { defineStrip } from "./strip-class";
import { after, core } from "./xs-platform";

const platform = Object.freeze<Platform>({
  core,
  after,
  open: (output, takesAllMemory, onSent) => openRmtGroup(core, [output], takesAllMemory, onSent),
});

export const Strip = defineStrip(platform);
export const NeoPixel = defineNeoPixel(platform);
