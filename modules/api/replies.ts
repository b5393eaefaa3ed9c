import {
  HTTP_LIMITS,
  type BodySink,
  type BodySource,
  type HttpRequest,
  type HttpResponse,
} from "../board/http";
import type { ByteSource } from "../board/storage";
import { InputError } from "../text/errors";
import { concatBytes } from "../text/bytes";
import { JsonBuilder } from "../text/json";
import { jsonParts } from "../text/json-parts";
import { JsonReader, type JsonHandler } from "../text/json-reader";
import { encodeUtf8 } from "../text/utf8";

const JSON_HEADERS = Object.freeze({ "content-type": "application/json", "cache-control": "no-store" });
const BODY = "The request's body";

export function json(value: unknown, status = 200): HttpResponse {
  return { status, headers: JSON_HEADERS, body: JSON.stringify(value) };
}

export function refusal(status: number, error: string, headers?: Record<string, string>): HttpResponse {
  return { status, headers: { ...JSON_HEADERS, ...headers }, body: JSON.stringify({ error }) };
}

/** A body that is made a part at a time, as the client takes it. Give it a generator. */
export function streamed(
  parts: Iterable<string | Uint8Array>,
  headers: Readonly<Record<string, string>> = JSON_HEADERS,
): HttpResponse {
  const iterator = parts[Symbol.iterator]();
  let rest: Uint8Array = new Uint8Array(0);
  const read = (most: number): Uint8Array | undefined => {
    // Small parts are gathered, since each piece costs a packet.
    while (rest.length < Math.min(most, HTTP_LIMITS.chunkBytes / 2)) {
      const { done, value } = iterator.next();
      if (done) break;
      const bytes = typeof value === "string" ? encodeUtf8(value) : value;
      rest = rest.length ? concatBytes([rest, bytes]) : bytes;
    }
    const piece = rest.slice(0, most);
    rest = rest.subarray(piece.length);
    return piece.length ? piece : undefined;
  };
  return { status: 200, headers, body: { read, close: () => void iterator.return?.() } };
}

/** For a value that may be large. It must not change while it is being sent. */
export function streamedJson(value: unknown): HttpResponse {
  return streamed(jsonParts(value));
}

export function fromSource(
  source: ByteSource,
  headers: Readonly<Record<string, string>> = JSON_HEADERS,
): HttpResponse {
  let offset = 0;
  const body: BodySource = {
    length: source.size,
    read(most) {
      if (offset >= source.size) return undefined;
      const piece = source.read(offset, Math.min(most, source.size - offset));
      offset += piece.length;
      return piece.length ? piece : undefined;
    },
  };
  return { status: 200, headers, body };
}

/** Whether the query has `?name`, with any value but 0 or false. */
export function hasFlag(request: HttpRequest, name: string): boolean {
  const given = (request.path.split("?")[1] ?? "").split("&").find((pair) => pair.split("=")[0] === name);
  return given !== undefined && given !== `${name}=0` && given !== `${name}=false`;
}

/** What becomes of a body. The router calls `abort` when the client leaves, and after anything has thrown. */
export interface BodyOutcome {
  end(): HttpResponse;
  abort?(): void;
}

/** Refuses a body past the limit, at its first bytes if it states its length. */
export function limitedBody(
  request: HttpRequest,
  limitBytes: number,
  where: string,
  write: (chunk: Uint8Array) => void,
  outcome: BodyOutcome,
): BodySink {
  const stated = Number(request.headers.get("content-length"));
  let size = 0;
  return {
    write(chunk) {
      size += chunk.length;
      if (size > limitBytes || stated > limitBytes)
        throw new InputError(
          `${where} is larger than the limit of ${limitBytes} bytes. Is it the right one?`,
          413,
        );
      write(chunk);
      return undefined;
    },
    end: () => outcome.end(),
    abort: () => outcome.abort?.(),
  };
}

/** Passes a large JSON body to `handler` as it arrives. `where` names it in errors. */
export function streamedJsonBody(
  request: HttpRequest,
  limitBytes: number,
  where: string,
  handler: JsonHandler,
  outcome: BodyOutcome,
): BodySink {
  const reader = new JsonReader(handler, where);
  const end = (): HttpResponse => {
    reader.end();
    return outcome.end();
  };
  return limitedBody(request, limitBytes, where, (chunk) => reader.write(chunk), {
    end,
    abort: () => outcome.abort?.(),
  });
}

/** Reads a small JSON body, whatever its content type. An empty one is undefined. */
export function jsonBody(
  request: HttpRequest,
  limitBytes: number,
  respond: (value: unknown) => HttpResponse,
): BodySink {
  const builder = new JsonBuilder(BODY);
  const reader = new JsonReader(builder, BODY);
  const end = (): HttpResponse => {
    if (!reader.isEmpty) reader.end();
    return respond(builder.result);
  };
  return limitedBody(request, limitBytes, BODY, (chunk) => reader.write(chunk), { end });
}
