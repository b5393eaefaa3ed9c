import { InputError } from "../text/errors";
import { nearest, quote } from "../text/fields";
import type { Chip } from "./chip";
import { SK6812, SK6812_RGBW } from "./sk6812";
import { WS2811 } from "./ws2811";
import { WS2811_400K } from "./ws2811-400k";
import { WS2811_F8 } from "./ws2811-f8";
import { WS2811_V2 } from "./ws2811-v2";
import { WS2812B } from "./ws2812b";
import { WS2812B_V5 } from "./ws2812b-v5";
import { WS2813 } from "./ws2813";
import { WS2814 } from "./ws2814";
import { WS2815 } from "./ws2815";
import { WS2815B } from "./ws2815b";

export const CHIPS: readonly Chip[] = Object.freeze([
  WS2811_V2,
  WS2811_F8,
  WS2811,
  WS2811_400K,
  WS2812B,
  WS2812B_V5,
  WS2813,
  WS2814,
  WS2815,
  WS2815B,
  SK6812,
  SK6812_RGBW,
]);

/** The chip whose id the user typed, in any letter case. */
export function readChip(value: unknown, where: string): Chip {
  const typed = typeof value === "string" ? value.trim().toLowerCase() : "";
  const chip = CHIPS.find(({ id }) => id === typed);
  if (chip) return chip;
  const ids = CHIPS.map(({ id }) => id);
  const choice = `one of ${ids.join(", ")}`;
  if (value === undefined) throw new InputError(`${where} is missing; it must be ${choice}.`);
  // "ws2812" is as near to ws2811 as to ws2812b, and only one of those would work.
  const guess = ids.find((id) => typed && id.startsWith(typed)) ?? nearest(typed, ids);
  throw new InputError(
    `${where} must be ${choice}, not ${quote(value)}. Did you mean "${guess}"? Any other chip can be described by its timings.`,
  );
}
