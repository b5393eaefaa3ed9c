import type { HeaderName } from "../../modules/board/http";
import { consistsOf, DIGITS, HEX_DIGITS } from "../../modules/text/letters";

const LINE_FEED = 10;
const LONGEST_NUMBER = 12;
/** Of a chunk's size line with its extensions, and of all the trailers. Neither is kept. */
const MOST_FRAMING_BYTES = 2048;

/** Finds a body in what follows the head, by its stated length or by its chunks (RFC 9112, 6 and 7.1). */
export class BodyDecoder {
  #phase: "whole" | "size" | "chunk" | "chunk's end" | "trailer" | "done" | "malformed";
  /** Of the body, or of the chunk. */
  #bytesLeft = 0;
  /** The start of the line that is being read. */
  #line = "";
  #framingBytes = 0;

  constructor(headers: ReadonlyMap<HeaderName, string>) {
    const length = headers.get("content-length") ?? "0";
    const coding = headers.get("transfer-encoding")?.toLowerCase();
    const isSound = length && length.length <= LONGEST_NUMBER + 3 && consistsOf(length, DIGITS);
    this.#bytesLeft = Number(length);
    if (!isSound || (coding ?? "chunked") !== "chunked") this.#phase = "malformed";
    else this.#phase = coding ? "size" : this.#bytesLeft ? "whole" : "done";
  }

  get isDone(): boolean {
    return this.#phase === "done";
  }

  get isMalformed(): boolean {
    return this.#phase === "malformed";
  }

  /** The body's bytes among these, moved to their start. */
  decode(bytes: Uint8Array): Uint8Array {
    let length = 0;
    for (let at = 0; at < bytes.length && !this.isDone && !this.isMalformed;) {
      if (this.#phase !== "whole" && this.#phase !== "chunk") {
        this.#readFraming(bytes[at++]);
        continue;
      }
      const count = Math.min(this.#bytesLeft, bytes.length - at);
      if (at > length) bytes.copyWithin(length, at, at + count);
      at += count;
      length += count;
      if (!(this.#bytesLeft -= count)) this.#phase = this.#phase === "whole" ? "done" : "chunk's end";
    }
    return length < bytes.length ? bytes.subarray(0, length) : bytes;
  }

  #readFraming(byte: number): void {
    if (++this.#framingBytes > MOST_FRAMING_BYTES) this.#phase = "malformed";
    else if (byte === LINE_FEED) this.#endLine(this.#line.trim());
    else if (this.#line.length <= LONGEST_NUMBER) this.#line += String.fromCharCode(byte);
  }

  #endLine(line: string): void {
    this.#line = "";
    if (this.#phase === "trailer") this.#phase = line ? "trailer" : "done";
    else if (this.#phase === "chunk's end") this.#phase = line ? "malformed" : "size";
    else {
      const digits = line.split(";", 1)[0].trimEnd();
      const isSound = digits && digits.length <= LONGEST_NUMBER && consistsOf(digits, HEX_DIGITS);
      this.#bytesLeft = parseInt(digits, 16);
      this.#framingBytes = 0;
      this.#phase = !isSound ? "malformed" : this.#bytesLeft ? "chunk" : "trailer";
    }
  }
}
