// A stored pattern is the package's text members as JSON (`,"source":"...","files":{...}`), then the program,
// then the program's length in four bytes, little-endian. So neither part is ever converted whole.
import type { ByteSource } from "../board/storage";
import { partOf, PIECE_BYTES, pieceOf } from "../board/sources";
import { encodeBase64 } from "../text/base64";
import { viewOf } from "../text/bytes";
import { PACKAGE_VERSION } from "./package";

const LENGTH_BYTES = 4;

export function lengthTrailer(programBytes: number): Uint8Array {
  const bytes = new Uint8Array(LENGTH_BYTES);
  viewOf(bytes).setUint32(0, programBytes, true);
  return bytes;
}

export function programIn(stored: ByteSource): ByteSource {
  const end = stored.size - LENGTH_BYTES;
  const length = viewOf(stored.read(end, LENGTH_BYTES)).getUint32(0, true);
  return partOf(stored, end - length, length);
}

function* joined(
  program: ByteSource,
  between: string,
  members: ByteSource,
): Generator<string | Uint8Array, void> {
  yield `{"version":${PACKAGE_VERSION},"program":"`;
  for (let at = 0; at < program.size; at += PIECE_BYTES) yield encodeBase64(pieceOf(program, at));
  yield `"${between}`;
  for (let at = 0; at < members.size; at += PIECE_BYTES) yield pieceOf(members, at);
  yield "}";
}

export function packageParts(stored: ByteSource): Iterable<string | Uint8Array> {
  const program = programIn(stored);
  return joined(program, "", partOf(stored, 0, stored.size - LENGTH_BYTES - program.size));
}

/** A built-in is two assets: its program, and a JSON object with the rest of its package. */
export function builtInPackageParts(program: ByteSource, rest: ByteSource): Iterable<string | Uint8Array> {
  return joined(program, ",", partOf(rest, 1, rest.size - 2));
}
