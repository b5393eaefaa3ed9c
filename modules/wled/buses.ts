// WLED's numbers for a kind of LED and for a channel order.
import { hasWhite, type Output } from "../strip/output";

const ORDERS = Object.freeze(["GRB", "RGB", "BRG", "RBG", "BGR", "GBR"]);
/** By the upper four bits of an order: the place on the wire of the white byte, which changes places with what is there. */
const WHITE_PLACES = Object.freeze([3, 2, 0, 1]);
export const CHIPS: Readonly<Record<number, string>> = Object.freeze({
  22: "ws2812b-v5",
  24: "ws2811-400k",
  30: "sk6812-rgbw",
});

export function typeOf(output: Output): number {
  return hasWhite(output) ? 30 : output.chip === CHIPS[24] ? 24 : 22;
}

export function orderOf(code: number, withWhite: boolean): string {
  const [colors = "", place = 3] = [ORDERS[code & 15], WHITE_PLACES[code >> 4]];
  return withWhite
    ? `${colors.slice(0, place)}W${colors.slice(place + 1)}${colors.slice(place, place + 1)}`
    : colors;
}

export function codeOf(order: string): number {
  const place = order.indexOf("W");
  const colors = order.replace("W", order[3] ?? "").slice(0, 3);
  return 16 * Math.max(0, WHITE_PLACES.indexOf(place)) + ORDERS.indexOf(colors);
}
