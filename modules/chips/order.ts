import { InputError } from "../text/errors";
import { quote } from "../text/fields";

/** A channel order such as "GRB" or "GRBW", in any letter case, with `channels` letters if that is given. */
export function readOrder(value: unknown, where: string, channels?: number): string {
  const order = typeof value === "string" && value.length < 16 ? value.trim().toUpperCase() : "";
  const letters = [...order].sort((one, other) => (one < other ? -1 : 1)).join("");
  if ((letters === "BGR" && channels !== 4) || (letters === "BGRW" && channels !== 3)) return order;
  const wanted =
    channels === 4
      ? 'R, G, B and W in some order, such as "GRBW"'
      : 'R, G and B in some order, such as "GRB"';
  const four =
    channels === 3 && letters === "BGRW"
      ? " For four channels, choose sk6812-rgbw or ws2814, or describe the chip by its timings."
      : "";
  const optional = channels ? "" : ", with W for a fourth channel";
  throw new InputError(`${where} must be the letters ${wanted}${optional}, not ${quote(value)}.${four}`);
}
