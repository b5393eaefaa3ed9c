/** In the order of the PW_FAULT codes in pw_engine.h, from 1. */
const FAULTS = Object.freeze([
  "The pattern took too long over one frame. Look for a loop that never ends, or do less for each pixel.",
  "The pattern used an array index that is out of range or not a whole number. Round it with Math.floor, and keep it from 0 to length - 1.",
  "The pattern's arrays are too large: the limit is 64 KB, or 16 bytes a pixel if that is more. Use fewer or shorter arrays, or Uint8Array.",
  "There is not enough free memory for the pattern. Use fewer or shorter arrays, or fewer segments.",
  "This is not a pattern program, or it is damaged. Compile the pattern again with pixelwire push or the editor.",
  "The pattern was compiled for a newer firmware. Update the firmware, or compile the pattern in this device's editor.",
  "The pattern cannot be laid over these pixels: they must be 1 to 65,535, in at most 16,384 rows, and lie within the map.",
  "The pattern made an array whose length is negative or not a whole number. Round it with Math.floor.",
  "The segments' patterns took too long over one frame together, and this one the longest. Play it on fewer segments, or do less in it.",
  "A list in the pattern grew past its capacity. Make it with listUpTo(capacity), or push only if (items.length < LIMIT).",
  "The pattern used a value that was undefined or null. Check it with if first.",
]);

export const FAULT_OVERRUN = 1;
export const FAULT_NO_MEMORY = 4;
export const FAULT_DAMAGED = 5;
export const FAULT_FRAME_OVERRUN = 9;

export function describeFault(code: number): string {
  return FAULTS[code - 1] ?? `The pattern stopped with fault ${code}.`;
}
