/** Each target's listener enforces these, since it holds the sockets. */
export const HTTP_LIMITS = Object.freeze({
  /** Requests served at once. Each connection carries one. */
  connections: 8,
  /** More wait their turn, unread. Past this the oldest is refused. */
  waitingConnections: 32,
  /** While others wait, a connection that takes longer than this over `chunkBytes` loses its place. */
  crowdedMillis: 1000,
  webSockets: 4,
  /** The request line and all headers together. */
  headerBytes: 8192,
  /** The request line and the `READ_HEADERS` together. */
  readHeaderBytes: 1536,
  /** The longest wait for the headers, or for any progress in a body or a response. */
  idleMillis: 10_000,
  webSocketMessageBytes: 2048,
  /** The most that a `BodySink` is given, or a `BodySource` asked for, at once. */
  chunkBytes: 1024,
});

/** Any other header is dropped as it arrives, so that a browser's cookies take no memory. */
export const READ_HEADERS = Object.freeze([
  "accept-encoding",
  "authorization",
  "connection",
  "content-length",
  "content-type",
  "expect",
  "host",
  "if-none-match",
  "origin",
  "sec-fetch-site",
  "sec-websocket-key",
  "sec-websocket-version",
  "transfer-encoding",
  "upgrade",
  "user-agent",
] as const);

export type HeaderName = (typeof READ_HEADERS)[number];

export function isReadHeader(name: string): name is HeaderName {
  return READ_HEADERS.includes(name as HeaderName);
}

export interface HttpRequest {
  readonly method: string;
  /** As sent: percent-encoded, with its query. */
  readonly path: string;
  readonly headers: ReadonlyMap<HeaderName, string>;
  readonly remoteAddress: string;
}

/** A response body that is made as the client takes it. */
export interface BodySource {
  /** Without it the listener marks the body's end in another way. */
  readonly length?: number;
  /** One to `most` bytes, or undefined at the end. */
  read(most: number): Uint8Array | undefined;
  /** Called once, however the response ends. */
  close?(): void;
}

export interface HttpResponse {
  readonly status: number;
  /** Names are in lower case. The listener adds the body's length. */
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array | BodySource;
}

/** Takes a request body as it arrives. */
export interface BodySink {
  /** Returning a response refuses the rest of the body; neither `end` nor `abort` follows. */
  write(chunk: Uint8Array): HttpResponse | undefined;
  end(): HttpResponse;
  /** The client went away. */
  abort(): void;
}

export interface WebSocketPeer {
  /** True while an earlier message is still waiting for the client. */
  readonly busy: boolean;
  /** One text message, whose parts are made as the client takes them. Not while `busy`. */
  sendText(parts: Iterable<string>): void;
  /** One binary message. Not while `busy`. */
  sendBytes(bytes: Uint8Array): void;
  close(): void;
}

export interface WebSocketSession {
  onMessage?(text: string): void;
  /** Called once, whichever side closed. */
  onClose(): void;
}

export interface WebSocketUpgrade {
  onOpen(peer: WebSocketPeer): WebSocketSession;
}

/** Tell them apart with `"status" in reply` and `"onOpen" in reply`. */
export type HttpReply = HttpResponse | BodySink | WebSocketUpgrade;

export interface HttpListener {
  /** The port in use, once listening. */
  readonly port: number;
  /** `handle` runs when a request's headers are in. Neither it nor its reply's methods throw. */
  listen(handle: (request: HttpRequest) => HttpReply): void;
}

const REFUSALS = Object.freeze({
  400: "The request is not well-formed HTTP.",
  408: "The request took too long to arrive. Send it again.",
  431: "The request's address or headers are too long. Shorten it, or clear this site's cookies.",
  503: "The device has too many connections. Close a page, or try again in a moment.",
});

export type RefusalStatus = keyof typeof REFUSALS;

/** A whole response, in ASCII, for a request that never reaches the handler. */
export function refusalText(status: RefusalStatus): string {
  const body = JSON.stringify({ error: REFUSALS[status] });
  const headers = `content-type: application/json\r\ncontent-length: ${body.length}\r\nconnection: close`;
  return `HTTP/1.1 ${status} Refused\r\n${headers}\r\n\r\n${body}`;
}

export const JSON_HEADERS = Object.freeze({
  "content-type": "application/json",
  "cache-control": "no-store",
});

export function refusal(status: number, error: string, headers?: Record<string, string>): HttpResponse {
  return { status, headers: { ...JSON_HEADERS, ...headers }, body: JSON.stringify({ error }) };
}
