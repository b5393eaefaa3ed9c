import { MOST_PASSWORD_BYTES } from "../access/access";
import type { WebSocketPeer } from "../board/http";
import type { Device } from "../device/device";
import type { Topic } from "../show/topic";
import { lenientShape, textShape } from "../text/shape";
import { ShapedBuilder } from "../text/shaped-builder";
import { SocketClient, type Sockets } from "./sockets";
import { stateParts } from "./state-parts";

/** The password may be percent-encoded. */
const MESSAGE_SHAPE = lenientShape(["preview", "password"], { password: textShape(3 * MOST_PASSWORD_BYTES) });

function readMessage({ core }: Device, text: string): { preview?: unknown; password?: unknown } | undefined {
  try {
    const builder = new ShapedBuilder(core, MESSAGE_SHAPE, "The message");
    builder.readText(text);
    return builder.result as object;
  } catch {
    return undefined;
  }
}

/** A client of /api/socket. */
export class PageSocket extends SocketClient {
  /** Each topic is here once at most, so a slow client costs no memory and gets only the newest news. */
  readonly #news: Topic[] = ["state"];
  readonly #remoteAddress: string;

  constructor(sockets: Sockets, peer: WebSocketPeer, remoteAddress: string) {
    super(sockets, peer);
    this.#remoteAddress = remoteAddress;
  }

  onMessage(text: string): void {
    const message = readMessage(this.sockets.device, text);
    if (typeof message?.password === "string") this.#checkPassword(message.password);
    else if (typeof message?.preview !== "boolean")
      this.refuse('Send {"preview": true}, or {"password": "..."}.');
    if (typeof message?.preview === "boolean") this.wantsPreview = message.preview;
    this.sockets.askForPreview();
  }

  hear(topic: Topic): void {
    if (topic !== "wled" && !this.#news.includes(topic)) this.#news.push(topic);
  }

  tell(preview: Uint8Array | undefined): void {
    const { peer } = this;
    while (this.#news.length && !peer.busy) {
      const topic = this.#news.shift();
      peer.sendText(
        topic === "state"
          ? stateParts(this.sockets.device.show, '{"state":', "}")
          : [`{"changed":"${topic}"}`],
      );
    }
    if (preview && !peer.busy) peer.sendBytes(preview);
  }

  #checkPassword(password: string): void {
    const { access } = this.sockets.device;
    const headers = new Map([["authorization", `Bearer ${password}`] as const]);
    const denial = access.refuse({ method: "GET", path: "", headers, remoteAddress: this.#remoteAddress });
    this.pass = denial ? 0 : access.pass;
    if (denial && !this.peer.busy) this.peer.sendText([denial.body as string]);
  }
}
