// How sACN's and Art-Net's universes lie along the pixels.
import { hasWhite, type Output } from "../strip/output";
import { findRow, type Rows } from "../text/rows";
import type { UniverseConfig } from "./config";

const FULL_UNIVERSE = 512;

export interface UniverseLayout {
  readonly count: number;
  readonly channels: number;
  readonly pixelChannels: number;
}

/**
 * The channels that a pixel may have: the usual number, and perhaps a second that packets of just its length call for.
 * A clone with a white LED has always taken three, so that stays its usual number.
 */
export function pixelChannelsOf(outputs: Rows<Output>): string {
  if (findRow(outputs, hasWhite) < 0) return "3";
  return findRow(outputs, (output) => !hasWhite(output) || typeof output.chip !== "string") < 0 ? "43" : "34";
}

/** The usual one first. `choices` is from `pixelChannelsOf`. */
export function layoutsOf(
  config: UniverseConfig,
  lastUniverse: number,
  pixels: number,
  choices: string,
): UniverseLayout[] {
  const { firstUniverse, startAddress, channelsPerUniverse, channelsPerPixel } = config;
  return String(channelsPerPixel ?? choices)
    .split("")
    .map((digit) => {
      const pixelChannels = Number(digit);
      const channels = pixelChannels === 4 && !channelsPerPixel ? FULL_UNIVERSE : channelsPerUniverse;
      const needed = Math.ceil((startAddress - 1 + pixels * pixelChannels) / channels);
      return {
        count: Math.max(1, Math.min(needed, lastUniverse - firstUniverse + 1)),
        channels,
        pixelChannels,
      };
    });
}
