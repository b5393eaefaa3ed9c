import type { Timer } from "../board/clock";
import {
  refusal,
  type HttpReply,
  type HttpRequest,
  type WebSocketPeer,
  type WebSocketSession,
} from "../board/http";
import type { Device } from "../device/device";
import type { Topic } from "../show/topic";

const TICK_MILLIS = 50;
/** A locked device does not let a client without the password keep one of its few sockets. */
const PASSWORD_WAIT_MILLIS = 10_000;
const VERSION = "13";

/** One WebSocket, of the page's kind or of WLED's. */
export abstract class SocketClient implements WebSocketSession {
  readonly sockets: Sockets;
  readonly peer: WebSocketPeer;
  wantsPreview = false;
  /** From `Access.passFor`. */
  pass = 0;
  /** When it was last allowed to listen, or else when it came. */
  admittedMillis: number;

  constructor(sockets: Sockets, peer: WebSocketPeer) {
    this.sockets = sockets;
    this.peer = peer;
    this.admittedMillis = sockets.device.board.clock.now();
  }

  get isAdmitted(): boolean {
    const { config, access } = this.sockets.device;
    return !config.lockState || access.accepts(this.pass);
  }

  abstract onMessage(text: string): void;
  abstract hear(topic: Topic): void;
  /** Sends what it has heard of, and then the preview if it wants one, as far as the peer is not busy. */
  abstract tell(preview: Uint8Array | undefined): void;

  onClose(): void {
    this.sockets.remove(this);
  }

  /** For a message that it cannot act on. */
  refuse(error: string): void {
    if (!this.peer.busy) this.peer.sendText([JSON.stringify({ error })]);
  }
}

/** The WebSocket clients: tells them of changes, and sends a preview of the pixels to those that ask. */
export class Sockets {
  readonly device: Device;
  #clients: readonly SocketClient[] = [];
  #timer: Timer | undefined;
  #isPreviewAsked = false;

  constructor(device: Device) {
    this.device = device;
    device.show.onNews = (topic) => {
      for (const client of this.#clients) client.hear(topic);
    };
  }

  get count(): number {
    return this.#clients.length;
  }

  upgrade({ headers }: HttpRequest, create: (peer: WebSocketPeer) => SocketClient): HttpReply {
    if (!headers.has("sec-websocket-key")) return refusal(426, "This is a WebSocket. Connect with ws://.");
    if (headers.get("sec-websocket-version") !== VERSION)
      return refusal(426, `This device speaks version ${VERSION} of WebSocket. Update the client.`, {
        "sec-websocket-version": VERSION,
      });
    return {
      onOpen: (peer) => {
        const client = create(peer);
        this.#clients = [...this.#clients, client];
        this.#timer ??= this.device.board.clock.every(TICK_MILLIS, () => this.#tick());
        return client;
      },
    };
  }

  remove(client: SocketClient): void {
    this.#clients = this.#clients.filter((each) => each !== client);
    if (this.#clients.length) return;
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#isPreviewAsked = false;
    this.device.frames.takePreview(false);
  }

  /** So that the frame task has the first one ready by the next tick. */
  askForPreview(): void {
    if (this.#isPreviewAsked || !this.#clients.some(({ wantsPreview }) => wantsPreview)) return;
    this.#isPreviewAsked = true;
    this.device.frames.takePreview(true);
  }

  #tick(): void {
    const { board, frames } = this.device;
    const now = board.clock.now();
    this.#isPreviewAsked = this.#clients.some(({ wantsPreview }) => wantsPreview);
    const preview = frames.takePreview(this.#isPreviewAsked);
    for (const client of this.#clients)
      if (client.isAdmitted) {
        client.admittedMillis = now;
        client.tell(client.wantsPreview ? preview : undefined);
      } else if (client.pass || now - client.admittedMillis > PASSWORD_WAIT_MILLIS) client.peer.close();
  }
}
