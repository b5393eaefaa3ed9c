import { defineChip } from "./chip";
import { WS2811 } from "./ws2811";

/** The WS2811 as made since 2017, with its longer gap. Its standard timing is inside the original's windows too. */
export const WS2811_V2 = defineChip({
  ...WS2811,
  id: "ws2811-v2",
  name: "WS2811, old or new",
  windows: { t0h: [220, 380], t0l: [580, 1600], t1h: [580, 1600], t1l: [220, 420] },
  standard: { t0h: 300, t0l: 925, t1h: 925, t1l: 325 },
  resetMicros: 280,
});
