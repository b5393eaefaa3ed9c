// Users' files, with errors that say what to do.
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../modules/text/errors";
import { concatBytes } from "../modules/text/bytes";
import { decodeText } from "../modules/text/decode-text";
import { parseJson } from "../modules/text/json";

const TEXT_LIMIT_BYTES = 4 * 1024 * 1024;
const PIECE_BYTES = 64 * 1024;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path.",
  ENOTDIR: "part of the path is not a folder. Check the path.",
  EEXIST: "part of the path is not a folder. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  EACCES: "permission is denied. Check who owns it.",
  EPERM: "permission is denied. Check who owns it.",
  EROFS: "the disk is read-only. Choose another place.",
  ENOSPC: "the disk is full. Make room.",
};

export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  const { code = "" } = error as NodeJS.ErrnoException;
  const lacksFolder = verb === "write" && code === "ENOENT";
  const reason = lacksFolder
    ? "there is no such folder. Check the path."
    : (REASONS[code] ?? messageOf(error));
  return new InputError(`Cannot ${verb} ${path}: ${reason}`);
}

/** Counts as it reads, since a pipe has no size to ask for. */
export function readBytes(path: string, limitBytes: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let size = 0;
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    for (let length = -1; length !== 0 && size <= limitBytes; size += length) {
      const piece = new Uint8Array(PIECE_BYTES);
      length = readSync(file, piece);
      pieces.push(piece.subarray(0, length));
    }
  } catch (error) {
    throw fileError("read", path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  if (size > limitBytes)
    throw new InputError(`${path} is larger than the limit of ${limitBytes} bytes. Is it the right file?`);
  return concatBytes(pieces);
}

export function isSameFile(one: string, other: string): boolean {
  const [first, second] = [one, other].map((path) => (existsSync(path) ? statSync(path) : undefined));
  return !!first?.isFile() && first.ino === second?.ino && first.dev === second.dev;
}

export function readTextFile(path: string, limitBytes = TEXT_LIMIT_BYTES): string {
  return decodeText(readBytes(path, limitBytes), path);
}

export function readJsonFile(path: string, limitBytes = TEXT_LIMIT_BYTES): unknown {
  return parseJson(readTextFile(path, limitBytes), path);
}

/** Makes the folders on the way. A failure leaves an earlier file as it was. */
export function writeFile(path: string, content: string | Uint8Array): void {
  try {
    const earlier = statSync(path, { throwIfNoEntry: false });
    if (earlier && !earlier.isFile()) return writeFileSync(path, content);
    mkdirSync(dirname(path), { recursive: true });
    const target = earlier ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, content, { mode: earlier?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    throw fileError("write", path, error);
  }
}
