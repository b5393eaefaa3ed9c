// The device's own open network, on which every name leads to its page.
import type { Board } from "../board/board";
import type { HttpRequest, HttpResponse } from "../board/http";
import type { Radio } from "../board/network";
import type { UdpSocket } from "../board/udp";
import { answerQuery } from "./dns";
import { shortId } from "./host-name";

const DNS_PORT = 53;

export class Portal {
  /** The network's name, while it is open. */
  ssid: string | undefined;
  readonly #board: Board;
  readonly #radio: Radio;
  #dns: UdpSocket | undefined;

  constructor(board: Board, radio: Radio) {
    this.#board = board;
    this.#radio = radio;
  }

  open(): void {
    if (this.ssid) return;
    this.ssid = `Pixelwire-${shortId(this.#board.network.mac)}`;
    this.#radio.openAccessPoint(this.ssid);
    const address = this.#radio.accessPointAddress;
    if (!address) return;
    this.#dns = this.#board.udp.open(
      DNS_PORT,
      (query, from, port) => {
        const reply = this.#isVisitor(from) && answerQuery(query, address);
        if (reply) this.#dns?.send(reply, from, port);
      },
      (reason) => this.#board.log(`The set-up page will not open by itself: ${reason}`),
    );
  }

  close(): void {
    if (!this.ssid) return;
    this.#dns?.close();
    this.#dns = this.ssid = undefined;
    this.#radio.closeAccessPoint();
  }

  /** A phone tests a new network by fetching a page of its maker's, and opens wherever it is sent instead. */
  redirect({ remoteAddress, headers }: HttpRequest): HttpResponse | undefined {
    if (!this.#isVisitor(remoteAddress)) return undefined;
    const address = this.#radio.accessPointAddress;
    const [host] = (headers.get("host") ?? "").toLowerCase().split(":", 1);
    if (host === address || host.endsWith(".local")) return undefined;
    const location = `http://${address}/`;
    return { status: 302, headers: { location, "cache-control": "no-store" }, body: location };
  }

  /** The home network can be up at the same time, and must get no false answers. */
  #isVisitor(from: string): boolean {
    const address = this.ssid && this.#radio.accessPointAddress;
    return !!address && from.startsWith(address.slice(0, address.lastIndexOf(".") + 1));
  }
}
