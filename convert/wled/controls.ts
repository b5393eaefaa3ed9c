// A WLED segment's effect, colours, sliders and palette as a pattern and its controls.
import type { ControlValue, SliderControl } from "../../modules/engine/control";
import type { Segment } from "../../modules/show/state";
import { readColor } from "../../modules/wled/colors";
import { EFFECT_BY_ID } from "./effects";
import { clamp, listAt, numberAt, type Fields } from "./fields";
import type { Source } from "./source";

const USUAL_COLORS = ["ffa000", "000000", "000000"];
const BLACK = "000000";
const MIDDLE = 128;
const OWN_COLORS_PALETTE = 3;
/** WLED's slowest still moves. */
const LEAST_SHARE = 0.1;

export function colorsOf(segment: Fields, keepsWhite: boolean): string[] {
  return USUAL_COLORS.map((usual, slot) => {
    const color = readColor(listAt(segment, "col")[slot], `col[${slot}]`, true) ?? usual;
    return keepsWhite ? color : color.slice(0, 6);
  });
}

/** WLED's middle is the slider's default. */
function valueOf({ min, max, value }: SliderControl, level: number): number {
  const lowest = min + (value - min) * LEAST_SHARE;
  const exact =
    level < MIDDLE
      ? lowest + ((value - lowest) * level) / MIDDLE
      : value + ((max - value) * (level - MIDDLE)) / (255 - MIDDLE);
  return Math.max(min, Math.min(max, Number(exact.toPrecision(3))));
}

export async function lookOf(
  { controlsOf, palettes, report }: Source,
  segment: Fields,
  keepsWhite: boolean,
  preset: number,
): Promise<Pick<Segment, "pattern" | "controls">> {
  const id = numberAt(segment, "fx");
  const { name, pattern, usesOwnColors } = EFFECT_BY_ID.get(id) ?? {
    name: "",
    pattern: "solid",
    usesOwnColors: false,
  };
  if (!name)
    report.add(
      "dropped",
      `The effect ${id}, which is not one of WLED's own. A solid colour stands in.`,
      preset,
    );
  else if (id) report.add("approximated", `The effect ${name} plays as "${pattern}".`, preset);
  const given = colorsOf(segment, keepsWhite);
  // Some effects show their second colour on a black first one.
  const colors = id && given[0] === BLACK ? [given[1], BLACK, given[2]] : [...given];
  const controls: Record<string, ControlValue> = {};
  const levels: Record<string, string> = { speed: "sx", intensity: "ix" };
  for (const control of await controlsOf(pattern)) {
    const { name, kind } = control;
    if (kind === "color" && colors.length) controls[name] = colors.shift() as string;
    if (kind === "slider" && Object.hasOwn(levels, name))
      controls[name] = valueOf(control, clamp(numberAt(segment, levels[name], MIDDLE), 0, 255));
    if (kind !== "palette") continue;
    const palette =
      numberAt(segment, "pal") || (usesOwnColors ? OWN_COLORS_PALETTE - Number(given[1] === BLACK) : 0);
    controls[name] = palettes.nameFor(palette, given, preset) ?? control.value;
  }
  return { pattern, controls };
}
