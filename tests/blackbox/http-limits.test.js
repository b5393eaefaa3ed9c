import assert from "node:assert/strict";
import { once } from "node:events";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { askRaw, head, openRaw, statusOf } from "../support/raw-client.js";
import { eachEngine, startSimulator } from "../support/simulator.js";

/** A head of exactly `bytes`, made up by one header. */
function headOfSize(bytes, name) {
  const padding = bytes - head("GET /api/state", `${name}: `).length;
  return head("GET /api/state", `${name}: ${"x".repeat(padding)}`);
}

eachEngine("the HTTP listener", (engine) => {
  let device;
  const ask = (request) => askRaw(device.port, request);
  const brightness = async () => (await device.get("/api/state")).brightness;
  const openSocket = async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${device.port}/api/socket`);
    await once(socket, "open");
    return socket;
  };
  const close = async (socket) => {
    socket.close(1000);
    return (await once(socket, "close"))[0];
  };
  before(async () => (device = await startSimulator({ engine })));
  after(async () => {
    await device.stop();
    assert.doesNotMatch(device.output(), /crashed/);
  });

  test("takes 8,192 bytes of headers and no more", async () => {
    const sizes = [8192, 8193, 200_000];
    const answers = await Promise.all(sizes.map((bytes) => ask(headOfSize(bytes, "Cookie"))));
    assert.deepEqual(answers.map(statusOf), [200, 431, 431]);
    assert.match(answers[1], /\{"error":".+"\}$/);
  });

  test("takes 1,536 bytes of the headers that it reads", async () => {
    const answers = await Promise.all([1536, 1537].map((bytes) => ask(headOfSize(bytes, "If-None-Match"))));
    assert.deepEqual(answers.map(statusOf), [200, 431]);
  });

  test("answers what is not HTTP with a 400", async () => {
    const patch = (...headers) => head("PATCH /api/state", ...headers);
    const requests = [
      "hello\r\n\r\n",
      head("GET /api/state", "no colon"),
      patch("Content-Length: -1"),
      patch("Content-Length: 1x") + "{",
      patch("Transfer-Encoding: chunked") + "zz\r\n",
      patch("Transfer-Encoding: chunked") + "f".repeat(50_000),
    ];
    const answers = await Promise.all(requests.map(ask));
    assert.deepEqual(answers.map(statusOf), Array(requests.length).fill(400));
  });

  test("serves HTTP/1.0, HEAD, and a client that offers HTTP/2", async () => {
    assert.match(await ask("GET /api/patterns HTTP/1.0\r\nHost: 127.0.0.1\r\n\r\n"), /\r\n\r\n\[\{.*\}\]$/s);
    assert.match(await ask(head("HEAD /api/state")), /^HTTP\/1\.1 200 .*\r\n\r\n$/s);
    const offer = head("PATCH /api/state", "Connection: Upgrade", "Upgrade: h2c", "Content-Length: 16");
    assert.match(await ask(`${offer}{"brightness":7}`), /"brightness":7\b/);
  });

  test("takes a body in chunks of one byte", async () => {
    const chunks = [...'{"brightness":11}'].map((letter) => `1\r\n${letter}\r\n`).join("");
    const answer = await ask(`${head("PATCH /api/state", "Transfer-Encoding: chunked")}${chunks}0\r\n\r\n`);
    assert.match(answer, /"brightness":11\b/);
  });

  test("asks for a body that waits for 100 Continue, unless it would refuse it", async () => {
    const expecting = ["Expect: 100-continue", "Content-Length: 17"];
    const client = await openRaw(device.port, head("PATCH /api/state", ...expecting));
    await device.until(() => client.received().startsWith("HTTP/1.1 100 Continue\r\n\r\n"));
    client.socket.write('{"brightness":12}');
    assert.match(await client.closed, /"brightness":12\b/);
    const refused = await openRaw(device.port, head("PUT /api/config", ...expecting));
    assert.equal(await device.until(() => statusOf(refused.received())), 401);
    refused.socket.destroy();
  });

  test("answers a client that has stopped sending, and ignores half a body", async () => {
    const patch = head("PATCH /api/state", "Content-Length: 17");
    const whole = await openRaw(device.port);
    whole.socket.end(`${patch}{"brightness":13}`);
    assert.match(await whole.closed, /"brightness":13\b/);
    const half = await openRaw(device.port);
    half.socket.end(`${patch}{"brightness":1}`);
    await half.closed;
    assert.equal(await brightness(), 13);
  });

  test("gets a refusal through to a client that is still sending", async () => {
    const large = Buffer.alloc(300_000, " ");
    assert.equal((await device.request("PATCH", "/api/state", large)).status, 413);
    assert.equal(
      (await device.request("PUT", "/api/firmware", large, { authorization: undefined })).status,
      401,
    );
  });

  test("answers a burst of 32 requests", async () => {
    const answers = await Promise.all(
      Array.from({ length: 32 }, () => device.request("GET", "/api/patterns")),
    );
    assert.deepEqual(new Set(answers.map(({ status }) => status)), new Set([200]));
  });

  test("keeps the lights and other clients going past a crowd of slow ones", async () => {
    const stalls = ["GET /api/st", head("PATCH /api/state", "Content-Length: 9") + "{", ""];
    const { frames } = await device.get("/api/info");
    const crowd = await Promise.all(
      Array.from({ length: 60 }, (_, at) => openRaw(device.port, stalls[at % 3])),
    );
    await device.until(async () => (await device.get("/api/info")).frames > frames);
    const statuses = new Set(crowd.map((client) => statusOf(client.received())));
    assert.ok(statuses.has(503), "those past the queue are refused");
    for (const { reset } of crowd) reset();
  });

  test("holds four WebSockets, and has room again when one closes", async () => {
    const sockets = await Promise.all([1, 2, 3, 4].map(openSocket));
    await assert.rejects(openSocket(), /503/);
    assert.equal(await close(sockets.pop()), 1000);
    sockets.push(await device.until(openSocket));
    await Promise.all(sockets.map(close));
  });

  // On Node, the ws package ends a connection that floods it with pings.
  if (engine === "xs")
    test("answers the last ping that came while the connection was full", async () => {
      const socket = await device.until(openSocket);
      let last;
      socket.on("pong", (data) => (last = String(data))).pause();
      for (let left = 4000; left; left--) socket.ping("x".repeat(125));
      await new Promise((resolve) => socket.ping("the last", true, resolve));
      await sleep(1000);
      socket.resume();
      await device.until(() => last === "the last", 10_000);
      await close(socket);
    });

  test("takes a WebSocket message of 2,048 bytes and no more, and answers a ping", async () => {
    const socket = await device.until(openSocket);
    socket.send('{"preview":'.padEnd(2000), { fin: false });
    socket.ping("are you there");
    socket.send("true}".padEnd(48));
    assert.equal(String(await once(socket, "pong")), "are you there");
    await new Promise((resolve) => socket.on("message", (_, isBinary) => isBinary && resolve()));
    socket.send(" ".repeat(2049));
    assert.equal((await once(socket, "close"))[0], 1009);
  });
});
