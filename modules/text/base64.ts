// The SDK's XS converts base64 natively. The loops are for engines that do not, all of them on fast machines.
import { InputError } from "./errors";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function encodeBase64(bytes: Uint8Array): string {
  const native = (bytes as { toBase64?(): string }).toBase64?.();
  if (native !== undefined) return native;
  let text = "";
  for (let at = 0; at < bytes.length; at += 3) {
    const bits = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    text += DIGITS[bits >> 18] + DIGITS[(bits >> 12) & 63];
    text += at + 1 < bytes.length ? DIGITS[(bits >> 6) & 63] : "=";
    text += at + 2 < bytes.length ? DIGITS[bits & 63] : "=";
  }
  return text;
}

/** Undefined unless the text is padded base64. */
export function decodeBase64(text: string): Uint8Array | undefined {
  const digits = text.slice(0, text.length - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0));
  if (text.length % 4) return undefined;
  const length = (digits.length * 3) >> 2;
  try {
    const native = (Uint8Array as { fromBase64?(text: string): Uint8Array }).fromBase64?.(text);
    // It skips white space, which shows in the length.
    if (native) return native.length === length ? native : undefined;
  } catch {
    return undefined;
  }
  const bytes = new Uint8Array(length);
  for (let at = 0, bits = 0; at < digits.length; at++) {
    const digit = DIGITS.indexOf(digits[at]);
    if (digit < 0) return undefined;
    bits = (bits << 6) | digit;
    if (at % 4) bytes[(at * 3 - 1) >> 2] = bits >> (6 - 2 * (at % 4));
  }
  return bytes;
}

/** Decodes base64 that arrives in pieces of any length. */
export class Base64Decoder {
  readonly #where: string;
  #rest = "";

  constructor(where: string) {
    this.#where = where;
  }

  write(piece: string, last: boolean): Uint8Array {
    const text = this.#rest + piece;
    // The final group waits for the end, so that padding anywhere else is noticed.
    const length = last ? text.length : Math.max(0, text.length - 1) & ~3;
    const bytes = last || text[length - 1] !== "=" ? decodeBase64(text.slice(0, length)) : undefined;
    if (!bytes) throw new InputError(`${this.#where} is not base64, so it is damaged. Make the file again.`);
    this.#rest = text.slice(length);
    return bytes;
  }
}
