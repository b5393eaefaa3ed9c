import { PULSES, type Chip, type Window } from "../../../modules/chips/chip";
import { InputError } from "../../../modules/text/errors";
import { readChoice } from "../../../modules/text/fields";
import { CsvReader } from "./csv-reader";
import { forEachLine } from "./lines";
import { PulseMeter, type Frame, type Kind, type Tally } from "./pulse-meter";
import { MAX_CHANNELS, type CaptureReader } from "./reader";
import { inferSampleNanos } from "./sample-period";
import { VcdReader } from "./vcd-reader";

/** 4 MHz. With fewer samples a 0 and a 1 can come out alike. */
const COARSEST_SAMPLE_NANOS = 250;
/** A channel with fewer pulses than a pixel has is some other signal. */
const FEWEST_BITS = 24;
/** Far more than floating point loses, and far less than any chip can tell. */
const EXACT_NANOS = 0.01;

export interface CheckOptions {
  readonly channel?: string;
  readonly invert?: boolean;
  readonly sampleNanos?: number;
}

/** "close" is outside the window as measured, but by less than a sample, so the capture cannot tell. */
export type Verdict = "ok" | "close" | "too short" | "too long" | "not seen";

export interface Finding {
  readonly kind: Kind;
  readonly window: Window;
  readonly tally: Tally;
  readonly verdict: Verdict;
}

export interface ChannelReport {
  readonly name: string;
  readonly findings: readonly Finding[];
  /** `bytes` are its first few, unless the samples are too far apart to tell some bit. */
  readonly firstFrame: { readonly bits: number; readonly bytes: number[] | undefined } | undefined;
  readonly idlesHigh: boolean;
}

export interface CaptureReport {
  /** Undefined when the times are taken as exact. */
  readonly sampleNanos: number | undefined;
  readonly channels: readonly ChannelReport[];
}

export function hasFailed({ verdict }: Finding): boolean {
  return verdict === "too short" || verdict === "too long";
}

/** Each edge is seen up to a sample late, so a pulse is less than a sample longer or shorter than it looks. */
function judge({ count, least, most }: Tally, [shortest, longest]: Window, sampleNanos = 0): Verdict {
  const doubt = Math.max(sampleNanos - EXACT_NANOS, EXACT_NANOS);
  if (count === 0) return "not seen";
  if (least + doubt < shortest) return "too short";
  if (most - doubt > longest) return "too long";
  return least + EXACT_NANOS < shortest || most - EXACT_NANOS > longest ? "close" : "ok";
}

/** Undefined if any bit could be a right 0 or a right 1, for all that the samples show. */
function readBytes({ first }: Frame, { windows }: Chip, sampleNanos = 0): number[] | undefined {
  const fits = (nanos: number | undefined, [shortest, longest]: Window): boolean =>
    nanos === undefined ||
    (nanos + sampleNanos - EXACT_NANOS > shortest && nanos - sampleNanos + EXACT_NANOS < longest);
  const bytes: number[] = [];
  for (const [at, { high, low, likelier }] of first.entries()) {
    const mayBe0 = fits(high, windows.t0h) && fits(low, windows.t0l);
    const mayBe1 = fits(high, windows.t1h) && fits(low, windows.t1l);
    if (mayBe0 && mayBe1) return undefined;
    bytes[at >> 3] = (bytes[at >> 3] << 1) | (mayBe0 || mayBe1 ? Number(mayBe1) : likelier);
  }
  return bytes;
}

function report(meter: PulseMeter, chip: Chip, sampleNanos: number | undefined): ChannelReport {
  const windows = { ...chip.windows, gap: [chip.resetMicros * 1000, Infinity] as const };
  const findings = [...PULSES, "period" as const, "gap" as const].flatMap((kind) => {
    const [window, tally] = [windows[kind], meter.tallies[kind]];
    return window ? [{ kind, window, tally, verdict: judge(tally, window, sampleNanos) }] : [];
  });
  const [lowNanos, highNanos] = meter.longestRest;
  const firstFrame = meter.firstFrame && {
    bits: meter.firstFrame.bits,
    bytes: readBytes(meter.firstFrame, chip, sampleNanos),
  };
  return { name: meter.name, findings, firstFrame, idlesHigh: highNanos > 10 * lowNanos };
}

function measure(
  path: string,
  chip: Chip,
  { invert = false, sampleNanos }: CheckOptions,
): [PulseMeter[], number | undefined] {
  const meters: PulseMeter[] = [];
  const probeFor = (name: string): PulseMeter => {
    if (meters.length === MAX_CHANNELS)
      throw new InputError(`There are over ${MAX_CHANNELS} channels. Export only the data line.`);
    return meters[meters.push(new PulseMeter(name, chip, invert)) - 1];
  };
  let reader: CaptureReader | undefined;
  let rateLine: string | undefined;
  forEachLine(path, (line, number) => {
    try {
      if (!reader) {
        if (line.startsWith("META ")) rateLine = line;
        if (!line.trim() || line === rateLine) return;
        reader = line.trimStart().startsWith("$")
          ? new VcdReader(probeFor)
          : new CsvReader(probeFor, sampleNanos);
        if (rateLine) reader.line(rateLine);
      }
      reader.line(line);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${path}, line ${number}: ${error.message}`) : error;
    }
  });
  if (!reader || !meters.length)
    throw new InputError(`${path} holds no logic channel. Export the capture as VCD or CSV.`);
  for (const meter of meters) meter.end(reader.nanos);
  return [meters, sampleNanos ?? reader.sampleNanos];
}

/** Reads a logic analyser's VCD or CSV file, and holds each channel that carries data against the chip's windows. */
export function checkCapture(path: string, chip: Chip, options: CheckOptions = {}): CaptureReport {
  const [all, statedNanos] = measure(path, chip, options);
  const chosen =
    options.channel === undefined
      ? undefined
      : readChoice(
          options.channel,
          "--channel",
          all.map(({ name }) => name),
        );
  const meters = all.filter(
    ({ name, bits, isAnalog }) => name === (chosen ?? name) && bits >= FEWEST_BITS && !isAnalog,
  );
  const sampleNanos = statedNanos ?? inferSampleNanos(meters);
  if (sampleNanos && sampleNanos > COARSEST_SAMPLE_NANOS + 1)
    throw new InputError(
      `${path} has a sample every ${Math.round(sampleNanos)} ns, too few to tell a 0 from a 1. Capture at 24 MHz or more.`,
    );
  if (!meters.length)
    throw new InputError(
      `${path} has no pixel data on ${chosen ?? "any digital channel"}. Check the probe and its ground, and capture while a pattern plays.`,
    );
  return { sampleNanos, channels: meters.map((meter) => report(meter, chip, sampleNanos)) };
}
