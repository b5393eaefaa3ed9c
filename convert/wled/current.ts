// WLED's current limit as ours.
import { MOST_MILLIAMPS } from "../../modules/strip/output";
import { clamp, numberAt, type Fields } from "./fields";

/** What WLED, and our own WS2812B, take a white LED to draw. */
export const USUAL_LED_MILLIAMPS = 55;
/** In place of a current, this chooses WLED's model of the WS2815. */
export const WS2815_MODEL = 255;

/** 0 turns the limit off. Since 0.15 each bus has its own, and the one for all, which is then saved as 0, means nothing. */
export function ledMilliampsOf(cfg: Fields, bus: unknown): number {
  return numberAt(bus, "ledma", numberAt(cfg, "hw.led.ledma", USUAL_LED_MILLIAMPS));
}

/** Of one supply for all of `buses`, or 0. */
export function sharedLimitOf(cfg: Fields, buses: readonly unknown[]): number {
  const isOn = buses.some((bus) => ledMilliampsOf(cfg, bus) > 0);
  return isOn ? clamp(numberAt(cfg, "hw.led.maxpwr"), 0, MOST_MILLIAMPS) : 0;
}

/** With a limit for all, what WLED stores here is only the bus's share of that. */
export function ownLimitOf(cfg: Fields, bus: unknown): number {
  const isOn = ledMilliampsOf(cfg, bus) > 0 && !numberAt(cfg, "hw.led.maxpwr");
  return isOn ? clamp(numberAt(bus, "maxpwr"), 0, MOST_MILLIAMPS) : 0;
}
