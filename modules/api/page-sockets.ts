import { refusal } from "./replies";
import type { Timer } from "../board/clock";
import type { HttpReply, HttpRequest, WebSocketPeer, WebSocketSession } from "../board/http";
import type { Device } from "../device/device";
import { jsonParts } from "../text/json-parts";
import type { Topic } from "../show/show";
import type { State } from "../show/state";

const TICK_MILLIS = 50;
const MOST_PREVIEW_PIXELS = 1024;
const STRIDE_BYTES = 2;
/** A locked device does not let a client without the password keep one of its few sockets. */
const PASSWORD_WAIT_MILLIS = 10_000;

function* stateMessage(state: State): Generator<string, void> {
  yield '{"state":';
  yield* jsonParts(state);
  yield "}";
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
  readonly #remoteAddress: string;

  constructor(device: Device, peer: WebSocketPeer, remoteAddress: string) {
    this.#device = device;
    this.peer = peer;
    this.#remoteAddress = remoteAddress;
    this.admittedMillis = device.board.clock.now();
  }

  onMessage(text: string): void {
    // Flat objects only, since deep nesting would overflow the parser's stack on XS.
    let message: { preview?: unknown; password?: unknown } | undefined;
    try {
      if (text.split("[", 17).length + text.split("{", 17).length < 18) message = JSON.parse(text);
    } catch {
      // Refused below.
    }
    if (typeof message?.password === "string") this.#checkPassword(message.password);
    else if (typeof message?.preview !== "boolean")
      this.#refuse('Send {"preview": true}, or {"password": "..."}.');
    if (typeof message?.preview === "boolean") this.wantsPreview = message.preview;
  }

  onClose(): void {
    this.#device.sockets.remove(this);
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
export class Sockets {
  readonly #device: Device;
  #clients: readonly Client[] = [];
  #timer: Timer | undefined;
  #previewedFrame = -1;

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
        const client = new Client(this.#device, peer, remoteAddress);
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
  }

  #tick(): void {
    const { show, config, board } = this.#device;
    const now = board.clock.now();
    const isNewFrame = show.frames !== this.#previewedFrame;
    this.#previewedFrame = show.frames;
    let preview: Uint8Array | undefined;
    for (const client of this.#clients) {
      const { peer, news } = client;
      if (config.lockState && !client.hasPassword) {
        if (now - client.admittedMillis > PASSWORD_WAIT_MILLIS) peer.close();
        continue;
      }
      client.admittedMillis = now;
      while (news.length && !peer.busy) {
        const topic = news.shift();
        peer.sendText(topic === "state" ? stateMessage(show.state) : [`{"changed":"${topic}"}`]);
      }
      if (isNewFrame && client.wantsPreview && !peer.busy && (preview ??= this.#preview()))
        peer.sendBytes(preview);
    }
  }

  /** The stride as a little-endian uint16, then every stride-th pixel, before gamma and brightness. */
  #preview(): Uint8Array | undefined {
    const { core } = this.#device.board;
    const { frame, pixelCount } = this.#device.show.lights.rig.display;
    const stride = Math.ceil(pixelCount / MOST_PREVIEW_PIXELS);
    const length = STRIDE_BYTES + Math.ceil(pixelCount / stride) * 3;
    const scratch = core.pw_alloc(length);
    if (!scratch) return undefined;
    core.pw_frame_to_rgb(frame, pixelCount, stride, scratch + STRIDE_BYTES);
    const message = core.read(scratch, length);
    core.pw_free(scratch);
    message[0] = stride;
    return message;
  }
}
