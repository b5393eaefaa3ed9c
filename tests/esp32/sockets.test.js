// The board's TCP and UDP classes, over a fake of pw_lwip_sockets.c that can be short of memory, as lwIP can.
import { FakeWifi } from "../support/fake-wifi.js";

import assert from "node:assert/strict";
import { test } from "node:test";
import { Poller } from "../../targets/esp32/poller";
import { EspListener } from "../../targets/esp32/tcp";
import { EspUdp } from "../../targets/esp32/udp";
import { VirtualClock } from "../../targets/virtual/clock";

class FakeSockets extends FakeWifi {
  sockets = new Map();
  backlog = [];

  #add(socket) {
    let number = 36;
    while (this.sockets.has(number)) number++;
    this.sockets.set(number, Object.assign(socket, { isOpen: true }));
    return number;
  }

  xs_socket_bind = (isListener, port) =>
    [...this.sockets.values()].some((each) => each.port === port)
      ? -1
      : this.#add({ port, input: isListener ? this.backlog : [] });
  xs_socket_accept = () => (this.backlog.length ? this.#add(this.backlog.shift()) : -1);
  xs_socket_port = (number) => this.sockets.get(number).port;
  xs_socket_watch = (number, read, write) => Object.assign(this.sockets.get(number), { read, write });
  xs_socket_sender_address = () => "10.0.0.2";
  xs_socket_sender_port = () => 50000;

  xs_socket_close(number) {
    this.sockets.get(number).isOpen = false;
    this.sockets.delete(number);
  }

  xs_socket_poll(onReady) {
    for (const [number, { read, write, input, room, hasEnded, isReset }] of [...this.sockets]) {
      const ready = [read && !!(input.length || hasEnded || isReset), write && !!(room || isReset)];
      if (ready.includes(true)) onReady(number, ...ready);
    }
  }

  xs_socket_peek(number) {
    const { input, hasEnded, isReset } = this.sockets.get(number);
    return isReset ? -1 : input.length || (hasEnded ? 0 : undefined);
  }

  xs_socket_receive(number, most) {
    const { input, port, isReset } = this.sockets.get(number);
    if (input.length && !isReset) return Uint8Array.from(port ? input.shift() : input.splice(0, most)).buffer;
  }

  xs_socket_send(number, bytes) {
    const socket = this.sockets.get(number);
    if (socket.isReset) return -1;
    const taken = bytes.subarray(0, socket.room);
    socket.room -= taken.length;
    socket.output.push(...taken);
    return taken.length;
  }
}

function boot() {
  const clock = new VirtualClock();
  return { clock, chip: new FakeSockets(clock), poller: new Poller(clock) };
}

function connect() {
  const { clock, chip, poller } = boot();
  const client = { input: [], output: [], room: 5760 };
  const events = [];
  let accepted;
  const listener = new EspListener(poller, { port: 80, onReadable: () => (accepted = listener.read()) });
  chip.backlog.push(client);
  clock.advance(10);
  const tcp = new accepted.constructor({
    from: accepted,
    onReadable: (count) => events.push(`read ${count}`),
    onWritable: () => events.push("write"),
    onError: () => events.push("end"),
  });
  accepted.close();
  const next = () => (clock.advance(10), events.splice(0));
  assert.deepEqual([next(), client.isOpen], [["write"], true]);
  return { clock, client, tcp, next };
}

test("input is announced once, and its end only after it has been read", () => {
  const { client, tcp, next } = connect();
  Object.assign(client, { input: [1, 2, 3], hasEnded: true });
  assert.deepEqual(next(), ["read 3"]);
  assert.deepEqual([[...new Uint8Array(tcp.read(2))], next()], [[1, 2], []]);
  assert.deepEqual([[...new Uint8Array(tcp.read(1))], next(), next()], [[3], ["end"], []]);
  assert.ok(tcp.write(Uint8Array.of(9)) > 0, "a client that has only stopped sending can be answered");
});

test("a reset behind unread bytes ends the connection, and nothing throws", () => {
  const { client, tcp, next } = connect();
  client.input.push(1, 2, 3);
  next();
  client.isReset = true;
  assert.deepEqual([tcp.read(3).byteLength, next()], [0, ["end"]]);
  assert.equal(tcp.write(new Uint8Array(0)), undefined);
  tcp.close();
  tcp.close();
  assert.equal(client.isOpen, false);
});

test("bytes that lwIP has no room for are sent later, in order, also after closing", () => {
  const { client, tcp, next } = connect();
  client.room = 1;
  assert.equal(tcp.write(Uint8Array.of(1, 2, 3)), 0);
  assert.deepEqual(next(), []);
  client.room = 3;
  assert.deepEqual(next(), ["write"]);
  tcp.write(Uint8Array.of(4, 5, 6));
  tcp.close();
  assert.deepEqual([next(), client.isOpen], [[], true]);
  client.room = 100;
  assert.deepEqual([next(), client.isOpen, client.output], [[], false, [1, 2, 3, 4, 5, 6]]);
});

test("a client that never takes its last bytes is dropped", () => {
  const { clock, client, tcp } = connect();
  client.room = 0;
  tcp.write(Uint8Array.of(1));
  tcp.close();
  clock.advance(6000);
  assert.equal(client.isOpen, false);
});

test("a flood of datagrams leaves frames their turn, and a port in use is reported", () => {
  const { clock, chip, poller } = boot();
  const udp = new EspUdp(poller);
  const [heard, errors] = [[], []];
  udp.open(4048, ([first]) => heard.push(first), assert.fail);
  udp.open(4048, assert.fail, (reason) => errors.push(reason)).close();
  chip.sockets.get(36).input.push(...Array.from({ length: 100 }, (_, at) => [at]));
  clock.step();
  assert.equal(heard.length, 32);
  clock.advance(10);
  assert.deepEqual([heard, errors], [[...Array(100).keys()], ["it is in use"]]);
});

test("groups joined before there is a network are joined when it comes, and left on closing", () => {
  const { chip, poller } = boot();
  const udp = new EspUdp(poller);
  const socket = udp.open(5568, assert.fail, assert.fail);
  for (const universe of [1, 2, 3]) socket.join(`239.255.0.${universe}`);
  socket.leave("239.255.0.2");
  chip.started = true;
  udp.onLinkUp();
  udp.onLinkUp();
  assert.deepEqual(chip.groups, ["239.255.0.1", "239.255.0.3"]);
  socket.close();
  assert.deepEqual([chip.groups, chip.sockets.size], [[], 0]);
});
