// The functions of pw_sockets.c. A socket is a number, so that one which only waits costs next to no heap.

/** In place of a socket or a count of bytes. */
export const BROKEN = -1;
/** What `receive` gives once a client has stopped sending. */
export const ENDED = 0;

type OnReady = (socket: number, readable: boolean, writable: boolean) => void;

export const sockets = Object.freeze({
  bind: native("xs_socket_bind") as (isListener: boolean, port: number) => number,
  accept: native("xs_socket_accept") as (listener: number) => number,
  close: native("xs_socket_close") as (socket: number) => void,
  port: native("xs_socket_port") as (socket: number) => number,
  peer: native("xs_socket_peer") as (socket: number) => string,
  watch: native("xs_socket_watch") as (socket: number, read: boolean, write: boolean) => void,
  startPolling: native("xs_socket_start_polling") as (onReady: OnReady) => void,
  /** Undefined when nothing has come. */
  receive: native("xs_socket_receive") as (socket: number, most: number) => ArrayBuffer | number | undefined,
  senderAddress: native("xs_socket_sender_address") as () => string,
  senderPort: native("xs_socket_sender_port") as () => number,
  send: native("xs_socket_send") as (socket: number, bytes: Uint8Array) => number,
  sendTo: native("xs_socket_send_to") as (
    socket: number,
    bytes: Uint8Array,
    to: string,
    port: number,
  ) => void,
});
