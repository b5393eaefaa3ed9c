import { hex, type Color } from "./color";

/** A setting that the owner can change while the pattern plays. Export it: its name is its label. */
export interface Control<Value> {
  readonly value: Value;
}

export interface SliderOptions {
  /** 0 unless given. */
  readonly min?: number;
  /** 1 unless given. */
  readonly max?: number;
  /** Where it starts: halfway unless given. */
  readonly value?: number;
  /** The distance between its positions, counted from `min`: 1 for whole numbers. Smooth unless given. */
  readonly step?: number;
}

/** A number that the owner can set: `export const speed = slider({ min: 0, max: 2, value: 0.5 })`. */
export function slider({ min = 0, max = 1, step = 0, value }: SliderOptions = {}): Control<number> {
  const half = (max - min) / 2;
  return { value: value ?? min + (step ? Math.floor(half / step) * step : half) };
}

/** A switch: `export const reverse = toggle(false)`, or `toggle({ value: false })`. */
export function toggle(start: boolean | { readonly value?: boolean } = false): Control<boolean> {
  return { value: typeof start === "boolean" ? start : (start.value ?? false) };
}

/** A colour that the owner can pick: `export const tint = colorPicker("ff8000")`. */
export function colorPicker(
  start: string | number | { readonly value: string | number } = "ffffff",
): Control<Color> {
  return { value: hex(typeof start === "object" ? start.value : start) };
}

/** A line of up to 64 characters that the owner can type, for a canvas's `text`: `export const message = textInput("Hello")`. */
export function textInput(start: string | { readonly value: string } = ""): Control<string> {
  return { value: typeof start === "string" ? start : start.value };
}
