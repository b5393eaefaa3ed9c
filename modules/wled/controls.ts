// A pattern's controls as WLED's colours, speed, intensity and palette, and back.
import { readList } from "../text/fields";
import type { Control, ControlValue, SliderControl } from "../engine/control";
import type { ControlValues } from "../show/state";
import { decodeHex } from "../text/hex";
import { DEFAULT_PALETTE, paletteNames, palettes } from "./lists";
import { readAmount, readColor, readListed } from "./values";

export const COLOR_SLOTS = 3;
/** What a pattern that lacks the slider reports. */
const MIDDLE = 128;

export interface EffectSettings {
  readonly col: number[][];
  readonly sx: number;
  readonly ix: number;
  readonly pal: number;
}

/** Those of one kind, in the pattern's order, except that the one named after the kind comes first. */
function ofKind(controls: readonly Control[], kind: "color" | "palette"): Control[] {
  const all = controls.filter((control) => control.kind === kind);
  return [...all.filter(({ name }) => name === kind), ...all.filter(({ name }) => name !== kind)];
}

function sliderNamed(controls: readonly Control[], name: string): SliderControl | undefined {
  return controls.find(
    (control): control is SliderControl => control.kind === "slider" && control.name === name,
  );
}

function valueOf(control: Control, values: ControlValues): ControlValue {
  return values[control.name] ?? control.value;
}

function levelOf(slider: SliderControl | undefined, values: ControlValues): number {
  if (!slider || slider.max === slider.min) return MIDDLE;
  return Math.round((255 * (Number(valueOf(slider, values)) - slider.min)) / (slider.max - slider.min));
}

function paletteIdOf(control: Control | undefined, values: ControlValues): number {
  return control ? Math.max(0, paletteNames().indexOf(String(valueOf(control, values)))) : 0;
}

export function hasColor(controls: readonly Control[]): boolean {
  return controls.some(({ kind }) => kind === "color");
}

export function describeControls(controls: readonly Control[], values: ControlValues): EffectSettings {
  const colors = ofKind(controls, "color").map((control) => String(valueOf(control, values)));
  return {
    col: ["ffffff", "000000", "000000"].map((absent, slot) => [...(decodeHex(colors[slot] ?? absent) ?? [])]),
    sx: levelOf(sliderNamed(controls, "speed"), values),
    ix: levelOf(sliderNamed(controls, "intensity"), values),
    pal: paletteIdOf(ofKind(controls, "palette")[0], values),
  };
}

/** The colours that a request gives, by slot. */
export function readColors({ col = [] }: Record<string, unknown>, where: string): (string | undefined)[] {
  return readList(col, `${where}col`, 0, COLOR_SLOTS).map((color, slot) =>
    readColor(color, `${where}col[${slot}]`),
  );
}

/** `values` with the request's settings. One for which the pattern has no control is checked and passed over. */
export function changeControls(
  controls: readonly Control[],
  values: ControlValues,
  request: Record<string, unknown>,
  where: string,
): ControlValues {
  const changed = { ...values };
  const colors = ofKind(controls, "color");
  readColors(request, where).forEach((color, slot) => {
    if (color && colors[slot]) changed[colors[slot].name] = color;
  });

  for (const [key, name] of Object.entries({ sx: "speed", ix: "intensity" })) {
    if (request[key] === undefined) continue;
    const slider = sliderNamed(controls, name);
    const current = levelOf(slider, values);
    const level = readAmount(request[key], where + key, current, 0, 255);
    // A level that is sent back as it was read must not round the slider.
    if (slider && level !== current)
      changed[name] = Math.min(slider.max, slider.min + ((slider.max - slider.min) * level) / 255);
  }

  if (request.pal !== undefined) {
    const [control] = ofKind(controls, "palette");
    const name = readListed(request.pal, `${where}pal`, paletteIdOf(control, values), palettes());
    if (control) changed[control.name] = name === DEFAULT_PALETTE ? control.value : name;
  }
  return changed;
}
