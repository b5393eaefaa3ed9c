import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { InputError } from "../../../modules/text/errors";
import { fileError } from "../../read-file";

export const MAX_CAPTURE_BYTES = 2 ** 30;
export const MAX_LINE_CHARACTERS = 2 ** 20;
const PIECE_BYTES = 2 ** 18;

function decoderFor([first, second]: Uint8Array): InstanceType<typeof TextDecoder> {
  // Without a byte-order mark, UTF-16 shows by the zero beside its first ASCII letter.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le");
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be");
  return new TextDecoder();
}

function* readPieces(path: string): Generator<Uint8Array> {
  const piece = new Uint8Array(PIECE_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    // A pipe has no size, so the bytes are counted too.
    const { size } = fstatSync(file);
    for (let total = 0, length; (length = readSync(file, piece));) {
      if (Math.max(size, (total += length)) > MAX_CAPTURE_BYTES)
        throw new InputError(
          `${path} is larger than the limit of 1 GiB. Export a few frames, or as VCD, which is far smaller.`,
        );
      yield piece.subarray(0, length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : fileError("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Calls `onLine` for each line of a text file, however it was saved, without holding the file. */
export function forEachLine(path: string, onLine: (line: string, number: number) => void): void {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  let number = 0;
  for (const piece of readPieces(path)) {
    if (!decoder && piece[0] === 0x50 && piece[1] === 0x4b)
      throw new InputError(
        `${path} is an archive, such as an analyser's saved session. Export it from there as VCD or CSV.`,
      );
    decoder ??= decoderFor(piece);
    const text = rest + decoder.decode(piece, { stream: true });
    if (text.includes("\0")) throw new InputError(`${path} is not text. Export the capture as VCD or CSV.`);
    // A CR at the very end may be half of a CRLF.
    const lines = text.includes("\r") ? text.split(/\r\n|\n|\r(?!$)/) : text.split("\n");
    rest = lines.pop() ?? "";
    if (Math.max(rest.length, lines[0]?.length ?? 0) > MAX_LINE_CHARACTERS)
      throw new InputError(
        `${path} has a line of over ${MAX_LINE_CHARACTERS} characters, so it is not a VCD or CSV capture.`,
      );
    for (const line of lines) onLine(line, ++number);
  }
  if (rest) onLine(rest, number + 1);
}
