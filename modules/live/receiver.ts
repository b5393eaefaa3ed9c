import type { Board } from "../board/board";
import type { UdpSocket } from "../board/udp";
import type { Problem } from "./problems";
import { PROTOCOLS } from "./protocols";

export interface ReceiverStatus {
  readonly enabled: boolean;
  /** Null while the protocol is off, or its port cannot be had. */
  readonly port: number | null;
  /** The first and the last universe that the strip takes. DDP has none. */
  readonly universes?: readonly [number, number];
  readonly packets: number;
  readonly dropped: number;
  readonly problems: readonly Problem[];
  /** What keeps the protocol from working in full, whoever sends. */
  readonly warnings: readonly string[];
}

/** One protocol's socket, which the frame task reads. */
export class Receiver {
  socket: UdpSocket | undefined;
  isEnabled = false;
  /** Why its port cannot be had. */
  failure: string | undefined;
  readonly #board: Board;
  readonly #protocol: number;
  readonly #port: number;

  constructor(board: Board, protocol: number, port: number) {
    this.#board = board;
    this.#protocol = protocol;
    this.#port = port;
  }

  /** Null while it is not listening. */
  get port(): number | null {
    return this.failure ? null : (this.socket?.port ?? null);
  }

  /** An open socket stays open, so that a sender does not notice a change of config. One that failed is tried again. */
  listen(isEnabled: boolean): void {
    this.isEnabled = isEnabled;
    if (!isEnabled || this.failure) {
      this.socket?.close();
      this.socket = this.failure = undefined;
    }
    if (!isEnabled || this.socket) return;
    this.socket = this.#board.frameTask.listen(this.#protocol, this.#port, (reason) => {
      this.failure = `UDP port ${this.#port} cannot be opened (${reason}). Stop what is using it, or choose another.`;
      this.#board.log(`No ${PROTOCOLS[this.#protocol]} input: ${this.failure}`);
    });
  }
}
