import { decodeHex } from "../text/hex";

/** A glowing body's colour at each thousand kelvin from 1,000 to 10,000. */
const GLOW = "ff3800ff8912ffb46bffd1a3ffe4cefff3eff5f3ffe3e9ffd6e1ffccdbff";
const HOTTEST_KELVIN = 10_000;

/** Red, green and blue from 0 to 255, as on a screen. */
export function channelsOfKelvin(kelvin: number): number[] {
  const glow = decodeHex(GLOW) as Uint8Array;
  const place = Math.min(kelvin, HOTTEST_KELVIN) / 1000 - 1;
  const [below, above] = [Math.floor(place), Math.ceil(place)];
  return [0, 1, 2].map((at) =>
    Math.round(glow[3 * below + at] + (glow[3 * above + at] - glow[3 * below + at]) * (place - below)),
  );
}
