import assert from "node:assert/strict";
import { test } from "node:test";
import { bodyKind, jsonBody, streamed } from "../../modules/api/replies";
import { route } from "../../modules/api/route";
import { createRouter } from "../../modules/api/router";
import { PLAIN } from "../../modules/text/shape";
import { bootDevice } from "../support/device.js";

const config = {
  name: "Front Porch",
  hosts: ["lights.example"],
  outputs: [{ pin: 4, chip: "ws2812b", pixels: 1 }],
};

test("a foreign Host or Origin is refused, even with the password, and changes nothing", async () => {
  const board = await bootDevice();
  board.ok("PUT", "/api/config", config);
  const send = (headers, brightness) => board.request("PATCH", "/api/state", { brightness }, headers).status;
  for (const host of [
    "192.168.1.40",
    "10.0.0.1:8080",
    "[::1]:80",
    "localhost:1",
    "Front-Porch.local.",
    "lights.example",
  ]) {
    assert.equal(send({ host }, 7), 200, host);
    assert.equal(send({ host, origin: `http://${host}` }, 7), 200, host);
  }
  assert.equal(send({ host: "192.168.1.40", origin: "https://lights.example" }, 7), 200);
  for (const host of [
    "other.example",
    "other.local",
    "127.0.0.1.other.example",
    "localhost.other.example",
    "front-porch.local.other.example",
    "",
  ]) {
    assert.equal(send({ host }, 9), 403, host);
    assert.equal(send({ host, origin: `http://${host}` }, 9), 403, host);
  }
  for (const origin of [
    "http://other.example",
    "http://203.0.113.5",
    "http://127.0.0.1:3000",
    "null",
    "file://",
    "",
  ])
    assert.equal(send({ origin }, 9), 403, origin);
  assert.throws(() => board.openSocket("/api/socket", { origin: "http://other.example" }), /403/);
  assert.equal(board.ok("GET", "/api/state").brightness, 7);
});

test("wrong paths, methods and names get a 4xx that says why", async () => {
  const board = await bootDevice();
  for (const [method, path, status, message] of [
    ["GET", "/api/nothing", 404, /nothing at/],
    ["GET", "/api/patterns/a/b", 404, /nothing at/],
    ["GET", "/api/patterns/*", 404, /no pattern "\*"/],
    ["GET", "/api/patterns/%e9", 400, /percent-encoded/],
    ["GET", "/api/programs/..%2F..%2Fpackage", 404, /no pattern/],
    ["POST", "/api/state", 405, /Use GET, PATCH/],
  ]) {
    const response = board.request(method, path);
    assert.equal(response.status, status, path);
    assert.match(response.body.error, message);
  }
  for (const [method, path] of [
    ["HEAD", "/api/info"],
    ["GET", "/api/info/?x=1"],
  ])
    board.ok(method, path);
});

test("JSON is read whatever its content type, up to the limit and no further", async () => {
  const board = await bootDevice();
  board.http.listen(
    createRouter(board.device, [
      [
        route("PUT", "/x", "open", ({ core }, request) =>
          jsonBody(core, request, bodyKind("It", PLAIN, 2000), (value) => ({
            status: 200,
            body: String(value),
          })),
        ),
      ],
    ]),
  );
  for (const type of [undefined, "text/plain", "application/x-www-form-urlencoded"])
    assert.equal(board.request("PUT", "/x", "1".padEnd(2000), { "content-type": type }).text, "1");
  assert.equal(board.request("PUT", "/x").text, "undefined");
  assert.equal(board.request("PUT", "/x", "1".padEnd(2001), { "content-length": undefined }).status, 413);
  assert.equal(board.request("PUT", "/x", "1", { "content-length": "2001" }).status, 413);
});

test("no exception gets past the router, and a failed upload is told to tidy up", async () => {
  const board = await bootDevice();
  let aborts = 0;
  const fail = () => assert.fail("a bug");
  const routes = [
    route("GET", "/handler", "open", fail),
    route("GET", "/source", "open", ({ core }) =>
      streamed(core, { [Symbol.iterator]: () => ({ next: fail }) }),
    ),
    route("PUT", "/sink", "open", () => ({ write: fail, end: fail, abort: () => fail(aborts++) })),
  ];
  board.http.listen(createRouter(board.device, [routes]));
  assert.equal(board.request("GET", "/handler").status, 500);
  assert.equal(board.request("GET", "/source").text, "");
  for (const body of ["x", undefined]) assert.equal(board.request("PUT", "/sink", body).status, 500);
  assert.equal(aborts, 2);
});

test("as many large uploads go at once as there are connections", async () => {
  const board = await bootDevice();
  const sinks = Array.from({ length: 8 }, () => board.begin("PUT", "/api/config"));
  for (const piece of [Buffer.alloc(1024, " "), Buffer.from(JSON.stringify(config))])
    for (const sink of sinks) assert.equal(sink.write(piece), undefined);
  for (const sink of sinks) assert.equal(sink.end().status, 200);
});
