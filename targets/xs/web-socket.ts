// The server's side of RFC 6455.
import type { Timer } from "../../modules/board/clock";
import { HTTP_LIMITS, type HttpRequest } from "../../modules/board/http";
import type { WebSocketPeer, WebSocketSession, WebSocketUpgrade } from "../../modules/board/http";
import { decodeBase64, encodeBase64 } from "../../modules/text/base64";
import { ByteQueue } from "../../modules/text/byte-queue";
import { PartsReader } from "../../modules/text/parts-reader";
import { decodeUtf8, encodeUtf8 } from "../../modules/text/utf8";
import { sha1 } from "./crypto";
import type { LinkHost, LinkOwner, TcpLink } from "./tcp-link";

// The handshake (4.2), a frame's header (5.2) and the reasons to close (7.4.1).
const KEY_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
const KEY_BYTES = 16;
const FINAL = 0x80;
const CONTINUATION = 0;
const TEXT = 1;
const BINARY = 2;
const CLOSE = 8;
const PING = 9;
const PONG = 10;
const MASKED = 0x80;
const MASK_BYTES = 4;
const LENGTH_IN_TWO_BYTES = 126;
const NORMAL = 1000;
const PROTOCOL_ERROR = 1002;
const NOT_TEXT = 1007;
const TOO_BIG = 1009;

export interface WebSocketHost extends LinkHost {
  webSockets: number;
}

/** The response that opens a WebSocket, or undefined if the request does not properly ask for one. */
export function handshakeFor({ method, headers }: HttpRequest): string | undefined {
  const key = headers.get("sec-websocket-key") ?? "";
  const asks =
    headers.get("upgrade")?.toLowerCase() === "websocket" &&
    headers.get("connection")?.toLowerCase().includes("upgrade");
  if (method !== "GET" || !asks || headers.get("sec-websocket-version") !== "13") return undefined;
  if (decodeBase64(key)?.length !== KEY_BYTES) return undefined;
  const accept = encodeBase64(sha1(encodeUtf8(key + KEY_SUFFIX)));
  return `HTTP/1.1 101 Switching Protocols\r\nupgrade: websocket\r\nconnection: upgrade\r\nsec-websocket-accept: ${accept}\r\n\r\n`;
}

/** One open WebSocket. Half a frame or half a message, in either direction, waits outside the heap. */
export class XsWebSocket implements WebSocketPeer, LinkOwner {
  readonly #host: WebSocketHost;
  readonly #link: TcpLink;
  readonly #pinger: Timer;
  readonly #input: ByteQueue;
  /** The fragments so far of a message that is coming in, and its kind, or CONTINUATION between messages. */
  readonly #message: ByteQueue;
  #messageKind = CONTINUATION;
  /** The rest of the text message that is going out, and the kind of its next frame. */
  #parts: PartsReader | undefined;
  #nextKind = TEXT;
  #owedPong: Uint8Array | undefined;
  #session: WebSocketSession | undefined;
  #isClosing = false;
  #hasAnswered = true;

  constructor(host: WebSocketHost, link: TcpLink) {
    this.#host = host;
    this.#link = link;
    this.#input = new ByteQueue(host.memory);
    this.#message = new ByteQueue(host.memory);
    this.#pinger = host.clock.every(HTTP_LIMITS.idleMillis, () => this.#ping());
    link.owner = this;
    host.webSockets++;
  }

  open(upgrade: WebSocketUpgrade): void {
    this.#session = upgrade.onOpen(this);
  }

  get busy(): boolean {
    return this.#parts !== undefined || !this.#link.isClear;
  }

  sendText(parts: Iterable<string>): void {
    this.#parts = new PartsReader(this.#host.memory, parts);
    this.#nextKind = TEXT;
    this.onSent();
  }

  sendBytes(bytes: Uint8Array): void {
    this.#sendFrame(FINAL | BINARY, bytes);
  }

  close(reason = NORMAL): void {
    this.#sendFrame(FINAL | CLOSE, Uint8Array.of(reason >> 8, reason));
    this.#isClosing = true;
    this.#parts = undefined;
    if (reason === NORMAL) this.#link.finish();
    else this.#link.finishWhenQuiet();
  }

  onData(bytes: Uint8Array): void {
    this.#input.append(bytes);
    while (!this.#isClosing && this.#readFrame());
  }

  onSent(): void {
    if (this.#owedPong) this.#answerPing(this.#owedPong);
    try {
      while (this.#parts && this.#link.isClear) {
        const fragment = this.#parts.read(HTTP_LIMITS.chunkBytes) ?? new Uint8Array(0);
        if (this.#parts.isDone) this.#parts = undefined;
        this.#sendFrame(this.#nextKind | (this.#parts ? 0 : FINAL), fragment);
        this.#nextKind = CONTINUATION;
      }
    } catch {
      // There is no memory for the rest of the message. The page connects again.
      this.#link.close();
    }
  }

  onEnd(): void {
    this.#link.close();
  }

  onClosed(): void {
    this.#isClosing = true;
    this.#parts = undefined;
    this.#pinger.cancel();
    this.#host.webSockets--;
    this.#session?.onClose();
  }

  #sendFrame(first: number, payload: Uint8Array): void {
    if (this.#isClosing) return;
    const { length } = payload;
    const isShort = length < LENGTH_IN_TWO_BYTES;
    this.#link.send(
      isShort ? Uint8Array.of(first, length) : Uint8Array.of(first, LENGTH_IN_TWO_BYTES, length >> 8, length),
    );
    if (length) this.#link.send(payload);
  }

  /** False when more is needed. */
  #readFrame(): boolean {
    const input = this.#input.peek();
    if (input.length < 2 + MASK_BYTES) return false;
    const kind = input[0] & ~FINAL;
    const isFinal = input[0] !== kind;
    const code = input[1] & ~MASKED;
    const length = code < LENGTH_IN_TWO_BYTES ? code : (input[2] << 8) | input[3];
    const start = (code < LENGTH_IN_TWO_BYTES ? 2 : 4) + MASK_BYTES;
    const isControl = kind >= CLOSE;
    const isInTurn = isControl
      ? kind <= PONG && isFinal && code < LENGTH_IN_TWO_BYTES
      : kind <= BINARY && (kind === CONTINUATION) !== (this.#messageKind === CONTINUATION);
    if (!(input[1] & MASKED) || !isInTurn) this.close(PROTOCOL_ERROR);
    else if (
      code > LENGTH_IN_TWO_BYTES ||
      (!isControl && length + this.#message.length > HTTP_LIMITS.webSocketMessageBytes)
    )
      this.close(TOO_BIG);
    if (this.#isClosing || input.length < start + length) return false;

    const payload = input.subarray(start, start + length);
    for (let at = 0; at < length; at++) payload[at] ^= input[start - MASK_BYTES + (at % MASK_BYTES)];
    this.#input.skip(start + length);
    if (kind === CLOSE) this.close();
    else if (kind === PONG) this.#hasAnswered = true;
    else if (kind === PING) this.#answerPing(payload);
    else this.#takeFragment(kind, isFinal, payload);
    return true;
  }

  /** While the connection is full, only the latest ping waits for its answer (5.5.3). */
  #answerPing(payload: Uint8Array): void {
    this.#owedPong = this.#link.isClear ? undefined : payload;
    if (!this.#owedPong) this.#sendFrame(FINAL | PONG, payload);
  }

  #takeFragment(kind: number, isFinal: boolean, payload: Uint8Array): void {
    this.#messageKind ||= kind;
    this.#message.append(payload);
    if (!isFinal) return;
    const isText = this.#messageKind === TEXT;
    const text = isText ? decodeUtf8(this.#message.peek()) : "";
    this.#message.skip();
    this.#messageKind = CONTINUATION;
    if (text === undefined) this.close(NOT_TEXT);
    else if (isText) this.#session?.onMessage?.(text);
  }

  /** A phone that leaves the house closes nothing, and would hold its place for ever. */
  #ping(): void {
    if (!this.#hasAnswered) return this.#link.close();
    this.#hasAnswered = false;
    this.#sendFrame(FINAL | PING, new Uint8Array(0));
  }
}
