import { defineChip, SHIFT_LEVEL } from "./chip";
import { WS2812B } from "./ws2812b";

/** Today's WS2812B. Its standard timing also keeps the high pulses and T0L inside the original's windows. */
export const WS2812B_V5 = defineChip({
  ...WS2812B,
  id: "ws2812b-v5",
  name: "WS2812B, old or new (V5)",
  windows: { t0h: [220, 380], t0l: [580, 1000], t1h: [580, 1000], t1l: [580, 1000] },
  standard: { t0h: 300, t0l: 850, t1h: 675, t1l: 650 },
  resetMicros: 280,
  advice: ["Supply 3.5 to 5.3 V.", SHIFT_LEVEL, "Keep to 5 m of wire between pixels."],
});
