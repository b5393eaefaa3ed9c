import { InputError } from "../text/errors";
import { isShortLine, mismatch, quote, readBoolean, readChoice, readNumber } from "../text/fields";
import { consistsOf, HEX_DIGITS } from "../text/letters";
import { PALETTES } from "./palettes";

export interface SliderControl {
  readonly name: string;
  readonly kind: "slider";
  readonly value: number;
  readonly min: number;
  readonly max: number;
  /** 0 when the slider is smooth. */
  readonly step: number;
}

/** A setting of a pattern. `value` is its default: a colour is hex digits, and a palette is its name. */
export type Control =
  | SliderControl
  | { readonly name: string; readonly kind: "toggle"; readonly value: boolean }
  | { readonly name: string; readonly kind: "color" | "palette" | "text"; readonly value: string };

export type ControlValue = Control["value"];
export type ControlValues = Readonly<Record<string, ControlValue>>;

/** In UTF-16 code units, as PW_MAX_TEXT is. */
export const MAX_TEXT_LENGTH = 64;

/** The engine keeps these in its first arrays, in their order. */
export function isList({ kind }: Control): boolean {
  return kind === "palette" || kind === "text";
}

/** As Node counts them. On XS an emoji is one. */
export function codeUnitsOf(text: string): number[] {
  const units: number[] = [];
  for (const letter of text) {
    const code = letter.codePointAt(0) as number;
    if (code > 0xffff) units.push(0xd7c0 + (code >> 10));
    units.push(code > 0xffff ? 0xdc00 + (code & 0x3ff) : code);
  }
  return units;
}

function readLine(raw: unknown, where: string): string {
  if (
    typeof raw === "string" &&
    isShortLine(raw, MAX_TEXT_LENGTH) &&
    codeUnitsOf(raw).length <= MAX_TEXT_LENGTH
  )
    return raw;
  throw mismatch(raw, where, `one line of text, at most ${MAX_TEXT_LENGTH} characters long`);
}

function readSlider({ min, max, step }: SliderControl, raw: unknown, where: string): number {
  const value = readNumber(raw, where, min, max);
  if (!step) return value;
  const lastStep = Math.floor((max - min) / step + 1e-9);
  const snapped = min + Math.min(Math.round((value - min) / step), lastStep) * step;
  // Rounding keeps three steps of 0.1 from showing as 0.30000000000000004.
  return Math.max(min, Math.min(max, Number(snapped.toPrecision(14))));
}

/** "rrggbb", or "rrggbbww" for one with a white of its own. */
export function readColor(raw: unknown, where: string, mayHaveWhite = true): string {
  const digits = typeof raw === "string" ? raw.trim().toLowerCase() : "";
  const bare = digits.startsWith("#") ? digits.slice(1) : digits;
  if ((bare.length === 6 || (bare.length === 8 && mayHaveWhite)) && consistsOf(bare, HEX_DIGITS))
    return bare.slice(6) === "00" ? bare.slice(0, 6) : bare;
  throw new InputError(
    `${where} must be a colour of six hex digits, such as "ff8000"${mayHaveWhite ? ", or of eight with white" : ""}, not ${quote(raw)}.`,
  );
}

/** A checked value for `control`. A slider's moves to the nearest step. */
export function readControlValue(control: Control, raw: unknown, where: string): ControlValue {
  if (control.kind === "slider") return readSlider(control, raw, where);
  if (control.kind === "toggle") return readBoolean(raw, where);
  if (control.kind === "text") return readLine(raw, where);
  return control.kind === "color" ? readColor(raw, where) : readChoice(raw, where, Object.keys(PALETTES));
}
