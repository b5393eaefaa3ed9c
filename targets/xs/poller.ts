import { sockets } from "./sockets";

export interface Polled {
  /** Either may turn out to be false, since a socket's number is used again as soon as it is closed. */
  onReady(readable: boolean, writable: boolean): void;
}

/** Tells each socket's owner when it is ready. While all are quiet, no JavaScript runs. */
export class Poller {
  readonly #owners = new Map<number, Polled>();

  constructor() {
    sockets.startPolling((socket, readable, writable) =>
      this.#owners.get(socket)?.onReady(readable, writable),
    );
  }

  add(socket: number, owner: Polled): void {
    this.#owners.set(socket, owner);
    sockets.watch(socket, true, false);
  }

  close(socket: number): void {
    this.#owners.delete(socket);
    sockets.close(socket);
  }
}
