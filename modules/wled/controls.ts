// A pattern's controls as WLED's colours, sliders, options and palette, and back.
import { readList } from "../text/fields";
import type { Control, ControlValue, SliderControl } from "../engine/control";
import type { Device } from "../device/device";
import type { ControlValues, Segment } from "../show/state";
import { decodeHex } from "../text/hex";
import { DEFAULT_PALETTE, PALETTE_CHOICES, paletteNames } from "./lists";
import { readColor, withWhiteAdded } from "./colors";
import { readAmount, readListed, readSwitch } from "./values";

export const COLOR_SLOTS = 3;
/** What a pattern that lacks the slider reports. */
const MIDDLE = 128;
/** WLED's sliders, each with its highest level. The last three are the pattern's other sliders, in order. */
const SLIDER_TOPS = Object.freeze({ sx: 255, ix: 255, c1: 255, c2: 255, c3: 31 });
const OPTIONS = Object.freeze(["o1", "o2", "o3"]);

export interface EffectSettings {
  readonly col: number[][];
  readonly sx: number;
  readonly ix: number;
  readonly pal: number;
  /** The further sliders and the options that the pattern has. */
  readonly [key: string]: unknown;
}

/** Those of one kind, in the pattern's order, except that the one named after the kind comes first. */
function ofKind(controls: readonly Control[], kind: "color" | "palette"): Control[] {
  const all = controls.filter((control) => control.kind === kind);
  return [...all.filter(({ name }) => name === kind), ...all.filter(({ name }) => name !== kind)];
}

/** In the order of `SLIDER_TOPS`. */
function slidersOf(controls: readonly Control[]): (SliderControl | undefined)[] {
  const sliders: (SliderControl | undefined)[] = [undefined, undefined];
  for (const control of controls)
    if (control.kind === "slider")
      sliders[control.name === "speed" ? 0 : control.name === "intensity" ? 1 : sliders.length] = control;
  return sliders;
}

function togglesOf(controls: readonly Control[]): Control[] {
  return controls.filter(({ kind }) => kind === "toggle").slice(0, OPTIONS.length);
}

function valueOf(control: Control, values: ControlValues): ControlValue {
  return values[control.name] ?? control.value;
}

function levelOf(slider: SliderControl | undefined, values: ControlValues, top = 255): number {
  if (!slider || slider.max === slider.min) return MIDDLE;
  return Math.round((top * (Number(valueOf(slider, values)) - slider.min)) / (slider.max - slider.min));
}

function paletteIdOf(control: Control | undefined, values: ControlValues): number {
  return control ? Math.max(0, paletteNames().indexOf(String(valueOf(control, values)))) : 0;
}

export function hasColor(controls: readonly Control[]): boolean {
  return controls.some(({ kind }) => kind === "color");
}

function channelsOf(color: string, hasWhite: boolean): number[] {
  const levels = decodeHex(color.padEnd(8, "0")) as Uint8Array;
  return hasWhite ? Array.from(levels) : withWhiteAdded(levels);
}

export function describeControls(
  { show, frames }: Device,
  { pattern, controls: values }: Segment,
): EffectSettings {
  const controls = show.catalog().controlsOrNone(pattern);
  const colors = ofKind(controls, "color").map((control) => String(valueOf(control, values)));
  const [speed, intensity, ...others] = slidersOf(controls);
  const more: Record<string, unknown> = {};
  others
    .slice(0, 3)
    .forEach((slider, at) => (more[`c${at + 1}`] = levelOf(slider, values, at === 2 ? SLIDER_TOPS.c3 : 255)));
  togglesOf(controls).forEach((toggle, at) => (more[OPTIONS[at]] = valueOf(toggle, values)));
  return {
    ...more,
    col: ["ffffff", "000000", "000000"].map((absent, slot) =>
      channelsOf(colors[slot] ?? absent, frames.setup.hasWhite),
    ),
    sx: levelOf(speed, values),
    ix: levelOf(intensity, values),
    pal: paletteIdOf(ofKind(controls, "palette")[0], values),
  };
}

/** The colours that a request gives, by slot. */
export function readColors(
  { col = [] }: Record<string, unknown>,
  where: string,
  hasWhite = false,
): (string | undefined)[] {
  return readList(col, `${where}col`, 0, COLOR_SLOTS).map((color, slot) =>
    readColor(color, `${where}col[${slot}]`, hasWhite),
  );
}

/** `values` with the request's settings. One for which the pattern has no control is checked and passed over. */
export function changeControls(
  { show: { palettes }, frames }: Device,
  controls: readonly Control[],
  values: ControlValues,
  request: Record<string, unknown>,
  where: string,
): ControlValues {
  const changed = { ...values };
  const colors = ofKind(controls, "color");
  readColors(request, where, frames.setup.hasWhite).forEach((color, slot) => {
    if (color && colors[slot]) changed[colors[slot].name] = color;
  });

  const sliders = slidersOf(controls);
  Object.entries(SLIDER_TOPS).forEach(([key, top], at) => {
    if (request[key] === undefined) return;
    const slider = sliders[at];
    const current = levelOf(slider, values, top);
    const level = readAmount(request[key], where + key, current, 0, top);
    // A level that is sent back as it was read must not round the slider.
    if (slider && level !== current)
      changed[slider.name] = Math.min(slider.max, slider.min + ((slider.max - slider.min) * level) / top);
  });
  togglesOf(controls).forEach((toggle, at) => {
    const [key, current] = [OPTIONS[at], !!valueOf(toggle, values)];
    if (request[key] !== undefined) changed[toggle.name] = readSwitch(request[key], where + key, current);
  });

  if (request.pal !== undefined) {
    const [control] = ofKind(controls, "palette");
    const current = paletteIdOf(control, values);
    const name =
      palettes.find(request.pal) ?? readListed(request.pal, `${where}pal`, current, PALETTE_CHOICES);
    // The owner's palettes have no number and read as 0, so a 0 that is sent back keeps them.
    if (control && (request.pal !== 0 || current))
      changed[control.name] = name === DEFAULT_PALETTE ? control.value : name;
  }
  return changed;
}
