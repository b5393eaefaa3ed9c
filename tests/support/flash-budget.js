// What an image may take of a 4 MB board's slot. docs/boards.md says how each figure is known.
import { BOARDS } from "../../modules/board/rules";
import { SPARE_BYTES } from "../../tools/esp32/firmware";

/** Our part: XS, the firmware, the page and the standard patterns. */
export const OUR_MOST_BYTES = 1100 * 1024;

/** ESP-IDF's part in KB, from each board's image, linked with stand-in compilers. */
const MEASURED = { esp32: 488, esp32s2: 461, esp32s3: 486, esp32c3: 552, esp32c6: 625 };
/** Estimates in KB for what those images lacked. */
const ADDED = { console: 12 };

/** The most that our part may be, for the board's slot to keep its spare room. */
export function roomOn(board) {
  const added = Object.values(ADDED).reduce((sum, each) => sum + each);
  return BOARDS[board].slotBytes - SPARE_BYTES - (MEASURED[board] + added) * 1024;
}
