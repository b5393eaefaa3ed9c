// Every loop here runs inside the engine, since one in JavaScript would cost an ESP32 a frame for each kilobyte.
import { concatBytes } from "./bytes";

/** Percent-encoding takes several times a text's room, so a long one goes through it in pieces. */
const PIECE_LENGTH = 256;
/** Each argument takes a slot of XS's small stack. */
const CODES_A_CALL = 32;

// XS has these two, and they are far quicker than the portable ways.
interface XsString {
  fromArrayBuffer?(buffer: ArrayBufferLike, start: number, length: number): string;
}
interface XsArrayBuffer {
  fromString?(text: string): ArrayBuffer;
}

/** One character for each byte. */
export function decodeLatin1(bytes: Uint8Array): string {
  const ascii = decodeNatively(bytes);
  if (ascii?.length === bytes.length) return ascii;
  let text = "";
  for (let at = 0; at < bytes.length; at += CODES_A_CALL)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CODES_A_CALL));
  return text;
}

/** Reads characters as the bytes of UTF-8. Undefined if they are not that. */
export function latin1AsUtf8(text: string): string | undefined {
  try {
    return decodeURIComponent(escape(text));
  } catch {
    return undefined;
  }
}

function decodeNatively(bytes: Uint8Array): string | undefined {
  try {
    return (String as XsString).fromArrayBuffer?.(bytes.buffer, bytes.byteOffset, bytes.length);
  } catch {
    return undefined;
  }
}

/** Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  // XS lets some malformed sequences through, so its answer is checked unless it is ASCII.
  const native = decodeNatively(bytes);
  if (native?.length === bytes.length) return native;
  let text = "";
  for (let at = 0, end; at < bytes.length; at = end) {
    end = at + PIECE_LENGTH;
    for (let extra = 0; extra < 3 && bytes[end] >> 6 === 2; extra++) end++;
    const piece = latin1AsUtf8(decodeLatin1(bytes.subarray(at, end)));
    if (piece === undefined) return undefined;
    if (native === undefined) text += piece;
  }
  return native ?? text;
}

/** For what `encodeUtf8` gave, which needs no checking. */
export function decodeOwnUtf8(buffer: ArrayBufferLike, start: number, length: number): string {
  const native = (String as XsString).fromArrayBuffer?.(buffer, start, length);
  return native ?? decodeUtf8(new Uint8Array(buffer, start, length)) ?? "";
}

function encodePiece(text: string): Uint8Array {
  let escaped: string;
  try {
    escaped = encodeURIComponent(text);
  } catch {
    escaped = "";
    for (const letter of text)
      escaped += encodeURIComponent((letter.codePointAt(0) ?? 0) >> 11 === 0xd800 >> 11 ? "\ufffd" : letter);
  }
  const latin1 = unescape(escaped);
  const bytes = new Uint8Array(latin1.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = latin1.charCodeAt(at);
  return bytes;
}

/** XS keeps text as UTF-8, but for surrogates, each of which starts with this byte. */
const SURROGATE_START = 0xed;

function encodeNatively(text: string): Uint8Array | undefined {
  const buffer = (ArrayBuffer as XsArrayBuffer).fromString?.(text);
  const bytes = buffer && new Uint8Array(buffer);
  return bytes && (bytes.length === text.length || !bytes.includes(SURROGATE_START)) ? bytes : undefined;
}

/** Half a surrogate pair becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  const whole = encodeNatively(text);
  if (whole) return whole;
  const pieces: Uint8Array[] = [];
  for (let at = 0, end; at < text.length; at = end) {
    end = at + PIECE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const piece = text.slice(at, end);
    pieces.push(encodeNatively(piece) ?? encodePiece(piece));
  }
  return concatBytes(pieces);
}
