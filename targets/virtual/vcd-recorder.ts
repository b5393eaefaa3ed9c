import { TICK_NANOS } from "../../modules/chips/timing";
import { allocate, readNumbers, type Pointer } from "../../modules/board/core";
import { frameBytes, wireTiming, type Output } from "../../modules/strip/output";
import { opened, openLine, type WireCore } from "./wire-core";

/** Where a recording of the first `frames` frames goes. */
export interface Capture {
  readonly frames: number;
  write(bytes: Uint8Array): void;
  end(): void;
}

/** Small, because each piece passes through the XS heap. */
const PIECE_BYTES = 2048;

function ascii(text: string): Uint8Array {
  return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
}

function header(outputs: readonly Output[]): string {
  const identifier = (index: number): string => String.fromCharCode("a".charCodeAt(0) + index);
  const wires = outputs.map((_, index) => `$var wire 1 ${identifier(index)} out${index} $end\n`).join("");
  const idle = outputs.map(({ invert }, index) => `${+invert}${identifier(index)}\n`).join("");
  return `$version Pixelwire $end\n$timescale 1 ns $end\n$scope module pixelwire $end\n${wires}$upscope $end\n$enddefinitions $end\n#0\n${idle}`;
}

/** Records the pins as a VCD file, which starts with a gap's worth of idle and ends after the last gap. */
export class VcdRecorder {
  readonly #core: WireCore;
  readonly #capture: Capture;
  #frames = 0;
  #ended = false;
  #firstMillis = 0;
  #leadNanos = 0;
  #endNanos = 0;

  constructor(core: WireCore, capture: Capture) {
    this.#core = core;
    this.#capture = capture;
  }

  get framesLeft(): number {
    return this.#ended ? 0 : this.#capture.frames - this.#frames;
  }

  /** Adds a frame from `pw_virtual_wire_take_kept`. */
  record(outputs: readonly Output[], frame: Pointer): void {
    if (this.#ended) return;
    const [startMillis, nanos] = readNumbers(this.#core, frame, 2);
    if (this.#frames === 0) {
      this.#capture.write(ascii(header(outputs)));
      this.#firstMillis = startMillis;
      this.#leadNanos = Math.max(...outputs.map((output) => wireTiming(output).gapMicros)) * 1000;
    }
    const ticks = Math.round(((startMillis - this.#firstMillis) * 1e6) / TICK_NANOS);
    const startNanos = Math.max(this.#leadNanos + ticks * TICK_NANOS, this.#endNanos);
    this.#writeChanges(outputs, frame + 2 * Float64Array.BYTES_PER_ELEMENT, startNanos);
    this.#endNanos = startNanos + nanos;
    if (++this.#frames >= this.#capture.frames) this.end();
  }

  /** Ends a recording that has begun. A file has one set of wires, so it cannot outlast its outputs. */
  end(): void {
    if (this.#ended || this.#frames === 0) return;
    this.#ended = true;
    this.#capture.write(ascii(`#${this.#endNanos}\n`));
    this.#capture.end();
  }

  #writeChanges(outputs: readonly Output[], bytes: Pointer, startNanos: number): void {
    const core = this.#core;
    const lines = outputs.map((output) => {
      const line = openLine(core, output);
      core.pw_line_load(line, bytes, frameBytes(output));
      bytes += frameBytes(output);
      return line;
    });
    const vcd = opened(core.pw_vcd_open(lines.length));
    const piece = allocate(core, PIECE_BYTES, "a capture");
    try {
      lines.forEach((line, index) => core.pw_vcd_start(vcd, index, line, startNanos));
      for (let length; (length = core.pw_vcd_write(vcd, piece, PIECE_BYTES));)
        this.#capture.write(core.read(piece, length));
    } finally {
      core.pw_free(piece);
      core.pw_vcd_close(vcd);
      for (const line of lines) core.pw_line_close(line);
    }
  }
}
