import {
  JSON_HEADERS,
  type BodySink,
  type BodySource,
  type HttpRequest,
  type HttpResponse,
} from "../board/http";
import type { ByteSource } from "../board/storage";
import { InputError } from "../text/errors";
import { listParts, queueJson } from "../text/json-parts";
import { JsonReader, type JsonHandler } from "../text/json-reader";
import type { OffHeap } from "../text/off-heap";
import { PartsReader, type Parts } from "../text/parts-reader";
import type { Rows } from "../text/rows";
import type { Shape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";

const BODY = "The request's body";
/** For a body of a few short fields. */
export const SMALL_BODY_BYTES = 8192;

/** For a value that is small whatever the device holds. */
export function json(value: unknown, status = 200): HttpResponse {
  return { status, headers: JSON_HEADERS, body: JSON.stringify(value) };
}

/** A body that is made a part at a time, as the client takes it. Give it a generator that holds little between parts. */
export function streamed(memory: OffHeap, parts: Parts): HttpResponse {
  return { status: 200, headers: JSON_HEADERS, body: new PartsReader(memory, parts) };
}

/** For a value whose text may be large. It is written out at once, and waits outside the XS heap. */
export function largeJson(memory: OffHeap, value: unknown): HttpResponse {
  const queue = queueJson(memory, value);
  return {
    status: 200,
    headers: JSON_HEADERS,
    body: { length: queue.length, read: (most) => queue.take(most) },
  };
}

export function nameList(memory: OffHeap, names: Rows<string>): HttpResponse {
  return streamed(
    memory,
    listParts(names.length, (index) => ({ name: names.at(index) })),
  );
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
  const query = `&${request.path.split("?", 2)[1] ?? ""}&`;
  const starts = [query.indexOf(`&${name}&`), query.indexOf(`&${name}=`)].filter((at) => at >= 0);
  const first = Math.min(...starts);
  return (
    first < Infinity && !query.startsWith(`&${name}=0&`, first) && !query.startsWith(`&${name}=false&`, first)
  );
}

/** What becomes of a body. The router calls `abort` when the client leaves, and after anything has thrown. */
export interface BodyOutcome {
  respond(): HttpResponse;
  abort?(): void;
}

interface BodyReader {
  write(chunk: Uint8Array): void;
  end?(): void;
}

/** Refuses a body past the limit, at its first bytes if it states its length. */
class LimitedBody implements BodySink {
  readonly #limitBytes: number;
  readonly #where: string;
  readonly #reader: BodyReader;
  readonly #outcome: BodyOutcome;
  /** -1 from the start for a body that is too large. */
  #bytesLeft: number;

  constructor(
    request: HttpRequest,
    limitBytes: number,
    where: string,
    reader: BodyReader,
    outcome: BodyOutcome,
  ) {
    this.#limitBytes = limitBytes;
    this.#where = where;
    this.#reader = reader;
    this.#outcome = outcome;
    this.#bytesLeft = Number(request.headers.get("content-length")) > limitBytes ? -1 : limitBytes;
  }

  write(chunk: Uint8Array): undefined {
    if ((this.#bytesLeft -= chunk.length) < 0)
      throw new InputError(
        `${this.#where} is larger than the limit of ${this.#limitBytes} bytes. Is it the right one?`,
        413,
      );
    this.#reader.write(chunk);
  }

  end(): HttpResponse {
    this.#reader.end?.();
    return this.#outcome.respond();
  }

  abort(): void {
    this.#outcome.abort?.();
  }
}

export function limitedBody(
  request: HttpRequest,
  limitBytes: number,
  where: string,
  reader: BodyReader,
  outcome: BodyOutcome,
): BodySink {
  return new LimitedBody(request, limitBytes, where, reader, outcome);
}

/** Passes a large JSON body to `handler` as it arrives. `where` names it in errors. */
export function streamedJsonBody(
  memory: OffHeap,
  request: HttpRequest,
  limitBytes: number,
  where: string,
  handler: JsonHandler,
  outcome: BodyOutcome,
): BodySink {
  return new LimitedBody(request, limitBytes, where, new JsonReader(handler, where, memory), outcome);
}

/** What a route takes. `name` is what errors call it. */
export interface BodyKind {
  readonly name: string;
  readonly shape: Shape;
  readonly limitBytes: number;
}

export function bodyKind(name: string, shape: Shape, limitBytes: number): BodyKind {
  return Object.freeze({ name, shape, limitBytes });
}

/** Reads an empty body too. It is its own outcome, since closures would take several times the heap. */
class ShapedBody extends JsonReader implements BodyOutcome {
  readonly #builder: ShapedBuilder;
  readonly #respond: (value: unknown) => HttpResponse;

  constructor(memory: OffHeap, builder: ShapedBuilder, respond: (value: unknown) => HttpResponse) {
    super(builder, BODY, memory);
    this.#builder = builder;
    this.#respond = respond;
  }

  override end(): void {
    if (!this.isEmpty) super.end();
  }

  respond(): HttpResponse {
    return this.#respond(this.#builder.result);
  }
}

/** Reads a JSON body against its shape, whatever its content type. An empty one is undefined. */
export function jsonBody(
  memory: OffHeap,
  request: HttpRequest,
  { name, shape, limitBytes }: BodyKind,
  respond: (value: unknown) => HttpResponse,
): BodySink {
  return builtBody(memory, request, new ShapedBuilder(memory, shape, name), limitBytes, respond);
}

/** The same with a builder of the caller's own. */
export function builtBody(
  memory: OffHeap,
  request: HttpRequest,
  builder: ShapedBuilder,
  limitBytes: number,
  respond: (value: unknown) => HttpResponse,
): BodySink {
  const body = new ShapedBody(memory, builder, respond);
  return new LimitedBody(request, limitBytes, BODY, body, body);
}
