import type { Clock, Timer } from "../../modules/board/clock";
import { HTTP_LIMITS } from "../../modules/board/http";
import { ByteQueue } from "../../modules/text/byte-queue";
import type { OffHeap } from "../../modules/text/off-heap";
import type { Polled, Poller } from "./poller";
import { BROKEN, ENDED, sockets } from "./sockets";

const QUIET_MILLIS = 500;
/** How long a finished connection may take over its last bytes. */
const LINGER_MILLIS = 5000;

/** What all links share. */
export interface LinkHost {
  readonly poller: Poller;
  readonly clock: Clock;
  readonly memory: OffHeap;
}

export interface LinkOwner {
  onData(bytes: Uint8Array): void;
  /** The client has taken `bytes` more, or has room after `awaitRoom`. */
  onSent(bytes: number): void;
  /** The client will send no more, but may still be reading. */
  onEnd(): void;
  /** Called once, and never from inside `send`. */
  onClosed(): void;
}

/** A TCP connection that never throws. It reads one chunk a turn, and what it cannot write yet waits off the heap. */
export class TcpLink implements Polled {
  owner: LinkOwner;
  readonly #host: LinkHost;
  /** BROKEN once closed. */
  #socket: number;
  #unsent: ByteQueue | undefined;
  #phase: "open" | "awaits quiet" | "finishing" | "broken" = "open";
  #hasEnded = false;
  #timer: Timer | undefined;

  constructor(host: LinkHost, socket: number, owner: LinkOwner) {
    this.owner = owner;
    this.#host = host;
    this.#socket = socket;
    host.poller.add(socket, this);
  }

  get remoteAddress(): string {
    return sockets.peer(this.#socket);
  }

  /** Whether `send` may pass its bytes straight on. */
  get isClear(): boolean {
    return !this.#unsent && this.#phase !== "broken";
  }

  send(bytes: Uint8Array): void {
    if (this.#phase === "broken") return;
    const sent = this.#unsent ? 0 : sockets.send(this.#socket, bytes);
    if (sent === bytes.length) return;
    try {
      if (sent === BROKEN) this.#phase = "broken";
      else (this.#unsent ??= new ByteQueue(this.#host.memory)).append(bytes.subarray(sent));
    } catch {
      this.#phase = "broken";
    }
    if (this.#phase === "broken") this.#closeAfter(0);
    else this.awaitRoom();
  }

  /** Asks for `onSent` in a later turn. */
  awaitRoom(): void {
    if (this.#socket !== BROKEN) sockets.watch(this.#socket, !this.#hasEnded, true);
  }

  /** Closes once all is sent. */
  finish(): void {
    if (!this.#unsent || this.#phase === "broken") return this.close();
    if (this.#phase !== "finishing") this.#closeAfter(LINGER_MILLIS);
    this.#phase = "finishing";
  }

  /** As `finish`, but waits while the client is still sending: a reset then would lose it the answer. */
  finishWhenQuiet(): void {
    if (this.#hasEnded || this.#phase === "broken" || this.#phase === "finishing") return this.finish();
    this.#phase = "awaits quiet";
    this.#timer?.cancel();
    this.#timer = this.#host.clock.after(QUIET_MILLIS, () => this.finish());
  }

  close(): void {
    if (this.#socket === BROKEN) return;
    this.#host.poller.close(this.#socket);
    this.#socket = BROKEN;
    this.#phase = "broken";
    this.#unsent = undefined;
    this.#timer?.cancel();
    this.owner.onClosed();
  }

  onReady(readable: boolean, writable: boolean): void {
    try {
      if (writable) this.#flush();
      if (readable && this.#socket !== BROKEN && !this.#hasEnded) this.#read();
    } catch {
      // Only a want of memory outside the heap leads here.
      this.close();
    }
  }

  #closeAfter(millis: number): void {
    this.#timer?.cancel();
    this.#timer = this.#host.clock.after(millis, () => this.close());
  }

  #flush(): void {
    const sent = this.#unsent ? sockets.send(this.#socket, this.#unsent.peek()) : 0;
    if (sent === BROKEN) return this.close();
    this.#unsent?.skip(sent);
    if (!this.#unsent?.length) {
      this.#unsent = undefined;
      if (this.#phase === "finishing") return this.close();
      sockets.watch(this.#socket, !this.#hasEnded, false);
    }
    this.owner.onSent(sent);
  }

  #read(): void {
    const received = sockets.receive(this.#socket, HTTP_LIMITS.chunkBytes);
    if (received === BROKEN) return this.close();
    if (received === ENDED) {
      this.#hasEnded = true;
      // The owner may have been waiting for room.
      this.awaitRoom();
      if (this.#phase === "awaits quiet") this.finish();
      else this.owner.onEnd();
    } else if (typeof received === "object") {
      if (this.#phase === "awaits quiet") this.finishWhenQuiet();
      else this.owner.onData(new Uint8Array(received));
    }
  }
}
