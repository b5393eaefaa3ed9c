import { defineChip, SHIFT_LEVEL, WIRE_BACKUP } from "./chip";
import { WS2811 } from "./ws2811";
import { WS2812B_V5 } from "./ws2812b-v5";

/** The driver IC of 12 V and 24 V RGBW strips. It is taken to give each channel what a WS2811 does. */
export const WS2814 = defineChip({
  ...WS2812B_V5,
  id: "ws2814",
  name: "WS2814 (RGBW)",
  standard: { t0h: 300, t0l: 925, t1h: 675, t1l: 650 },
  order: "RGBW",
  channels: 4,
  hasBackupInput: true,
  power: { ...WS2811.power, volts: 12 },
  advice: [
    "Supply what the strip is marked with, usually 12 or 24 V. The LEDs between two cut marks count as one pixel.",
    SHIFT_LEVEL,
    'Many strips have the WS2814A, which has no backup input and wants the order "WRGB".',
    WIRE_BACKUP,
  ],
});
