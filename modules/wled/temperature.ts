// WLED's `cct` is the colour temperature of white: 0 to 255 from warm to cold, or kelvin.
import type { Control, ControlValues } from "../engine/control";
import { readInteger } from "../text/fields";

export const WHITE_PATTERN = "white";
/** WLED's own at the start, which a pattern with no temperature reports. */
const NEUTRAL = 127;
const WARMEST_KELVIN = 1900;
const KELVIN_A_STEP = 32;

export function describeTemperature({ kelvin }: ControlValues): number {
  if (typeof kelvin !== "number") return NEUTRAL;
  return Math.max(0, Math.min(255, Math.round((kelvin - WARMEST_KELVIN) / KELVIN_A_STEP)));
}

/** In kelvin. Undefined where it asks for what `values` has already. */
export function readTemperature(cct: unknown, where: string, values: ControlValues): number | undefined {
  if (cct === undefined || cct === describeTemperature(values)) return undefined;
  const given = readInteger(cct, where, 0, 40_000);
  return given > 255 ? given : WARMEST_KELVIN + KELVIN_A_STEP * given;
}

/** The nearest that the pattern's slider named `kelvin` has. Undefined without one. */
export function fitTemperature(controls: readonly Control[], kelvin: number): number | undefined {
  const slider = controls.find(({ name }) => name === "kelvin");
  return slider?.kind === "slider" ? Math.max(slider.min, Math.min(slider.max, kelvin)) : undefined;
}
