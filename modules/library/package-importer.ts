import type { Core } from "../board/core";
import { eachPiece, sourceOf } from "../board/sources";
import { ByteQueue } from "../text/byte-queue";
import { InputError } from "../text/errors";
import { quote, readChoice } from "../text/fields";
import { inspectProgram, MAX_PROGRAM_BYTES } from "../engine/program";
import { Base64Decoder } from "../text/base64";
import type { JsonHandler } from "../text/json-reader";
import { encodeUtf8 } from "../text/utf8";
import { PACKAGE_VERSION } from "./package";
import { lengthTrailer } from "./stored-pattern";

const MEMBERS = Object.freeze(["version", "program", "source", "files", "entry"] as const);
type Member = (typeof MEMBERS)[number];

/** Checks a pattern package as it arrives, and writes it in its stored form. */
export class PackageImporter implements JsonHandler {
  readonly #core: Core;
  readonly #out: { write(bytes: Uint8Array): void };
  readonly #where: string;
  readonly #base64: Base64Decoder;
  readonly #seen: Member[] = [];
  #member: Member | undefined;
  #depth = 0;
  #files = 0;
  /** JSON that goes out with the next piece of text, to save on writes. */
  #pending = "";
  #inText = false;
  readonly #program: ByteQueue;

  constructor(core: Core, out: { write(bytes: Uint8Array): void }, where: string) {
    this.#core = core;
    this.#out = out;
    this.#where = where;
    this.#program = new ByteQueue(core);
    this.#base64 = new Base64Decoder(`${where}: "program"`);
  }

  open(isList: boolean): void {
    if (isList || this.#depth > (this.#member === "files" ? 1 : 0)) throw this.#misshapen();
    if (this.#depth++) this.#pending += "{";
  }

  close(): void {
    if (--this.#depth) this.#pending += "}";
  }

  key(name: string): void {
    if (this.#depth > 1) {
      this.#out.write(encodeUtf8(`${this.#pending}${this.#files++ ? "," : ""}${JSON.stringify(name)}:`));
      this.#pending = "";
      return;
    }
    const member = (this.#member = readChoice(name, `${this.#where}: a key`, MEMBERS));
    if (this.#seen.includes(member))
      throw new InputError(`${this.#where} has the key "${member}" twice. Remove one.`);
    this.#seen.push(member);
    if (member !== "version" && member !== "program") this.#pending += `,"${member}":`;
  }

  value(value: unknown): void {
    if (this.#member !== "version") throw this.#misshapen();
    if (value !== PACKAGE_VERSION)
      throw new InputError(
        `${this.#where} has format version ${quote(value)}, and this firmware reads ${PACKAGE_VERSION}. Update the firmware.`,
      );
  }

  text(piece: string, last: boolean): void {
    const member = this.#member;
    if (member === "program") return this.#addProgram(this.#base64.write(piece, last));
    if (member !== "source" && member !== "entry" && this.#depth < 2) throw this.#misshapen();
    const escaped = JSON.stringify(piece).slice(this.#inText ? 1 : 0, last ? undefined : -1);
    this.#out.write(encodeUtf8(this.#pending + escaped));
    this.#pending = "";
    this.#inText = !last;
  }

  /** Verifies the program, once the package has ended. */
  finish(): void {
    const missing = MEMBERS.slice(0, 3).find((member) => !this.#seen.includes(member));
    if (missing)
      throw new InputError(
        `${this.#where} has no "${missing}". Send it with "pixelwire push" or from the page.`,
      );
    const program = sourceOf(this.#program.peek());
    inspectProgram(this.#core, program);
    this.#out.write(encodeUtf8(this.#pending));
    eachPiece(program, (piece) => this.#out.write(piece));
    this.#out.write(lengthTrailer(program.size));
  }

  #addProgram(bytes: Uint8Array): void {
    if (this.#program.length + bytes.length > MAX_PROGRAM_BYTES)
      throw new InputError(
        `${this.#where} has a program of over ${MAX_PROGRAM_BYTES} bytes. Shorten its code or its tables.`,
        413,
      );
    this.#program.append(bytes);
  }

  #misshapen(): InputError {
    const part = this.#member ? `has the wrong kind of value for "${this.#member}"` : "is not an object";
    return new InputError(`${this.#where} ${part}. Send it with "pixelwire push" or from the page.`);
  }
}
