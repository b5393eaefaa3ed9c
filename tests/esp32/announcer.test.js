// The board's DNS-SD, through the SDK's own responder and serializer. Only the SDK's C parser is stood in for.
import { FakeWifi } from "../support/fake-wifi.js";

import assert from "node:assert/strict";
import { join } from "node:path";
import { describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import dns from "dns-packet";
import types from "dns-packet/types.js";
import { rollup } from "rollup";
import { announcementOf } from "../../modules/network/announcement";
import { typescript } from "../../tools/build/typescript-plugin";
import { inPackage } from "../../targets/node/package-paths";
import { findSdk, sdkLack } from "../../tools/sdk/sdk";
import { scratch } from "../support/programs.js";
import { createTestBoard } from "../support/test-board.js";

const PEER = { address: "10.0.0.2", port: 5353 };
const INSTANCE = "veranda-c3d4e5";
let clock;

class Parser {
  #questions;
  constructor(buffer) {
    const packet = dns.decode(Buffer.from(buffer));
    this.#questions = packet.questions;
    Object.assign(this, {
      id: packet.id,
      flags: packet.flags,
      questions: packet.questions.length,
      answers: 0,
    });
  }
  question(index) {
    const { name, type, class: kind } = this.#questions[index];
    return { qname: name.split("."), qtype: types.toType(type), qclass: kind === "IN" ? 1 : 0x8001 };
  }
}

const Timer = {
  set: (callback, millis) => Timer.schedule({ callback }, millis),
  repeat: (callback, millis) => Timer.schedule({ callback }, millis, millis),
  clear: (timer) => timer?.pending.cancel(),
  schedule(timer, millis, repeatMillis) {
    timer.pending?.cancel();
    timer.pending = clock.after(millis, () => {
      if (repeatMillis) Timer.schedule(timer, repeatMillis, repeatMillis);
      timer.callback(timer);
    });
    return timer;
  },
};

async function bundle() {
  Object.assign(globalThis, { trace() {}, standIns: { "dns/parser": Parser, timer: Timer } });
  ArrayBuffer.fromString = (text) => new TextEncoder().encode(text).buffer;
  const files = {
    "embedded:network/dnssd": join(findSdk(), "modules/io/dnssd/dnssd.js"),
    "dns/serializer": join(findSdk(), "modules/network/dns/dnsserializer.js"),
    dns: join(findSdk(), "modules/network/dns/dns.js"),
    net: inPackage("targets/esp32/net.ts"),
  };
  const sdk = {
    resolveId: (name) => files[name] ?? (name in globalThis.standIns ? name : undefined),
    load: (name) => (name in globalThis.standIns ? `export default standIns["${name}"]` : undefined),
  };
  const file = join(scratch(), "announcer.mjs");
  await (
    await rollup({ input: inPackage("targets/esp32/announcer.ts"), plugins: [sdk, typescript()] })
  ).write({ file });
  return import(pathToFileURL(file));
}

let bundled;
async function announce(context) {
  const { startAnnouncing } = await (bundled ??= bundle());
  const board = await createTestBoard();
  clock = board.clock;
  new FakeWifi(clock).joined = { address: "10.0.0.7" };
  const identity = { name: "Véranda", version: "1.2.3", board: "esp32" };
  let responder = startAnnouncing(board.udp, announcementOf(board, identity));
  const close = () => (responder = responder?.close());
  context.after(close);
  clock.advance(60_000);
  const heard = () =>
    board.udp.sent.splice(0).map((sent) => ({ ...sent, ...dns.decode(Buffer.from(sent.packet)) }));
  const ask = (packet, from = PEER) => {
    heard();
    board.deliver(5353, packet.questions ? dns.encode({ type: "query", ...packet }) : packet, from);
    return heard();
  };
  return { board, heard, ask, close };
}

const dataOf = ({ answers }, type, name) =>
  answers.find((each) => each.type === type && each.name === name)?.data;

describe("DNS-SD on a board", { skip: sdkLack() }, () => {
  test("it joins the group, announces itself, and says goodbye", async (context) => {
    const { board, heard, close } = await announce(context);
    assert.deepEqual([...board.udp.sockets.get(5353).groups], ["224.0.0.251"]);
    const pointers = () =>
      heard().flatMap(({ answers }) => answers.filter(({ name }) => name === "_wled._tcp.local"));
    assert.ok(pointers().at(-1).ttl > 0);
    close();
    assert.equal(pointers().at(-1).ttl, 0);
    assert.equal(board.udp.sockets.size, 0);
  });

  for (const [type, name] of [
    ["PTR", "_pixelwire._tcp.local"],
    ["SRV", `${INSTANCE}._pixelwire._tcp.local`],
    ["TXT", `${INSTANCE.toUpperCase()}._Pixelwire._tcp.local`],
  ])
    test(`a ${type} question gets the whole service`, async (context) => {
      const { ask } = await announce(context);
      const [reply] = ask({
        questions: [
          { type: "PTR", name: "_other._tcp.local" },
          { type, name },
        ],
      });
      const instance = dataOf(reply, "PTR", "_pixelwire._tcp.local");
      const { target, port } = dataOf(reply, "SRV", instance);
      assert.deepEqual([reply.address, target, port], ["224.0.0.251", `${INSTANCE}.local`, 80]);
      assert.equal(dataOf(reply, "A", target), "10.0.0.7");
      const texts = dataOf(reply, "TXT", instance).map(String);
      assert.deepEqual(texts, ["name=Véranda", "version=1.2.3", "board=esp32", "mac=02a1b2c3d4e5"]);
    });

  test("both host names resolve, also for a plain DNS client", async (context) => {
    const { ask } = await announce(context);
    for (const name of ["veranda.local", `${INSTANCE}.local`]) {
      assert.equal(dataOf(ask({ questions: [{ type: "A", name }] })[0], "A", name), "10.0.0.7");
      const [reply] = ask({ id: 77, questions: [{ type: "A", name }] }, { ...PEER, port: 40000 });
      assert.deepEqual(
        [reply.id, reply.address, reply.port, dataOf(reply, "A", name)],
        [77, PEER.address, 40000, "10.0.0.7"],
      );
    }
  });

  test("nothing else reaches the responder", async (context) => {
    const { ask } = await announce(context);
    const question = { type: "A", name: "veranda.local" };
    assert.deepEqual(ask({ questions: [{ type: "A", name: "printer.local" }] }), []);
    assert.deepEqual(ask({ type: "response", questions: [question] }), []);
    const good = dns.encode({ questions: [question] });
    assert.deepEqual(ask(good.subarray(0, -1)), []);
    assert.deepEqual(ask([...good.subarray(0, 12), 0xc0, 12, 0, 1, 0, 1]), []);
  });
});
