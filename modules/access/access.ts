import type { Board } from "../board/board";
import { refusal, type HttpRequest, type HttpResponse } from "../board/http";
import { InputError, messageOf } from "../text/errors";
import type { Store } from "../store/store";
import { sameBytes } from "../text/bytes";
import { decodeHex, encodeHex } from "../text/hex";
import { encodeUtf8, latin1AsUtf8 } from "../text/utf8";
import { pbkdf2, sha256 } from "./password-hash";
import { Throttle } from "./throttle";

export const SHORTEST_PASSWORD = 8;
/** In UTF-8. It must fit a header, even when percent-encoded. */
export const MOST_PASSWORD_BYTES = 128;
/** About a frame's time on a board. The count is stored with the hash, so it can rise later. */
const ROUNDS = 32;
const SALT_BYTES = 16;
const SCHEME = "bearer ";

interface Secret {
  readonly salt: Uint8Array;
  readonly rounds: number;
  readonly hash: Uint8Array;
}

function readSecret(stored: unknown): Secret | undefined {
  const fields = (stored ?? {}) as Record<string, unknown>;
  const salt = decodeHex(String(fields.salt));
  const hash = decodeHex(String(fields.hash));
  return salt && hash && typeof fields.rounds === "number"
    ? { salt, hash, rounds: fields.rounds }
    : undefined;
}

/** The message never quotes it. */
export function readPassword(value: unknown): string {
  let letters = 0;
  let hasControl = false;
  for (const letter of typeof value === "string" ? value : "") {
    letters++;
    hasControl ||= letter < " ";
  }
  if (
    typeof value !== "string" ||
    letters < SHORTEST_PASSWORD ||
    encodeUtf8(value).length > MOST_PASSWORD_BYTES
  )
    throw new InputError(
      `The password must be text of at least ${SHORTEST_PASSWORD} characters, and at most ${MOST_PASSWORD_BYTES} bytes.`,
    );
  if (value !== value.trim() || hasControl)
    throw new InputError("The password must be one line, with no space at either end.");
  return value;
}

/** A header has no agreed encoding: browsers and our commands percent-encode, curl sends UTF-8, others Latin-1. */
function readingsOf(token: string): string[] {
  const plain = latin1AsUtf8(token) ?? token;
  try {
    const decoded = decodeURIComponent(plain);
    return decoded === plain ? [plain] : [decoded, plain];
  } catch {
    return [plain];
  }
}

export function unauthorized(message: string): HttpResponse {
  return refusal(401, message, { "www-authenticate": "Bearer" });
}

/** The owner's password. */
export class Access {
  /** Stands for the present password, for whoever has given it and stays connected. It is never 0. */
  pass = 1;
  readonly #board: Board;
  readonly #store: Store;
  #throttle: Throttle;
  #secret: Secret | undefined;
  /** A quick hash of the password once it has been given, to spare later requests the slow one. */
  #remembered: Uint8Array | undefined;

  constructor(board: Board, store: Store) {
    this.#board = board;
    this.#store = store;
    this.#throttle = new Throttle(board.clock);
    try {
      this.#secret = readSecret(store.read("access"));
    } catch (error) {
      // One that nothing matches: a failed read must neither stop the start nor let anyone in.
      this.#secret = { salt: new Uint8Array(0), rounds: 1, hash: new Uint8Array(0) };
      board.log(`The stored password cannot be read. ${messageOf(error)}`);
    }
    const { password } = board.launch;
    if (password && !(this.#secret && this.#matches(this.#secret, password))) this.setPassword(password);
  }

  get hasPassword(): boolean {
    return this.#secret !== undefined;
  }

  setPassword(password: string): void {
    const { crypto, clock } = this.#board;
    const salt = crypto.random(SALT_BYTES);
    const hash = pbkdf2(crypto, encodeUtf8(password), salt, ROUNDS);
    this.#store.write("access", undefined, { salt: encodeHex(salt), rounds: ROUNDS, hash: encodeHex(hash) });
    this.#secret = { salt, rounds: ROUNDS, hash };
    this.#remembered = sha256(crypto, salt, encodeUtf8(password));
    this.#throttle = new Throttle(clock);
    this.pass++;
  }

  /** For whoever holds the boot button: forgets the password, and the firmware key, which may be lost too. */
  reset(): void {
    this.#store.remove("key");
    this.#store.remove("access");
    this.#secret = this.#remembered = undefined;
    this.pass++;
  }

  /** For a request that may do more if it carries the password. 0 if it does not. */
  passFor(request: HttpRequest): number {
    return request.headers.has("authorization") && !this.refuse(request) ? this.pass : 0;
  }

  accepts(pass: number): boolean {
    return pass === this.pass;
  }

  checkUnchanged(pass: number): void {
    if (!this.accepts(pass))
      throw new InputError(
        "The password changed while this request was arriving. Send it again with the new one.",
        401,
      );
  }

  /** The response for a request that does not carry the password, or undefined for one that does. */
  refuse({ headers, remoteAddress }: HttpRequest): HttpResponse | undefined {
    const secret = this.#secret;
    if (!secret)
      return unauthorized(
        'This device has no password yet. Set one on its page, or with "pixelwire password".',
      );
    const header = headers.get("authorization") ?? "";
    if (header.slice(0, SCHEME.length).toLowerCase() !== SCHEME)
      return unauthorized('This needs the password. Send it as "Authorization: Bearer PASSWORD".');
    const token = header.slice(SCHEME.length).trimStart();
    const wrong = (): HttpResponse =>
      unauthorized("The password is wrong. If it is lost, hold the device's boot button to reset it.");

    const guess = encodeHex(sha256(this.#board.crypto, secret.salt, encodeUtf8(token)).subarray(0, 8));
    if (this.#throttle.isRepeat(remoteAddress, guess)) return wrong();
    // Even the right password waits. Otherwise the answer would tell a guesser as much as ever.
    const seconds = Math.ceil(this.#throttle.waitMillis(remoteAddress) / 1000);
    if (seconds)
      return refusal(429, `There were too many wrong passwords. Try again in ${seconds} s.`, {
        "retry-after": String(seconds),
      });
    if (!readingsOf(token).some((password) => this.#matches(secret, password))) {
      this.#throttle.failed(remoteAddress, guess);
      return wrong();
    }
    this.#throttle.succeeded(remoteAddress);
    return undefined;
  }

  #matches({ salt, rounds, hash }: Secret, password: string): boolean {
    const { crypto } = this.#board;
    const bytes = encodeUtf8(password);
    const quick = sha256(crypto, salt, bytes);
    if (!this.#remembered && sameBytes(pbkdf2(crypto, bytes, salt, rounds), hash)) this.#remembered = quick;
    return this.#remembered !== undefined && sameBytes(quick, this.#remembered);
  }
}
