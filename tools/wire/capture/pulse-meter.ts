import type { Chip, Pulse, Window } from "../../../modules/chips/chip";
import type { Probe } from "./reader";

export type Kind = Pulse | "period" | "gap";

/** A low longer than this can latch some parts, so it counts as a gap and not as part of a bit. */
const PAUSE_NANOS = 5000;
/** Beyond the longest that a window allows, for the capture's own error. */
const PAUSE_SLACK_NANOS = 250;
/** A sample at 8 MHz. */
const COARSE_NANOS = 125;
const SHOWN_PIXELS = 4;

function distance(nanos: number, [least, most]: Window): number {
  return Math.max(least - nanos, nanos - most, 0);
}

/** The pulses of one kind. */
export class Tally {
  count = 0;
  least = Infinity;
  most = 0;
  total = 0;
  /** When the shortest and the longest began. */
  leastAt = 0;
  mostAt = 0;
  /** The different lengths, in tenths of a nanosecond. Only a bit's pulses are kept. */
  readonly tenths = new Set<number>();

  add(nanos: number, at: number): void {
    this.count++;
    this.total += nanos;
    if (nanos < this.least) [this.least, this.leastAt] = [nanos, at];
    if (nanos > this.most) [this.most, this.mostAt] = [nanos, at];
    if (nanos < PAUSE_NANOS) this.tenths.add(Math.round(nanos * 10));
  }
}

export interface Frame {
  bits: number;
  /** The bits of the first few pixels. */
  readonly first: { readonly high: number; readonly low: number | undefined; readonly likelier: number }[];
}

/** Measures one channel, reading it as `chip` would. The pulses that the capture's ends cut off are left out. */
export class PulseMeter implements Probe {
  readonly name: string;
  readonly tallies: Readonly<Record<Kind, Tally>> = {
    t0h: new Tally(),
    t0l: new Tally(),
    t1h: new Tally(),
    t1l: new Tally(),
    period: new Tally(),
    gap: new Tally(),
  };
  /** The first frame with a gap on both sides. */
  firstFrame: Frame | undefined;
  isAnalog = false;
  /** The longest that the line rested at each level. */
  readonly longestRest = [0, 0];
  readonly #chip: Chip;
  readonly #invert: number;
  readonly #pauseNanos: number;
  #level: number | undefined;
  #since = 0;
  #hasSeenEdge = false;
  #highNanos: number | undefined;
  #frame: Frame | undefined;

  constructor(name: string, chip: Chip, invert: boolean) {
    const { t0l, t1l } = chip.windows;
    this.name = name;
    this.#chip = chip;
    this.#invert = Number(invert);
    this.#pauseNanos = Math.max(PAUSE_NANOS, t0l[1] + PAUSE_SLACK_NANOS, t1l[1] + PAUSE_SLACK_NANOS);
  }

  get bits(): number {
    return this.tallies.t0h.count + this.tallies.t1h.count;
  }

  at(nanos: number, value: number): void {
    if (value !== 0 && value !== 1) this.isAnalog = true;
    const level = value ^ this.#invert;
    if (level === this.#level || this.isAnalog) return;
    // A level that is set again at the capture's first instant was never on the line.
    if (this.#level !== undefined && (this.#hasSeenEdge || nanos > this.#since)) {
      this.#endRest(this.#level, nanos - this.#since, this.#hasSeenEdge);
      this.#hasSeenEdge = true;
    }
    this.#level = level;
    this.#since = nanos;
  }

  /** A last low counts as a gap if it is already long enough. Otherwise the capture may have cut it. */
  end(nanos: number): void {
    const length = nanos - this.#since;
    if (this.#level !== undefined)
      this.#endRest(this.#level, length, this.#level === 0 && length >= this.#chip.resetMicros * 1000);
  }

  #endRest(level: number, nanos: number, isWhole: boolean): void {
    this.longestRest[level] = Math.max(this.longestRest[level], nanos);
    if (level === 0) this.#endLow(nanos, isWhole);
    else if (isWhole) this.#highNanos = nanos;
  }

  /** A coarse capture can put a high between the two windows. The low then says which bit it was. */
  #readBit(high: number, low: number | undefined): number {
    const { t0h, t0l, t1h, t1l } = this.#chip.windows;
    // An SK6812's windows touch.
    const isUnclear =
      high > Math.min(t0h[1], t1h[0] - COARSE_NANOS) && high < Math.max(t1h[0], t0h[1] + COARSE_NANOS);
    const doubt = (highs: Window, lows: Window): number =>
      distance(high, highs) + (low !== undefined && isUnclear ? distance(low, lows) : 0);
    return Number(doubt(t1h, t1l) < doubt(t0h, t0l));
  }

  #endBit(high: number, low: number | undefined): void {
    const bit = this.#readBit(high, low);
    this.tallies[bit ? "t1h" : "t0h"].add(high, this.#since - high);
    if (low !== undefined) {
      this.tallies[bit ? "t1l" : "t0l"].add(low, this.#since);
      this.tallies.period.add(high + low, this.#since - high);
    }
    if (!this.#frame) return;
    if (this.#frame.bits++ < 8 * SHOWN_PIXELS * this.#chip.channels)
      this.#frame.first.push({ high, low, likelier: bit });
  }

  #endLow(nanos: number, isWhole: boolean): void {
    const isGap = nanos > this.#pauseNanos;
    if (this.#highNanos !== undefined) {
      this.#endBit(this.#highNanos, isWhole && !isGap ? nanos : undefined);
      if (isWhole && isGap) this.tallies.gap.add(nanos, this.#since);
    }
    if (!isGap) return;
    if (this.#frame?.bits) this.firstFrame ??= this.#frame;
    this.#frame = this.firstFrame ? undefined : { bits: 0, first: [] };
  }
}
