import { defineChip, SHIFT_LEVEL, WIRE_BACKUP } from "./chip";
import { WS2812B } from "./ws2812b";

/** A 5 V pixel with a backup input. It is taken to draw what a WS2812B does. */
export const WS2813 = defineChip({
  ...WS2812B,
  id: "ws2813",
  name: "WS2813",
  windows: { t0h: [220, 380], t0l: [580, 1600], t1h: [580, 1600], t1l: [220, 420] },
  standard: { t0h: 300, t0l: 950, t1h: 925, t1l: 325 },
  resetMicros: 280,
  hasBackupInput: true,
  advice: ["Supply 3.5 to 5.3 V.", SHIFT_LEVEL, WIRE_BACKUP],
});
