import { createSocket } from "node:dgram";
import type { PacketHandler, Udp, UdpSocket } from "../../modules/board/udp";
import type { BootSettings } from "../virtual/settings";
import type { Life } from "./life";

/** Holds a second or more of a 4,096-pixel stream while the process waits for the CPU. */
const RECEIVE_BUFFER_BYTES = 1 << 21;

export class NodeUdp implements Udp {
  readonly #life: Life;
  readonly #settings: BootSettings;

  constructor(life: Life, settings: BootSettings) {
    this.#life = life;
    this.#settings = settings;
  }

  open(port: number, onPacket: PacketHandler, onError: (reason: string) => void): UdpSocket {
    const { host, onNetwork } = this.#settings;
    // With no name to look up, binding is done by the time that `bind` returns.
    const socket = createSocket({ type: "udp4", lookup: (address, _, found) => found(null, address, 4) });
    const close = this.#life.own(() => socket.close());
    let bound = 0;
    socket.on("listening", () => {
      bound = socket.address().port;
      socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
      socket.setBroadcast(onNetwork);
    });
    socket.on(
      "error",
      this.#life.guard((error: NodeJS.ErrnoException) => {
        if (!bound) onError(error.code === "EADDRINUSE" ? "it is in use" : "it cannot be opened");
      }),
    );
    socket.on(
      "message",
      this.#life.guard((packet, from) => onPacket(packet, from.address, from.port)),
    );
    socket.bind({ port, address: host, exclusive: true });

    // As on a board, a datagram or a group that the network refuses is lost without a word.
    const attempt = (action: () => void): void => {
      try {
        if (bound) action();
      } catch {
        return;
      }
    };
    return {
      port: bound || port,
      send: (packet, address, to) => attempt(() => socket.send(packet.slice(), to, address)),
      join: (group) => attempt(() => onNetwork && socket.addMembership(group)),
      leave: (group) => attempt(() => onNetwork && socket.dropMembership(group)),
      close,
    };
  }
}
