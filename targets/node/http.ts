import { createServer as createParser, IncomingMessage, ServerResponse } from "node:http";
import { createServer, type AddressInfo, type Server, type Socket } from "node:net";
import { Admission, type Visitor } from "../../modules/board/admission";
import type { Clock } from "../../modules/board/clock";
import { HTTP_LIMITS, READ_HEADERS, refusalText } from "../../modules/board/http";
import type {
  HeaderName,
  HttpListener,
  HttpReply,
  HttpRequest,
  RefusalStatus,
} from "../../modules/board/http";
import { Exchange } from "./exchange";
import type { Life } from "./life";
import { WebSockets } from "./websockets";

/** Node hands over the socket for any `Upgrade`, but curl and Java offer "h2c" on ordinary requests. */
class WebSocketOnlyRequest extends IncomingMessage {
  set upgrade(_: boolean) {}

  get upgrade(): boolean {
    const { upgrade, connection = "" } = this.headers;
    return upgrade?.toLowerCase() === "websocket" && /\bupgrade\b/i.test(connection);
  }
}

/** The bytes that these took on the wire. Node's own limit leaves the separators out. */
function headBytes({ method, url }: IncomingMessage, namesAndValues: string[]): number {
  return namesAndValues.reduce((sum, part) => sum + part.length + 2, `${method} ${url} HTTP/1.1`.length + 4);
}

function readHeaders(request: IncomingMessage): Map<HeaderName, string> {
  const names = READ_HEADERS.filter((name) => name in request.headers);
  return new Map(names.map((name) => [name, String(request.headers[name])]));
}

/** Node's parser refuses raw UTF-8 in a target, which a board takes. */
function escapeRequestLine(socket: Socket): void {
  const first: string | undefined = socket.read()?.toString("latin1");
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16)}`;
  const escaped = first?.replace(/^\s*[^\n]*/, (line) => line.replace(/[\x80-\xff]/g, escape));
  if (escaped) socket.unshift(Buffer.from(escaped, "latin1"));
}

/** Leaves the socket open for the client to finish sending, so that no reset overtakes the answer. */
function refuse(socket: Socket, status: RefusalStatus): void {
  if (socket.bytesWritten > 0) return void (socket.writableEnded || socket.destroy());
  socket.end(refusalText(status));
  socket.on("end", () => socket.destroySoon()).resume();
  if (socket.readableEnded) socket.destroySoon();
}

export class NodeHttp implements HttpListener {
  readonly #life: Life;
  readonly #admission: Admission;
  readonly #webSockets: WebSockets;
  /** Connections that have yet to make their one request. */
  readonly #visitors = new WeakMap<Socket, Visitor>();
  // A client may close its sending side after the request and still want the answer.
  readonly #server: Server = createServer({ pauseOnConnect: true, allowHalfOpen: true, noDelay: true });

  constructor(life: Life, clock: Clock) {
    this.#life = life;
    this.#admission = new Admission(clock);
    this.#webSockets = new WebSockets(life, clock);
    life.own(() => this.#server.close());
  }

  get port(): number {
    return (this.#server.address() as AddressInfo).port;
  }

  bind(host: string, port: number): Promise<void> {
    return new Promise((resolve, reject) => this.#server.on("error", reject).listen(port, host, resolve));
  }

  listen(handle: (request: HttpRequest) => HttpReply): void {
    const parser = createParser({
      IncomingMessage: WebSocketOnlyRequest,
      maxHeaderSize: HTTP_LIMITS.headerBytes,
      requireHostHeader: false,
    });
    Object.assign(parser, { httpAllowHalfOpen: true });
    const answer = this.#life.guard((request: IncomingMessage, response?: ServerResponse) =>
      this.#answer(handle, request, response),
    );
    parser.on("request", answer).on("checkContinue", answer).on("checkExpectation", answer);
    parser.on("upgrade", (request) => answer(request));
    parser.on("clientError", ({ code }: NodeJS.ErrnoException, socket) => {
      // What follows a whole request is ignored, and the answer to that one goes on.
      if (code !== "HPE_CLOSED_CONNECTION")
        refuse(socket as Socket, code === "HPE_HEADER_OVERFLOW" ? 431 : 400);
    });
    this.#server.on("connection", (socket) => {
      const release = this.#life.own(() => socket.destroy());
      const visitor: Visitor = {
        serve() {
          socket.once("readable", () => {
            escapeRequestLine(socket);
            parser.emit("connection", socket);
            socket.resume();
          });
        },
        dismiss(status) {
          if (!socket.bytesWritten) socket.write(refusalText(status));
          release();
        },
      };
      socket.on("error", release).on("close", release);
      socket.on(
        "close",
        this.#life.guard(() => this.#admission.leave(visitor)),
      );
      this.#visitors.set(socket, visitor);
      this.#admission.arrive(visitor);
    });
  }

  /** There is no `response` for a request that asks for a WebSocket. */
  #answer(
    handle: (request: HttpRequest) => HttpReply,
    request: IncomingMessage,
    response?: ServerResponse,
  ): void {
    const { socket, method = "", url = "" } = request;
    const visitor = this.#visitors.get(socket);
    if (!visitor) return;
    this.#visitors.delete(socket);
    const headers = readHeaders(request);
    if (headBytes(request, request.rawHeaders) > HTTP_LIMITS.headerBytes) return refuse(socket, 431);
    if (headBytes(request, [...headers].flat()) > HTTP_LIMITS.readHeaderBytes) return refuse(socket, 431);

    const reply = handle({ method, path: url, headers, remoteAddress: socket.remoteAddress ?? "" });
    if ("onOpen" in reply) {
      if (response) return refuse(socket, 400);
      this.#admission.leave(visitor);
      return this.#webSockets.accept(request, reply);
    }
    if (!response) {
      response = new ServerResponse(request).on("finish", () => socket.destroySoon());
      response.assignSocket(socket);
    }
    const onProgress = (bytes: number): void => this.#admission.progress(visitor, bytes);
    const exchange = new Exchange(this.#life, request, response, onProgress);
    if ("status" in reply) exchange.respond(reply);
    else exchange.receive(reply);
  }
}
