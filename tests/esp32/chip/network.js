// The state behind fake_lwip.c. Its connections are streams, so that ordinary clients can use them.
import assert from "node:assert/strict";
import { Duplex } from "node:stream";

/** As sdkconfig.defaults has them. */
const SOCKETS = { first: 64 - 29, end: 64 };
const SEGMENT_BYTES = 1440;
const [NOTHING_YET, RESET] = [-1, -2];

function socketAddress(address, port) {
  return Buffer.from([16, 0, port >> 8, port & 255, ...address.split(".").map(Number)]);
}

export class Network {
  groups = new Set();
  /** Every datagram that the device has sent, as `{ from, to, bytes }` with ports. */
  sent = [];
  #sockets = new Map();
  #isStarted = false;
  #hasNews = false;

  /** The client's end of a new TCP connection. It stops reading once it has taken `room` bytes. */
  connect(address, port, room = Infinity) {
    const listener = this.#onPort(port, true);
    const socket = { address, port: 50000, input: [], room };
    socket.client = new Duplex({
      read() {},
      write(bytes, _, done) {
        for (let at = 0; at < bytes.length; at += SEGMENT_BYTES)
          socket.input.push(bytes.subarray(at, at + SEGMENT_BYTES));
        done();
      },
      final: (done) => done(void (socket.hasEnded = true)),
      destroy: (error, done) => done(error, (socket.hasEnded = true)),
    });
    listener.input.push(socket);
    return Object.assign(socket.client, { setTimeout() {}, setNoDelay() {} });
  }

  deliver(bytes, port, address, fromPort) {
    this.#onPort(port, false).input.push(Object.assign(Buffer.from(bytes), { address, port: fromPort }));
    this.#hasNews = true;
  }

  /** Whether a datagram has come since the last call. */
  takeNews() {
    const hasNews = this.#hasNews;
    this.#hasNews = false;
    return hasNews;
  }

  #onPort(port, isStream) {
    const found = [...this.#sockets.values()].find(
      (each) => each.bound === port && each.isStream === isStream,
    );
    return found ?? assert.fail(`nothing listens on port ${port}`);
  }

  #add(socket) {
    for (let fd = SOCKETS.first; fd < SOCKETS.end; fd++)
      if (!this.#sockets.has(fd)) return (this.#sockets.set(fd, socket), fd);
    return NOTHING_YET;
  }

  #unblocked(fd) {
    const socket = this.#sockets.get(fd);
    assert.ok(socket?.isUnblocked, `socket ${fd} is closed, or would block`);
    return socket;
  }

  startStack() {
    this.#isStarted = true;
  }

  socket(isStream) {
    assert.ok(this.#isStarted, "a socket before esp_netif_init");
    return this.#add({ isStream: !!isStream, input: [] });
  }

  unblock(fd) {
    this.#sockets.get(fd).isUnblocked = true;
  }

  bind(fd, _, address) {
    this.#sockets.get(fd).bound = address.readUInt16BE(2);
  }

  accept(fd) {
    const socket = this.#unblocked(fd).input.shift();
    return socket ? this.#add(socket) : NOTHING_YET;
  }

  close(fd) {
    this.#unblocked(fd).client?.push(null);
    this.#sockets.delete(fd);
  }

  ownAddress(fd) {
    return socketAddress("0.0.0.0", this.#sockets.get(fd).bound);
  }

  peerAddress(fd) {
    const socket = this.#sockets.get(fd);
    const { address = "0.0.0.0", port = 0 } = socket.client ? socket : socket.lastPacket;
    return socketAddress(address, port);
  }

  select(_, __, sets) {
    const [read, write] = [sets.readBigUInt64LE(0), sets.readBigUInt64LE(8)];
    let [open, readable, writable] = [0n, 0n, 0n];
    for (const [fd, { input, hasEnded, room }] of this.#sockets) {
      open |= 1n << BigInt(fd);
      if (input.length || hasEnded) readable |= 1n << BigInt(fd);
      if (room !== 0 || hasEnded) writable |= 1n << BigInt(fd);
    }
    assert.equal((read | write) & ~open, 0n, "lwIP fails a whole select over one closed socket");
    sets.writeBigUInt64LE(read & readable, 0);
    sets.writeBigUInt64LE(write & writable, 8);
    return (read & readable) | (write & writable) ? sets : 0;
  }

  receive(fd, most) {
    const socket = this.#unblocked(fd);
    const { input, client, hasEnded } = socket;
    if (!input.length) return hasEnded ? 0 : NOTHING_YET;
    const bytes = (socket.lastPacket = input[0]).subarray(0, most);
    if (client && input[0].length > most) input[0] = input[0].subarray(most);
    else input.shift();
    return bytes;
  }

  send(fd, _, bytes) {
    const socket = this.#unblocked(fd);
    if (socket.client.destroyed) return RESET;
    const taken = bytes.subarray(0, socket.room);
    socket.room -= taken.length;
    socket.client.push(taken);
    return taken.length || NOTHING_YET;
  }

  sendTo(fd, to, bytes) {
    this.sent.push({ from: this.#unblocked(fd).bound, to, bytes });
    return bytes.length;
  }

  group(isMember, _, address) {
    this.groups[isMember ? "add" : "delete"](address.join("."));
  }
}
