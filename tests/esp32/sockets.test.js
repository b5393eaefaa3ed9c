// The XS targets' TCP and UDP classes, over a fake of pw_sockets.c that can be short of memory, as lwIP can.
import { FakeWifi } from "../support/fake-wifi.js";

import assert from "node:assert/strict";
import { test } from "node:test";
import { wifi } from "../../targets/esp32/natives";
import { VirtualClock } from "../../targets/virtual/clock";
import { Poller } from "../../targets/xs/poller";
import { TcpLink } from "../../targets/xs/tcp-link";
import { XsUdp } from "../../targets/xs/udp";

class FakeSockets extends FakeWifi {
  sockets = new Map();

  constructor(clock) {
    super(clock);
    this.xs_socket_start_polling = (onReady) => clock.every(2, () => this.#poll(onReady));
  }

  add(socket) {
    let number = 36;
    while (this.sockets.has(number)) number++;
    this.sockets.set(number, Object.assign(socket, { isOpen: true }));
    return number;
  }

  xs_socket_bind = (_, port) =>
    [...this.sockets.values()].some((each) => each.port === port) ? -1 : this.add({ port, input: [] });
  xs_socket_port = (number) => this.sockets.get(number).port;
  xs_socket_watch = (number, read, write) => Object.assign(this.sockets.get(number), { read, write });
  xs_socket_sender_address = () => "10.0.0.2";
  xs_socket_sender_port = () => 50000;

  xs_socket_close(number) {
    this.sockets.get(number).isOpen = false;
    this.sockets.delete(number);
  }

  #poll(onReady) {
    for (const [number, { read, write, input, room, hasEnded, isReset }] of [...this.sockets]) {
      const ready = [read && !!(input.length || hasEnded || isReset), write && !!(room || isReset)];
      if (ready.includes(true)) onReady(number, ...ready);
    }
  }

  xs_socket_receive(number, most) {
    const { input, port, isReset, hasEnded } = this.sockets.get(number);
    if (isReset) return -1;
    if (input.length) return Uint8Array.from(port ? input.shift() : input.splice(0, most)).buffer;
    return hasEnded ? 0 : undefined;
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
  const chip = new FakeSockets(clock);
  const poller = new Poller();
  return { clock, chip, poller, udp: new XsUdp(poller, wifi.setMembership) };
}

function connect(offHeap = (length) => new Uint8Array(length)) {
  const { clock, chip, poller } = boot();
  const client = { input: [], output: [], room: 5760 };
  const events = [];
  const link = new TcpLink({ poller, clock, memory: { offHeap } }, chip.add(client), {
    onData: (bytes) => events.push(`read ${bytes.length}`),
    onSent: (count) => count && events.push(`sent ${count}`),
    onEnd: () => events.push("end"),
    onClosed: () => events.push("closed"),
  });
  const next = () => (clock.advance(10), events.splice(0));
  assert.deepEqual([next(), client.isOpen], [[], true]);
  return { clock, client, link, next };
}

test("input comes once, a chunk a turn, and its end only after it", () => {
  const { client, link, next } = connect();
  Object.assign(client, { input: Array(1027).fill(1), hasEnded: true });
  assert.deepEqual([next(), next()], [["read 1024", "read 3", "end"], []]);
  link.send(Uint8Array.of(9));
  assert.deepEqual(client.output, [9], "a client that has only stopped sending can be answered");
});

test("a reset behind unread bytes ends the connection, and nothing throws", () => {
  const { client, link, next } = connect();
  client.input.push(1, 2, 3);
  client.isReset = true;
  assert.deepEqual(next(), ["closed"]);
  link.send(Uint8Array.of(1));
  link.close();
  assert.deepEqual([next(), client.isOpen, link.isClear], [[], false, false]);
});

test("bytes that lwIP has no room for are sent later, in order, also after finishing", () => {
  const { client, link, next } = connect();
  client.room = 1;
  link.send(Uint8Array.of(1, 2, 3));
  assert.deepEqual([link.isClear, next()], [false, []]);
  client.room = 3;
  assert.deepEqual([next(), link.isClear], [["sent 2"], true]);
  link.send(Uint8Array.of(4, 5));
  link.send(Uint8Array.of(6));
  link.finish();
  assert.deepEqual([next(), client.isOpen], [[], true]);
  client.room = 100;
  assert.deepEqual([next(), client.isOpen, client.output], [["closed"], false, [1, 2, 3, 4, 5, 6]]);
});

test("a client that never takes its last bytes is dropped", () => {
  const { clock, client, link } = connect();
  client.room = 0;
  link.send(Uint8Array.of(1));
  link.finish();
  clock.advance(6000);
  assert.equal(client.isOpen, false);
});

test("with no memory for what lwIP has not taken, the connection closes, and not from inside the write", () => {
  const { client, link, next } = connect(() => assert.fail("no memory"));
  client.room = 0;
  link.send(Uint8Array.of(1));
  assert.deepEqual([client.isOpen, next(), client.isOpen], [true, ["closed"], false]);
});

test("a flood of datagrams leaves requests their turn, and a port in use is reported", () => {
  const { clock, chip, udp } = boot();
  const [heard, errors] = [[], []];
  udp.open(4048, ([first]) => heard.push(first), assert.fail);
  udp.open(4048, assert.fail, (reason) => errors.push(reason)).close();
  chip.sockets.get(36).input.push(...Array.from({ length: 100 }, (_, at) => [at]));
  clock.step();
  assert.equal(heard.length, 32);
  clock.advance(10);
  assert.deepEqual([heard, errors], [[...Array(100).keys()], ["it is in use"]]);
});

test("a socket that is lent is not read, and is taken back before it closes", () => {
  const { clock, chip, udp } = boot();
  const told = [];
  const socket = udp.lend(4048, (number) => told.push([number, chip.sockets.size]), assert.fail);
  const { input } = chip.sockets.get(36);
  input.push([1]);
  clock.advance(10);
  socket.close();
  assert.deepEqual([told.flat(), input.length, chip.sockets.size], [[36, 1, undefined, 1], 1, 0]);
});

test("groups joined before there is a network are joined when it comes, and left on closing", () => {
  const { chip, udp } = boot();
  const socket = udp.open(5568, assert.fail, assert.fail);
  for (const universe of [1, 2, 3, 22]) socket.join(`239.255.0.${universe}`);
  socket.leave("239.255.0.2");
  chip.started = true;
  udp.onLinkUp();
  udp.onLinkUp();
  assert.deepEqual(chip.groups, ["239.255.0.1", "239.255.0.3", "239.255.0.22"]);
  socket.close();
  assert.deepEqual([chip.groups, chip.sockets.size], [[], 0]);
});
