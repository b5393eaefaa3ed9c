import { InputError } from "../../../modules/text/errors";
import { quote } from "../../../modules/text/fields";
import { readColumns, type Column } from "./csv-columns";
import { parseSampleNanos, refuseBackwards, type CaptureReader, type Probe, type ProbeFor } from "./reader";

const PACKED_CHANNELS = 16;
const MOST_ROWS_AT_ONE_TIME = 16;
/** Logic 2's ISO 8601 times, whose fraction is finer than a Date. */
const TIMESTAMP = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(\.\d+)?(.*)$/;
const DATA_ROW = /^["\s]*[-+−]?[\d.]/;

/** Blank lines and comments. A spreadsheet's error, such as #DIV/0!, is neither. */
const NO_ROW = /^([\s,;"]*$|"?(;|#(?![A-Z/0]+[!?]|N\/A))|META|FRAME-)/;
const TIMED_HEADER = /(^|[,;\t|])["\s]*time\s*[[(]/i;

function notARow(text: string): InputError {
  return new InputError(`${quote(text)} is not a row of numbers. Remove it.`);
}

function splitRow(text: string, separator: string): string[] {
  if (!text.includes('"')) return text.split(separator).map((cell) => cell.trim());
  const cells = text.matchAll(
    new RegExp(`(?:^|[${separator}]) *(?:"((?:[^"]|"")*)"|([^${separator}]*))`, "g"),
  );
  return Array.from(cells, ([, quoted, bare]) => (quoted ?? bare).trim());
}

/** A row a sample, as PulseView writes by default, or a row a change, as Saleae Logic does. */
export class CsvReader implements CaptureReader {
  nanos = 0;
  readonly #probeFor: ProbeFor;
  #statedSampleNanos: number | undefined;
  #names: string[] | undefined;
  #header: string | undefined;
  #separator = ",";
  #columns: Column[] | undefined;
  #probes: Probe[][] = [];
  #hasTime = false;
  #firstTimeColumn = -1;
  /** For each time column: what one of its units is worth, and its last value. */
  readonly #unitNanos: number[] = [];
  readonly #times: number[] = [];
  #firstSecond: number | undefined;
  #rows = 0;
  #lastRowNanos = NaN;
  #rowsAtOneTime = 0;
  #lastRow = "";
  #firstNanos = 0;
  #longestStepNanos = 0;

  /** `sampleNanos` is the user's word, and wins over the file's. */
  constructor(probeFor: ProbeFor, sampleNanos?: number) {
    this.#probeFor = probeFor;
    this.#statedSampleNanos = sampleNanos;
  }

  /** Rows that are all equally far apart are samples. */
  get sampleNanos(): number | undefined {
    const step = (this.nanos - this.#firstNanos) / (this.#rows - 1);
    return this.#statedSampleNanos ?? (this.#longestStepNanos < step + 1.5 ? step : undefined);
  }

  line(text: string): void {
    if (!this.#hasTime && this.#columns && text === this.#lastRow) this.#countSample();
    else if (this.#columns ? DATA_ROW.test(text) : this.#readPreamble(text))
      this.#readRow(text, this.#columns ?? []);
    else if (this.#columns && text !== this.#header && !NO_ROW.test(text)) throw notARow(text);
  }

  /** Says whether this line is the first row of data. */
  #readPreamble(text: string): boolean {
    const [, key = "", value = ""] =
      /^"?(?:[;#]|META)\s*(samplerate|sample rate|channels)[^:]*:([^"]*)/i.exec(text) ?? [];
    if (/^s/i.test(key)) this.#statedSampleNanos ??= parseSampleNanos(value.replace(/[,;\s]+$/, ""));
    if (/^c/i.test(key))
      this.#names = value
        .split(",")
        .map((name) => name.trim())
        .filter(Boolean);
    // Channels may be named by numbers alone, but then the header still starts with the time's label.
    if (!DATA_ROW.test(text)) {
      if (NO_ROW.test(text)) return false;
      if (TIMED_HEADER.test(this.#header ?? "") && !TIMED_HEADER.test(text)) throw notARow(text);
      this.#header = text;
      return false;
    }
    this.#separator = ["\t", ";", "|"].find((separator) => text.includes(separator)) ?? ",";
    const labels = this.#header === undefined ? undefined : splitRow(this.#header, this.#separator);
    this.#columns = readColumns(labels, this.#names, splitRow(text, this.#separator));
    this.#firstTimeColumn = this.#columns.findIndex(({ kind }) => kind === "time" || kind === "samples");
    this.#hasTime = this.#firstTimeColumn >= 0;
    this.#probes = this.#columns.map((column) => {
      if (column.kind === "level") return [this.#probeFor(column.name)];
      const length = column.kind === "packed" ? PACKED_CHANNELS : 0;
      return Array.from({ length }, (_, bit) => this.#probeFor(`Channel ${bit}`));
    });
    return true;
  }

  #requireSampleNanos(): number {
    if (this.#statedSampleNanos) return this.#statedSampleNanos;
    throw new InputError(
      "There are no times here and no sample rate. If this is a capture, give its rate, as in --sample-rate 24MHz.",
    );
  }

  #countSample(): void {
    this.nanos = this.#rows++ * this.#requireSampleNanos();
  }

  #readRow(text: string, columns: Column[]): void {
    const cells = splitRow(text, this.#separator);
    // A decimal comma in a file that commas separate.
    if (this.#separator === "," && cells.length === columns.length + 1 && /^-?\d+,\d{4}/.test(text))
      cells.splice(0, 2, `${cells[0]}.${cells[1]}`);
    this.#lastRow = text;
    if (!this.#hasTime) this.#countSample();
    const before = this.nanos;
    let nanos = before;
    // A level goes with the time to its left, or else with the first in the row.
    const first = this.#firstTimeColumn;
    if (first > 0 && cells[first]) nanos = this.#readTime(cells[first], columns[first], first);
    columns.forEach((column, at) => {
      const cell = cells[at];
      if (!cell) return;
      if (column.kind === "packed") {
        const bits = parseInt(cell.replace(/^0[xb](?=.)/i, column.radix === 2 ? "" : "$&"), column.radix);
        this.#probes[at].forEach((probe, bit) => probe.at(nanos, (bits >> bit) & 1));
      } else if (column.kind === "level") this.#probes[at][0].at(nanos, Number(cell.replace(",", ".")));
      else nanos = this.#readTime(cell, column, at);
    });
    if (!this.#hasTime) return;
    if (this.#rows++ === 0) this.#firstNanos = this.nanos = nanos;
    else this.#longestStepNanos = Math.max(this.#longestStepNanos, nanos - before);
    this.nanos = Math.max(this.nanos, nanos);
    // sigrok writes such a column for an imported file, and a spreadsheet makes one by rounding.
    this.#rowsAtOneTime = nanos === this.#lastRowNanos ? this.#rowsAtOneTime + 1 : 0;
    this.#lastRowNanos = nanos;
    if (this.#rowsAtOneTime > MOST_ROWS_AT_ONE_TIME)
      throw new InputError("The time stands still. Export the capture as VCD, or with no time column.");
  }

  #readTime(cell: string, column: Column, at: number): number {
    let value = Number(cell.replace(",", ".").replace("−", "-"));
    const [, second, fraction = 0, zone] = (Number.isNaN(value) && TIMESTAMP.exec(cell)) || [];
    if (second) {
      const seconds = Date.parse(second + zone) / 1000;
      value = seconds - (this.#firstSecond ??= seconds) + Number(fraction);
    }
    if (!Number.isFinite(value))
      throw new InputError(`${quote(cell)} is not a time. Export the capture again.`);
    const nanos = value * (this.#unitNanos[at] ??= this.#chooseUnit(column, value));
    refuseBackwards(nanos, this.#times[at] ?? nanos);
    return (this.#times[at] = nanos);
  }

  #chooseUnit(column: Column, first: number): number {
    if (column.kind !== "time") return this.#requireSampleNanos();
    const sampleNanos = this.#statedSampleNanos;
    if (!this.#names || !sampleNanos) return column.unitNanos ?? 1e9;
    // sigrok counts in the largest unit that fits in a sample. Its 0.5 releases also round the sample down to
    // whole units, and start at one sample: at 24 MHz, 41 stands for 41.67 ns.
    const unitNanos = column.unitNanos ?? 1000 ** Math.floor(Math.log10(sampleNanos) / 3);
    return first === Math.floor(sampleNanos / unitNanos) && first > 0 ? sampleNanos / first : unitNanos;
  }
}
