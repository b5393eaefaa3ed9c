// The board's multicast DNS, read by dns-packet.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import dns from "dns-packet";
import { announcementOf } from "../../modules/network/announcement";
import { Announcer } from "../../targets/esp32/announcer";
import { seeded } from "../support/random.js";
import { createTestBoard } from "../support/test-board.js";

const PEER = { address: "10.0.0.2", port: 5353 };
const INSTANCE = "veranda-c3d4e5";

async function announce(context, millis = 60_000) {
  const board = await createTestBoard();
  const identity = { name: "Véranda", version: "1.2.3", board: "esp32" };
  let responder = new Announcer(
    board.clock,
    board.udp,
    announcementOf(board, identity),
    "10.0.0.7",
    board.log,
  );
  const close = () => (responder = responder?.close());
  context.after(close);
  board.clock.advance(millis);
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

  test("what a query already knows, with half its life left, is not sent again", async (context) => {
    const { ask } = await announce(context);
    const name = "_wled._tcp.local";
    const repliesTo = (data, ttl) =>
      ask({
        questions: [{ type: "PTR", name }],
        answers: [
          { type: "PTR", name, ttl: 4500, data: `other.${name}` },
          { type: "PTR", name, ttl, data },
        ],
      }).length;
    assert.deepEqual(
      [
        repliesTo(`${INSTANCE}.${name}`, 2250),
        repliesTo(`${INSTANCE}.${name}`, 2249),
        repliesTo(`third.${name}`, 4500),
      ],
      [0, 1, 1],
    );
    const address = (data) => ({ type: "A", name: "veranda.local", ttl: 120, data });
    assert.deepEqual(
      ["10.0.0.7", "10.0.0.8"].map(
        (data) => ask({ questions: [address()], answers: [address(data)] }).length,
      ),
      [0, 1],
    );
  });

  test("a plain DNS client gets services too, for ten seconds and with no flush bit", async (context) => {
    const { ask } = await announce(context);
    const instance = `${INSTANCE}._http._tcp.local`;
    for (const [type, name, count] of [
      ["PTR", "_http._tcp.local", 1],
      ["SRV", instance, 1],
      ["TXT", instance, 1],
      ["PTR", "_services._dns-sd._udp.local", 3],
    ]) {
      const [{ id, port, questions, answers, additionals }] = ask(
        { id: 9, questions: [{ type, name }] },
        { ...PEER, port: 40000 },
      );
      assert.deepEqual(
        [id, port, questions[0].name, answers.map((each) => each.type)],
        [9, 40000, name, Array(count).fill(type)],
      );
      assert.ok([...answers, ...additionals].every(({ ttl, flush }) => ttl === 10 && !flush));
      if (count === 1) assert.equal(dataOf({ answers: additionals }, "A", `${INSTANCE}.local`), "10.0.0.7");
    }
  });

  const rival = (data) => ({ type: "A", name: "VERANDA.local", ttl: 120, data });
  const resolves = ({ ask }, label = "veranda") =>
    ask({ questions: [{ type: "A", name: `${label}.local` }] }).length > 0;

  test("the short name is probed for three times before it is used", async (context) => {
    const device = await announce(context, 740);
    const probes = device.heard().filter(({ type }) => type === "query");
    assert.deepEqual(
      [probes.length >= 2, probes[0].authorities[0].data, resolves(device)],
      [true, "10.0.0.7", false],
    );
    device.board.clock.advance(260);
    assert.equal(resolves(device), true);
  });

  test("a name that another device has is given up, with a word in the log, and tried for again later", async (context) => {
    const device = await announce(context);
    const claim = () => device.ask(dns.encode({ type: "response", answers: [rival("10.0.0.2")] }));
    claim();
    device.board.clock.advance(300);
    claim();
    device.board.clock.advance(60_000);
    assert.deepEqual([resolves(device), resolves(device, INSTANCE)], [false, true]);
    assert.match(device.board.logs.join(), /Another device is veranda.local.*veranda-c3d4e5.local/);
    device.board.clock.advance(600_000);
    assert.equal(resolves(device), true);
  });

  test("of two that probe at once, the one with the lower address waits", async (context) => {
    for (const [address, goesOn] of [
      ["10.0.0.2", true],
      ["10.0.0.10", false],
    ]) {
      const device = await announce(context, 300);
      device.ask({ questions: [{ type: "ANY", name: "veranda.local" }], authorities: [rival(address)] });
      device.board.clock.advance(700);
      assert.equal(resolves(device), goesOn, address);
    }
  });

  test("damaged packets throw nothing", async (context) => {
    const device = await announce(context, 0);
    const { integer, pick } = seeded(3);
    const sound = dns.encode({
      questions: [{ type: "PTR", name: "_wled._tcp.local" }],
      answers: [rival("10.0.0.7"), { type: "PTR", name: "_wled._tcp.local", data: "a.local" }],
    });
    let replies = 0;
    for (let round = 0; round < 3000; round++) {
      const packet = sound
        .with(integer(0, sound.length - 1), pick([0, 0xc0, 255, integer(0, 255)]))
        .subarray(0, integer(30, 200));
      replies += device.ask(packet, { ...PEER, port: pick([5353, 40000]) }).length;
    }
    assert.ok(replies > 500, `${replies} replies`);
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
