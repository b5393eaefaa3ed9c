import { InputError } from "../../../modules/text/errors";
import { quote } from "../../../modules/text/fields";
import {
  parseSampleNanos,
  parseUnitNanos,
  refuseBackwards,
  type CaptureReader,
  type Probe,
  type ProbeFor,
} from "./reader";

const MOST_SECTION_WORDS = 64;

/** A value change dump: words, whatever lines they are on. Only its one-bit wires are read. */
export class VcdReader implements CaptureReader {
  nanos = 0;
  sampleNanos: number | undefined;
  readonly #probeFor: ProbeFor;
  readonly #probes = new Map<string, Probe>();
  #unitNanos: number | undefined;
  /** The words since a `$keyword`, until its `$end`. */
  #section: string[] | undefined;
  /** A vector's value, whose identifier is the next word. */
  #vector: string | undefined;

  constructor(probeFor: ProbeFor) {
    this.#probeFor = probeFor;
  }

  line(text: string): void {
    // sigrok-cli prints this before a file that it has converted.
    if (text.startsWith("META ")) return;
    for (const word of text.split(/\s+/)) if (word) this.#word(word);
  }

  #word(word: string): void {
    if (this.#section) {
      if (word.toLowerCase() === "$end") this.#endSection(this.#section);
      else if (this.#section.length < MOST_SECTION_WORDS) this.#section.push(word);
    } else if (this.#vector !== undefined) {
      this.#change(this.#vector, word);
      this.#vector = undefined;
    } else if (word[0] === "#") this.#time(word);
    else if ("01xXzZ".includes(word[0])) this.#change(word[0], word.slice(1));
    else if ("bBrR".includes(word[0])) this.#vector = word.slice(-1);
    else if (word[0] !== "$")
      throw new InputError(`${quote(word)} does not belong in a VCD file. Export the capture again.`);
    // $dumpvars and its kin hold ordinary changes.
    else if (!/^\$(dump|end$)/i.test(word)) this.#section = [word.toLowerCase()];
  }

  #endSection([keyword, ...words]: string[]): void {
    this.#section = undefined;
    if (keyword === "$var" && words[1] === "1" && !this.#probes.has(words[2]))
      this.#probes.set(words[2], this.#probeFor(words.slice(3).join(" ")));
    if (keyword === "$comment")
      this.sampleNanos ??= parseSampleNanos(/channels at (.*)/.exec(words.join(" "))?.[1] ?? "");
    if (keyword !== "$timescale") return;
    const [, count, unit = ""] = /^([\d.]+)(.*)$/.exec(words.join("")) ?? [];
    this.#unitNanos = Number(count) * (parseUnitNanos(unit) ?? NaN);
    if (!(this.#unitNanos > 0))
      throw new InputError(`${quote(words.join(" "))} is not a timescale, such as "1 ns".`);
    // Edges can be no finer than the unit that they are written in.
    if (this.#unitNanos > Math.max(1, this.sampleNanos ?? 0)) this.sampleNanos = this.#unitNanos;
  }

  #time(word: string): void {
    if (!this.#unitNanos)
      throw new InputError(
        'There is no $timescale before the first time. Add one, such as "$timescale 1 ns $end".',
      );
    const nanos = Number(word.slice(1) || NaN) * this.#unitNanos;
    if (!Number.isFinite(nanos))
      throw new InputError(`${quote(word)} is not a time. Export the capture again.`);
    refuseBackwards(nanos, this.nanos);
    this.nanos = nanos;
  }

  #change(value: string, identifier: string): void {
    if (value === "0" || value === "1") this.#probes.get(identifier)?.at(this.nanos, Number(value));
  }
}
