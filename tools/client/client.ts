import { request as httpRequest, type ClientRequest, type IncomingMessage } from "node:http";
import { request as httpsRequest } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_BACKUP_BYTES } from "../../modules/backup/format";
import { InputError, messageOf } from "../../modules/text/errors";
import { quote } from "../../modules/text/fields";

const CONNECT_MILLIS = 10_000;
/** Long enough for a board to check a signature, and for it to drain what the system has buffered. */
const SILENCE_MILLIS = 60_000;
const PIECE_BYTES = 16 * 1024;
/** A device that asks for a short wait is given it, a few times. */
const MOST_TRIES = 5;
const LONGEST_PAUSE_SECONDS = 4;
const PASSING_STATUSES = [408, 502, 503, 504];

const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "the name is not known",
  EAI_AGAIN: "the name is not known",
  EHOSTUNREACH: "there is no route to it",
  ENETUNREACH: "there is no route to it",
  ECONNRESET: "the connection was lost",
  EPIPE: "the connection was lost",
  EPROTO: "it does not speak TLS, so leave out https://",
};

/** The device did not answer, as opposed to refusing. */
export class Unreachable extends InputError {}

export interface SendOptions {
  readonly onProgress?: (sentBytes: number) => void;
  readonly silenceMillis?: number;
}

interface Answer {
  readonly status: number;
  readonly retrySeconds: number;
  readonly body: Buffer;
}

function parseAddress(to: string, flag: string): URL {
  const typed = to.trim();
  const isBareIpv6 = /^[0-9a-f]*:[0-9a-f]*:[0-9a-f:]*$/i.test(typed);
  const address = typed.includes("://") ? typed : `http://${isBareIpv6 ? `[${typed}]` : typed}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.username) return new URL(url.origin);
  throw new InputError(
    `${flag} must be a host or host:port, such as porch.local or 192.168.1.40:80, not ${quote(to)}.`,
  );
}

async function upload(
  request: ClientRequest,
  body: Uint8Array,
  onProgress: SendOptions["onProgress"],
): Promise<void> {
  for (let at = 0; at < body.length && !request.destroyed; at += PIECE_BYTES) {
    const piece = body.subarray(at, at + PIECE_BYTES);
    const failed = await new Promise((resolve) => request.write(piece, resolve));
    if (failed || request.destroyed) return;
    onProgress?.(at + piece.length);
  }
  request.end();
}

async function download(response: IncomingMessage): Promise<Answer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of response as AsyncIterable<Buffer>) {
    if ((size += piece.length) > MAX_BACKUP_BYTES) throw new Error("its answer does not end");
    pieces.push(piece);
  }
  const retrySeconds = Number(response.headers["retry-after"]);
  return { status: response.statusCode ?? 0, retrySeconds, body: Buffer.concat(pieces) };
}

function parseOrUndefined(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return undefined;
  }
}

/** Talks to one device. Every failure is an `InputError`; a refusal has the device's own words and status. */
export class DeviceClient {
  readonly #url: URL;
  readonly #password: string | undefined;

  /** `flag` is where the user typed the address. */
  constructor(to: string, password: string | undefined, flag = "--to") {
    this.#url = parseAddress(to, flag);
    this.#password = password;
  }

  get host(): string {
    return this.#url.host;
  }

  async json<Result>(
    method: string,
    path: string,
    body?: string | Uint8Array,
    options?: SendOptions,
  ): Promise<Result> {
    const result = parseOrUndefined(await this.send(method, path, body, options));
    if (typeof result !== "object" || result === null) throw this.#stranger(200);
    return result as Result;
  }

  async send(
    method: string,
    path: string,
    body: string | Uint8Array = "",
    options: SendOptions = {},
  ): Promise<Buffer> {
    const bytes = typeof body === "string" ? Buffer.from(body) : body;
    for (let tries = 1; ; tries++) {
      const { status, retrySeconds, body: answer } = await this.#exchange(method, path, bytes, options);
      if (status >= 200 && status < 300) return answer;
      if (retrySeconds <= LONGEST_PAUSE_SECONDS && tries < MOST_TRIES) await sleep(retrySeconds * 1000);
      else throw this.#refusal(status, answer);
    }
  }

  async #exchange(method: string, path: string, body: Uint8Array, options: SendOptions): Promise<Answer> {
    const { onProgress, silenceMillis = SILENCE_MILLIS } = options;
    const headers: Record<string, string | number> =
      method === "GET" ? {} : { "content-length": body.length };
    if (this.#password) headers.authorization = `Bearer ${encodeURIComponent(this.#password)}`;
    const timeout = Math.min(CONNECT_MILLIS, silenceMillis);
    const send = this.#url.protocol === "https:" ? httpsRequest : httpRequest;
    const request = send(this.#url, { method, path, headers, agent: false, timeout });
    try {
      return await new Promise((resolve, reject) => {
        request.setTimeout(silenceMillis, () => reject(new Error("it does not answer")));
        request.on("error", reject).on("response", (response) => download(response).then(resolve, reject));
        void upload(request, body, onProgress);
      });
    } catch (error) {
      const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error).split("\n")[0];
      throw new Unreachable(
        `Cannot reach ${this.host}: ${cause}. Check that it is on, and find its address with "pixelwire discover".`,
      );
    } finally {
      request.destroy();
    }
  }

  #refusal(status: number, body: Buffer): InputError {
    const { error } = (parseOrUndefined(body) ?? {}) as { error?: unknown };
    // What a reverse proxy says while the device restarts, and what the device says when it is crowded.
    if (PASSING_STATUSES.includes(status))
      return new Unreachable(`${this.host} cannot answer just now (HTTP ${status}). Try again in a moment.`);
    if (typeof error !== "string") return this.#stranger(status);
    if (status === 401 && !this.#password && error.includes("Authorization"))
      return new InputError(
        `${this.host} needs its password. Give --password, or set PIXELWIRE_PASSWORD.`,
        status,
      );
    // Control characters from the network would be commands to the terminal.
    return new InputError(error.replace(/\p{Cc}/gu, " "), status);
  }

  #stranger(status: number): InputError {
    return new InputError(
      `${this.host} does not answer as a Pixelwire does (HTTP ${status}). Check the address and the port.`,
    );
  }
}
