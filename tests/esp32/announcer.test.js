// The board's multicast DNS, read by dns-packet.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import dns from "dns-packet";
import { announcementOf } from "../../modules/network/announcement";
import { Announcer } from "../../targets/esp32/announcer";
import { createTestBoard } from "../support/test-board.js";

const PEER = { address: "10.0.0.2", port: 5353 };
const INSTANCE = "veranda-c3d4e5";

async function announce(context) {
  const board = await createTestBoard();
  const identity = { name: "Véranda", version: "1.2.3", board: "esp32" };
  let responder = new Announcer(board.clock, board.udp, announcementOf(board, identity), "10.0.0.7");
  const close = () => (responder = responder?.close());
  context.after(close);
  board.clock.advance(60_000);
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

describe("DNS-SD on a board", () => {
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

  test("every kind of service is listed, once however often it is asked for", async (context) => {
    const { ask } = await announce(context);
    const question = { type: "PTR", name: "_services._dns-sd._udp.local" };
    assert.deepEqual(
      ask({ questions: [question, question] }).map((reply) => dataOf(reply, "PTR", question.name)),
      ["_pixelwire._tcp.local", "_http._tcp.local", "_wled._tcp.local"],
    );
  });

  test("a question for an IPv6 address is told that there is none, by unicast if it asks", async (context) => {
    const { ask } = await announce(context);
    const query = dns.encode({ questions: [{ type: "AAAA", name: "veranda.local" }] });
    query[query.length - 2] = 0x80;
    const [reply] = ask(query);
    assert.deepEqual([reply.address, dataOf(reply, "NSEC", "veranda.local").rrtypes], [PEER.address, ["A"]]);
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

  test("nothing else is answered", async (context) => {
    const { ask } = await announce(context);
    const question = { type: "A", name: "veranda.local" };
    assert.deepEqual(ask({ questions: [{ type: "A", name: "printer.local" }] }), []);
    assert.deepEqual(ask({ type: "response", questions: [question] }), []);
    const good = dns.encode({ questions: [question] });
    assert.deepEqual(ask(good.subarray(0, -1)), []);
    assert.deepEqual(ask([...good.subarray(0, 12), 0xc0, 12, 0, 1, 0, 1]), []);
  });
});
