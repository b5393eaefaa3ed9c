import { InputError } from "../../../modules/text/errors";

export const MAX_CHANNELS = 256;

/** Hears one channel's level, at times that never go back. The same level may come again. */
export interface Probe {
  at(nanos: number, level: number): void;
}

export type ProbeFor = (name: string) => Probe;

/** Turns the lines of one format into levels. A bad line is an InputError, to which the caller adds its place. */
export interface CaptureReader {
  line(text: string): void;
  /** Where the capture ends. */
  readonly nanos: number;
  /** The time from one sample to the next, where the file tells. */
  readonly sampleNanos: number | undefined;
}

const PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e6, g: 1e9 };

/** From "24 MHz", "24M", "12,5 MS/s" or "24000000". Undefined for anything else. */
export function parseSampleNanos(rate: string): number | undefined {
  const [, number, prefix = ""] = /^(\d+(?:[.,]\d+)?)\s*([kmg]?)(?:hz|sa?\/s|sps)?$/i.exec(rate.trim()) ?? [];
  const hertz = Number(number?.replace(",", ".")) * PREFIXES[prefix.toLowerCase()];
  return hertz > 0 ? 1e9 / hertz : undefined;
}

const UNIT_NANOS: Readonly<Record<string, number>> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3, fs: 1e-6 };

/** From "ns", "µs" or "microseconds". */
export function parseUnitNanos(unit: string): number | undefined {
  const short = unit
    .toLowerCase()
    .replace(/^(micro|µ|μ)/, "u")
    .replace(/^([mnpf])(illi|ano|ico|emto)/, "$1")
    .replace(/sec(onds?)?$/, "s");
  return Object.hasOwn(UNIT_NANOS, short) ? UNIT_NANOS[short] : undefined;
}

export function refuseBackwards(nanos: number, before: number): void {
  if (nanos < before)
    throw new InputError("The time goes backwards. Export the capture again, unsorted and unedited.");
}
