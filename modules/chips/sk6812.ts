import { defineChip, SHIFT_LEVEL } from "./chip";
import { WS2812B } from "./ws2812b";

/** Each of its channels is taken to draw what a WS2812B's does. */
export const SK6812 = defineChip({
  ...WS2812B,
  id: "sk6812",
  name: "SK6812",
  windows: { t0h: [150, 450], t0l: [750, 1050], t1h: [450, 750], t1l: [450, 750] },
  standard: { t0h: 300, t0l: 900, t1h: 600, t1l: 600 },
  resetMicros: 80,
  advice: ["Supply 5 V.", SHIFT_LEVEL],
});

export const SK6812_RGBW = defineChip({
  ...SK6812,
  id: "sk6812-rgbw",
  name: "SK6812 RGBW",
  order: "GRBW",
  channels: 4,
});
