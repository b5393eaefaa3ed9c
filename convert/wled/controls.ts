// A WLED segment's effect, colours, sliders and palette as a pattern and its controls.
import type { ControlValue, SliderControl } from "../../modules/engine/control";
import type { Segment } from "../../modules/show/state";
import { readColor } from "../../modules/wled/colors";
import { effectOf } from "./effects";
import { clamp, listAt, numberAt, type Fields } from "./fields";
import type { Source } from "./source";

const USUAL_COLORS = ["ffa000", "000000", "000000"];
const BLACK = "000000";
const MIDDLE = 128;
const OWN_COLORS_PALETTE = 3;
const SOLID_PATTERN = 83;
/** WLED's slowest still moves. */
const LEAST_SHARE = 0.1;

function colorsOf(segment: Fields, keepsWhite: boolean): string[] {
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

function levelAt(segment: Fields, key: string): number {
  return clamp(numberAt(segment, key, MIDDLE), 0, 255);
}

/** Solid Pattern's sliders are the lengths of two bands, and Solid Pattern Tri's second is that of all three. */
function stripesOf(segment: Fields, [color, second, third]: readonly string[]): Record<string, ControlValue> {
  const [speed, intensity] = [levelAt(segment, "sx"), levelAt(segment, "ix")];
  const [firstPixels, secondPixels, thirdPixels] =
    numberAt(segment, "fx") === SOLID_PATTERN
      ? [speed + 1, intensity + 1, 0]
      : Array(3).fill((intensity >> 5) + 1);
  return { color, second, third, firstPixels, secondPixels, thirdPixels };
}

export async function lookOf(
  { controlsOf, generation, palettes, report }: Source,
  segment: Fields,
  keepsWhite: boolean,
  preset: number,
): Promise<Pick<Segment, "pattern" | "controls">> {
  const id = numberAt(segment, "fx");
  const { name, pattern, usesOwnColors } = effectOf(id, generation) ?? {
    name: "",
    pattern: "solid",
    usesOwnColors: false,
  };
  const given = colorsOf(segment, keepsWhite);
  if (pattern === "stripes") {
    if (id === SOLID_PATTERN && numberAt(segment, "pal"))
      report.add("approximated", `${name} has the first colour in place of its palette.`, preset);
    return { pattern, controls: stripesOf(segment, given) };
  }
  if (!name)
    report.add(
      "dropped",
      `The effect ${id}, which is not one of WLED's own. A solid colour stands in.`,
      preset,
    );
  else if (id) report.add("approximated", `The effect ${name} plays as "${pattern}".`, preset);
  // Some effects show their second colour on a black first one.
  const colors = id && given[0] === BLACK ? [given[1], BLACK, given[2]] : [...given];
  const controls: Record<string, ControlValue> = {};
  const levels: Record<string, string> = { speed: "sx", intensity: "ix" };
  for (const control of await controlsOf(pattern)) {
    const { name, kind } = control;
    if (kind === "color" && colors.length) controls[name] = colors.shift() as string;
    if (kind === "slider" && Object.hasOwn(levels, name))
      controls[name] = valueOf(control, levelAt(segment, levels[name]));
    if (kind !== "palette") continue;
    const palette =
      numberAt(segment, "pal") || (usesOwnColors ? OWN_COLORS_PALETTE - Number(given[1] === BLACK) : 0);
    controls[name] = palettes.nameFor(palette, given, preset) ?? control.value;
  }
  return { pattern, controls };
}
