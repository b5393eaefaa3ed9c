import { InputError } from "./errors";
import { concatBytes, viewOf } from "./bytes";
import { decodeUtf8 } from "./utf8";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Without a byte-order mark, UTF-16 shows as a zero beside the first character, which is ASCII. */
function encodingOf(first: number, second: number): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** Where the last character starts, if it may be unfinished. */
function wholeUtf8Length(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3 && bytes[at] >= 0x80; at--)
    if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}

/** Decodes UTF-8 or UTF-16 that arrives in pieces, and drops the byte-order mark. */
export class TextStream {
  readonly #where: string;
  #encoding: Encoding | undefined;
  #rest: Uint8Array | undefined;
  #started = false;

  constructor(where: string) {
    this.#where = where;
  }

  /** Whether bytes are waiting for the rest of their character. */
  get isHolding(): boolean {
    return this.#rest !== undefined;
  }

  write(chunk: Uint8Array, last = false): string {
    const bytes = this.#rest ? concatBytes([this.#rest, chunk]) : chunk;
    if (!this.#encoding && (bytes.length >= 2 || last)) this.#encoding = encodingOf(bytes[0], bytes[1]);
    let text: string | undefined = "";
    let used = 0;
    if (this.#encoding === "utf-8") {
      used = last ? bytes.length : wholeUtf8Length(bytes);
      text = decodeUtf8(bytes.subarray(0, used));
    } else if (this.#encoding) {
      const view = viewOf(bytes);
      const little = this.#encoding === "utf-16le";
      for (; used + 2 <= bytes.length; used += 2) {
        let code = view.getUint16(used, little);
        if (code >> 10 === 0xd800 >> 10) {
          if (used + 4 > bytes.length) break;
          used += 2;
          code = 0x10000 + ((code & 0x3ff) << 10) + (view.getUint16(used, little) & 0x3ff);
        }
        text += String.fromCodePoint(code);
      }
    }
    if (text === undefined || (last && used < bytes.length))
      throw new InputError(`${this.#where} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
    this.#rest = used < bytes.length ? new Uint8Array(bytes.subarray(used)) : undefined;
    if (this.#started || !text) return text;
    this.#started = true;
    return text[0] === "\ufeff" ? text.slice(1) : text;
  }
}

/** A text file's content, however it was saved, with `\n` for each line's end. */
export function decodeText(bytes: Uint8Array, where = "The file"): string {
  return new TextStream(where).write(bytes, true).split("\r\n").join("\n").split("\r").join("\n");
}
