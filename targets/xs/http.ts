// An HTTP/1.1 server of our own. The SDK's keeps every header and builds each a character at a time: on a board it
// takes over two million instructions for a request, and its heap has no bound.
import { Admission, type Visitor } from "../../modules/board/admission";
import type { Clock } from "../../modules/board/clock";
import { refusalText, type HttpListener, type HttpReply, type HttpRequest } from "../../modules/board/http";
import type { OffHeap } from "../../modules/text/off-heap";
import { encodeUtf8 } from "../../modules/text/utf8";
import { HttpConnection, type ConnectionHost } from "./http-connection";
import type { Polled, Poller } from "./poller";
import { BROKEN, sockets } from "./sockets";

const CLIENTS_A_TURN = 8;

/** A client that costs next to no heap until its turn comes. */
class Arrival implements Visitor {
  readonly #host: ConnectionHost;
  /** Its socket, while it waits. */
  #connection: number | HttpConnection;

  constructor(host: ConnectionHost, socket: number) {
    this.#host = host;
    this.#connection = socket;
  }

  serve(): void {
    this.#connection = new HttpConnection(this.#host, this.#connection as number, this);
  }

  dismiss(status: 408 | 503): void {
    const connection = this.#connection;
    if (typeof connection === "number") {
      sockets.send(connection, encodeUtf8(refusalText(status)));
      return sockets.close(connection);
    }
    connection.refuse(status);
    connection.link.close();
  }
}

export class XsHttp implements HttpListener, ConnectionHost, Polled {
  readonly port: number;
  readonly poller: Poller;
  readonly clock: Clock;
  readonly memory: OffHeap;
  handle: (request: HttpRequest) => HttpReply = () => ({ status: 503 });
  webSockets = 0;
  readonly #admission: Admission;
  readonly #listener: number;

  constructor(poller: Poller, clock: Clock, memory: OffHeap, port: number) {
    this.poller = poller;
    this.clock = clock;
    this.memory = memory;
    this.#admission = new Admission(clock);
    this.#listener = sockets.bind(true, port);
    if (this.#listener === BROKEN) throw new Error(`Port ${port} cannot be opened.`);
    this.port = sockets.port(this.#listener);
    poller.add(this.#listener, this);
  }

  listen(handle: (request: HttpRequest) => HttpReply): void {
    this.handle = handle;
  }

  progress(visitor: Visitor, bytes: number): void {
    this.#admission.progress(visitor, bytes);
  }

  leave(visitor: Visitor): void {
    this.#admission.leave(visitor);
  }

  onReady(): void {
    for (let left = CLIENTS_A_TURN, socket; left-- && (socket = sockets.accept(this.#listener)) !== BROKEN;)
      this.#admission.arrive(new Arrival(this, socket));
  }
}
