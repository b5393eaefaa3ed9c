import { MOST_PASSWORD_BYTES } from "../access/access";
import type { Timer } from "../board/clock";
import {
  refusal,
  type HttpReply,
  type HttpRequest,
  type WebSocketPeer,
  type WebSocketSession,
} from "../board/http";
import type { Device } from "../device/device";
import type { Topic } from "../show/show";
import { JsonReader } from "../text/json-reader";
import { lenientShape, textShape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";
import { stateParts } from "./state-parts";

const TICK_MILLIS = 50;
/** A locked device does not let a client without the password keep one of its few sockets. */
const PASSWORD_WAIT_MILLIS = 10_000;
/** The password may be percent-encoded. */
const MESSAGE_SHAPE = lenientShape(["preview", "password"], { password: textShape(3 * MOST_PASSWORD_BYTES) });

function readMessage({ core }: Device, text: string): { preview?: unknown; password?: unknown } | undefined {
  try {
    const builder = new ShapedBuilder(core, MESSAGE_SHAPE, "The message");
    const reader = new JsonReader(builder, "The message");
    reader.writeText(text);
    reader.end();
    return builder.result as object;
  } catch {
    return undefined;
  }
}

class Client implements WebSocketSession {
  readonly peer: WebSocketPeer;
  /** Each topic is here once at most, so a slow client costs no memory and gets only the newest news. */
  readonly news: Topic[] = ["state"];
  wantsPreview = false;
  hasPassword = false;
  /** When it was last allowed to listen, or else when it came. */
  admittedMillis: number;
  readonly #device: Device;
  readonly #sockets: PageSockets;
  readonly #remoteAddress: string;

  constructor(device: Device, sockets: PageSockets, peer: WebSocketPeer, remoteAddress: string) {
    this.#device = device;
    this.#sockets = sockets;
    this.peer = peer;
    this.#remoteAddress = remoteAddress;
    this.admittedMillis = device.board.clock.now();
  }

  onMessage(text: string): void {
    const message = readMessage(this.#device, text);
    if (typeof message?.password === "string") this.#checkPassword(message.password);
    else if (typeof message?.preview !== "boolean")
      this.#refuse('Send {"preview": true}, or {"password": "..."}.');
    if (typeof message?.preview === "boolean") this.wantsPreview = message.preview;
    this.#sockets.askForPreview();
  }

  onClose(): void {
    this.#sockets.remove(this);
  }

  #checkPassword(password: string): void {
    const headers = new Map([["authorization", `Bearer ${password}`] as const]);
    const denial = this.#device.access.refuse({
      method: "GET",
      path: "",
      headers,
      remoteAddress: this.#remoteAddress,
    });
    this.hasPassword = !denial;
    if (denial && !this.peer.busy) this.peer.sendText([denial.body as string]);
  }

  #refuse(error: string): void {
    if (!this.peer.busy) this.peer.sendText([JSON.stringify({ error })]);
  }
}

/** The WebSocket clients: tells them of changes, and sends a preview of the pixels to those that ask. */
export class PageSockets {
  readonly #device: Device;
  #clients: readonly Client[] = [];
  #timer: Timer | undefined;
  #isPreviewAsked = false;

  constructor(device: Device) {
    this.#device = device;
    device.show.subscribe((topic) => {
      for (const { news } of this.#clients) if (!news.includes(topic)) news.push(topic);
    });
  }

  upgrade({ headers, remoteAddress }: HttpRequest): HttpReply {
    if (!headers.has("sec-websocket-key")) return refusal(426, "This is a WebSocket. Connect with ws://.");
    return {
      onOpen: (peer) => {
        const client = new Client(this.#device, this, peer, remoteAddress);
        this.#clients = [...this.#clients, client];
        this.#timer ??= this.#device.board.clock.every(TICK_MILLIS, () => this.#tick());
        return client;
      },
    };
  }

  remove(client: WebSocketSession): void {
    this.#clients = this.#clients.filter((each) => each !== client);
    if (this.#clients.length) return;
    this.#timer?.cancel();
    this.#timer = undefined;
    this.#isPreviewAsked = false;
    this.#device.frames.takePreview(false);
  }

  /** So that the frame task has the first one ready by the next tick. */
  askForPreview(): void {
    if (this.#isPreviewAsked || !this.#clients.some(({ wantsPreview }) => wantsPreview)) return;
    this.#isPreviewAsked = true;
    this.#device.frames.takePreview(true);
  }

  #tick(): void {
    const { show, config, board, frames } = this.#device;
    const now = board.clock.now();
    this.#isPreviewAsked = this.#clients.some(({ wantsPreview }) => wantsPreview);
    const preview = frames.takePreview(this.#isPreviewAsked);
    for (const client of this.#clients) {
      const { peer, news } = client;
      if (config.lockState && !client.hasPassword) {
        if (now - client.admittedMillis > PASSWORD_WAIT_MILLIS) peer.close();
        continue;
      }
      client.admittedMillis = now;
      while (news.length && !peer.busy) {
        const topic = news.shift();
        peer.sendText(
          topic === "state" ? stateParts(show.state, '{"state":', "}") : [`{"changed":"${topic}"}`],
        );
      }
      if (preview && client.wantsPreview && !peer.busy) peer.sendBytes(preview);
    }
  }
}
