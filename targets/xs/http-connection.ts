import type { Visitor } from "../../modules/board/admission";
import { HTTP_LIMITS, refusalText, type BodySink, type BodySource } from "../../modules/board/http";
import type { HttpReply, HttpRequest, HttpResponse, RefusalStatus } from "../../modules/board/http";
import type { WebSocketUpgrade } from "../../modules/board/http";
import { encodeUtf8 } from "../../modules/text/utf8";
import { BodyDecoder } from "./request-body";
import { HeadReader, type Head } from "./request-head";
import { TcpLink, type LinkOwner } from "./tcp-link";
import { handshakeFor, XsWebSocket, type WebSocketHost } from "./web-socket";

/** Then other connections get a turn. */
const CHUNKS_A_TURN = 4;

/** The server, as its connections see it. */
export interface ConnectionHost extends WebSocketHost {
  handle(request: HttpRequest): HttpReply;
  progress(visitor: Visitor, bytes: number): void;
  leave(visitor: Visitor): void;
}

function headOf({ status, headers = {} }: HttpResponse, length: number | undefined): string {
  let head = `HTTP/1.1 ${status} ${status < 300 ? "OK" : status < 400 ? "Elsewhere" : "Refused"}\r\n`;
  for (const name in headers) head += `${name}: ${headers[name]}\r\n`;
  // With no length to go by, the end of the connection marks the end of the body.
  if (length !== undefined && !("content-length" in headers)) head += `content-length: ${length}\r\n`;
  return `${head}connection: close\r\n\r\n`;
}

/** One admitted client, from its request's first byte to the last of the answer. */
export class HttpConnection implements LinkOwner {
  readonly link: TcpLink;
  readonly #host: ConnectionHost;
  readonly #visitor: Visitor;
  // What it waits for is whichever of these three is set.
  #head: HeadReader | undefined;
  #sink: BodySink | undefined;
  #source: BodySource | undefined;
  /** Set while some of the request's body has yet to come. */
  #body: BodyDecoder | undefined;
  #isHeadOnly = false;

  constructor(host: ConnectionHost, socket: number, visitor: Visitor) {
    this.#host = host;
    this.#visitor = visitor;
    this.#head = new HeadReader(host.memory);
    this.link = new TcpLink(host, socket, this);
  }

  onData(bytes: Uint8Array): void {
    if (this.#sink) return this.#readBody(this.#sink, bytes);
    const length = this.#head ? this.#readHead(this.#head, bytes) : 0;
    if (length && this.#sink) this.#readBody(this.#sink, bytes.subarray(length));
  }

  onSent(bytes: number): void {
    if (bytes) this.#host.progress(this.#visitor, bytes);
    for (let turns = CHUNKS_A_TURN; this.#source && this.link.isClear; turns--) {
      if (!turns) return this.link.awaitRoom();
      const chunk = this.#source.read(HTTP_LIMITS.chunkBytes);
      if (!chunk) return this.#finish();
      this.#host.progress(this.#visitor, chunk.length);
      this.link.send(chunk);
    }
  }

  onEnd(): void {
    if (!this.#source) this.link.finish();
  }

  onClosed(): void {
    this.#abandon();
    this.#host.leave(this.#visitor);
  }

  /** Answers with `status`, unless an answer has begun. */
  refuse(status: RefusalStatus): void {
    if (this.#head || this.#sink) this.link.send(encodeUtf8(refusalText(status)));
    this.#abandon();
    this.link.finishWhenQuiet();
  }

  #abandon(): void {
    const [sink, source] = [this.#sink, this.#source];
    this.#head = this.#sink = this.#source = undefined;
    sink?.abort();
    source?.close?.();
  }

  /** Returns how many of the bytes were the head's, once it is whole. Its text is then no longer held. */
  #readHead(reader: HeadReader, bytes: Uint8Array): number {
    const head = reader.write(bytes);
    if (typeof head === "object") this.#begin(head);
    else if (head) this.refuse(head);
    return typeof head === "object" ? head.length : 0;
  }

  #begin({ method, path, headers }: Head): void {
    const body = new BodyDecoder(headers);
    if (body.isMalformed) return this.refuse(400);
    const request = { method, path, headers, remoteAddress: this.link.remoteAddress };
    const reply = this.#host.handle(request);
    if ("onOpen" in reply) return body.isDone ? this.#upgrade(request, reply) : this.refuse(400);
    this.#head = undefined;
    this.#isHeadOnly = method === "HEAD";
    this.#body = body.isDone && "status" in reply ? undefined : body;
    if ("status" in reply) return this.#respond(reply);
    this.#sink = reply;
    if (!body.isDone && headers.get("expect")?.toLowerCase() === "100-continue")
      this.link.send(encodeUtf8("HTTP/1.1 100 Continue\r\n\r\n"));
  }

  #upgrade(request: HttpRequest, upgrade: WebSocketUpgrade): void {
    const handshake = handshakeFor(request);
    if (!handshake) return this.refuse(400);
    if (this.#host.webSockets >= HTTP_LIMITS.webSockets) return this.refuse(503);
    this.#head = undefined;
    this.link.send(encodeUtf8(handshake));
    new XsWebSocket(this.#host, this.link).open(upgrade);
    this.#host.leave(this.#visitor);
  }

  #readBody(sink: BodySink, bytes: Uint8Array): void {
    const body = this.#body as BodyDecoder;
    const chunk = body.decode(bytes);
    if (body.isMalformed) return this.refuse(400);
    if (chunk.length) this.#host.progress(this.#visitor, chunk.length);
    const refusal = chunk.length ? sink.write(chunk) : undefined;
    if (!refusal && !body.isDone) return;
    this.#sink = undefined;
    if (body.isDone) this.#body = undefined;
    this.#respond(refusal ?? sink.end());
  }

  #respond(response: HttpResponse): void {
    const { status, body: given = "" } = response;
    const body = typeof given === "string" ? encodeUtf8(given) : given;
    const isBodiless = status === 204 || status === 304;
    this.#source = body instanceof Uint8Array ? undefined : body;
    this.link.send(encodeUtf8(headOf(response, isBodiless ? undefined : body.length)));
    if (isBodiless || this.#isHeadOnly) return this.#finish();
    // In a turn of its own, when what the request needed is no longer on the heap.
    if (this.#source) return this.link.awaitRoom();
    this.link.send(body as Uint8Array);
    this.#finish();
  }

  #finish(): void {
    this.#abandon();
    if (this.#body) this.link.finishWhenQuiet();
    else this.link.finish();
  }
}
