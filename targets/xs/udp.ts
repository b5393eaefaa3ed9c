import type { PacketHandler, Udp, UdpSocket } from "../../modules/board/udp";
import type { Polled, Poller } from "./poller";
import { BROKEN, sockets } from "./sockets";

const PACKET_BYTES = 1472;
/** More than lwIP queues for a socket. Then requests get a turn, however fast packets come. */
const PACKETS_A_TURN = 32;

export type SetMembership = (group: string, isMember: boolean, socket: number) => unknown;
/** Is given the socket to read, and then nothing when it is about to close. */
export type Borrower = (socket?: number) => void;

class XsUdpSocket implements UdpSocket, Polled {
  readonly port: number;
  onPacket: PacketHandler | undefined;
  borrower: Borrower | undefined;
  number: number;
  /** Each after a space, since a list would take twice as much of the heap. */
  #groups = "";
  readonly #udp: XsUdp;

  constructor(udp: XsUdp, port: number) {
    this.#udp = udp;
    this.number = sockets.bind(false, port);
    this.port = this.number === BROKEN ? port : sockets.port(this.number);
  }

  onReady(): void {
    for (let left = PACKETS_A_TURN; left > 0 && this.number !== BROKEN; left--) {
      const packet = sockets.receive(this.number, PACKET_BYTES);
      if (packet === undefined || packet === BROKEN) return;
      if (typeof packet !== "number")
        this.onPacket?.(new Uint8Array(packet), sockets.senderAddress(), sockets.senderPort());
    }
  }

  send(packet: Uint8Array, address: string, port: number): void {
    if (this.number !== BROKEN) sockets.sendTo(this.number, packet, address, port);
  }

  get groups(): string[] {
    return this.#groups.split(" ").slice(1);
  }

  join(group: string): void {
    if (this.number === BROKEN || this.groups.includes(group)) return;
    this.#groups += ` ${group}`;
    this.#udp.setMembership(group, true, this.number);
  }

  leave(group: string): void {
    if (!this.groups.includes(group)) return;
    this.#groups = `${this.#groups} `.replace(` ${group} `, " ").trimEnd();
    this.#udp.setMembership(group, false, this.number);
  }

  close(): void {
    if (this.number === BROKEN) return;
    for (const group of this.groups) this.leave(group);
    this.borrower?.();
    this.#udp.release(this);
    this.number = BROKEN;
  }
}

/** Sockets open and join their groups at boot, which may be before there is a network to join them on. */
export class XsUdp implements Udp {
  readonly #poller: Poller;
  readonly #setMembership: SetMembership;
  readonly #open: XsUdpSocket[] = [];
  #hasNetwork = false;

  constructor(poller: Poller, setMembership: SetMembership) {
    this.#poller = poller;
    this.#setMembership = setMembership;
  }

  open(port: number, onPacket: PacketHandler, onError: (reason: string) => void): UdpSocket {
    const socket = this.#bind(port, onError);
    socket.onPacket = onPacket;
    if (socket.number !== BROKEN) this.#poller.add(socket.number, socket);
    return socket;
  }

  /** A socket that another task reads. */
  lend(port: number, borrower: Borrower, onError: (reason: string) => void): UdpSocket {
    const socket = this.#bind(port, onError);
    socket.borrower = borrower;
    if (socket.number !== BROKEN) borrower(socket.number);
    return socket;
  }

  setMembership(group: string, isMember: boolean, socket: number): void {
    if (this.#hasNetwork) this.#setMembership(group, isMember, socket);
  }

  release(socket: XsUdpSocket): void {
    this.#open.splice(this.#open.indexOf(socket), 1);
    this.#poller.close(socket.number);
  }

  /** Only the first call matters: lwIP keeps the groups, and reports them whenever the link returns. */
  onLinkUp(): void {
    if (this.#hasNetwork) return;
    this.#hasNetwork = true;
    for (const { groups, number } of this.#open)
      for (const group of groups) this.setMembership(group, true, number);
  }

  #bind(port: number, onError: (reason: string) => void): XsUdpSocket {
    const socket = new XsUdpSocket(this, port);
    if (socket.number === BROKEN) onError("it is in use");
    else this.#open.push(socket);
    return socket;
  }
}
