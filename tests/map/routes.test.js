import assert from "node:assert/strict";
import { test } from "node:test";
import main from "../../main";
import { createTestBoard } from "../support/test-board.js";
import { range } from "./rig.js";

async function boot(pixels, { matrix, storage } = {}) {
  const config = { outputs: [{ pin: 4, chip: "ws2812b", pixels, maxMilliamps: 0 }], matrix };
  const board = await createTestBoard({ storage, launch: { config, password: "on the roof" } });
  main(board);
  board.request("PATCH", "/api/state", {
    pattern: "solid",
    controls: { color: "ffffff" },
    transitionMillis: 0,
  });
  return board;
}

function darkLeds(board) {
  board.clock.advance(1000);
  const pixels = board.request("GET", "/api/frame").body.outputs[0].pixels.match(/.{6}/g);
  return range(pixels.length).filter((at) => pixels[at] !== "ffffff");
}

test("[0,1,4,3] on five LEDs leaves only LED 2 dark, after a restart too, until it is deleted", async () => {
  const board = await boot(5);
  assert.equal(board.request("GET", "/api/map").status, 404);
  assert.equal(board.request("PUT", "/api/map", { map: [0, 1, 4, 3] }).status, 200);
  assert.deepEqual(darkLeds(board), [2]);

  const again = await boot(5, { storage: board.storage });
  assert.deepEqual(darkLeds(again), [2]);
  assert.deepEqual(again.request("GET", "/api/map").body, { map: [0, 1, 4, 3] });
  assert.equal(again.request("DELETE", "/api/map").status, 200);
  assert.deepEqual(darkLeds(again), []);
});

test("the last of 2,048 pixels lights, from a compact and from an indented file", async () => {
  const board = await boot(2048);
  for (const map of [{ map: range(2048).reverse() }, range(2048).map((at) => [at % 64, at >> 6])])
    for (const indent of [0, 4]) {
      assert.equal(
        board.request("PUT", "/api/map", JSON.stringify(map, undefined, indent)).body.entries,
        2048,
      );
      assert.deepEqual(darkLeds(board), []);
    }
});

test("a refused map changes nothing and leaves nothing behind", async () => {
  const board = await boot(5);
  board.request("PUT", "/api/map", [0, 1, 4, 3]);
  const files = board.storage.list().sort();
  const { status, body } = board.request("PUT", "/api/map", [...range(2000), "x"]);
  assert.deepEqual([status, /entry 2001/.test(body.error)], [400, true]);
  assert.equal(board.request("PUT", "/api/map", [0], { authorization: "Bearer wrong" }).status, 401);
  assert.deepEqual(board.storage.list().sort(), files);
  assert.deepEqual(darkLeds(board), [2]);
});

test("the layout says where each LED is", async () => {
  const board = await boot(131, { matrix: { width: 65, height: 2, serpentine: true } });
  const { points, ...shape } = board.request("GET", "/api/layout").body;
  assert.deepEqual(shape, { kind: "grid", width: 65, height: 2, beside: 1 });
  const places = [0, 64, 65, 129, 130].map((led) => points.slice(led * 2, led * 2 + 2).join());
  assert.deepEqual(places, ["0,0", "65535,0", "65535,65535", "0,65535", "-1,-1"]);
  assert.equal(points.length, 262);
});

test("a map for which there is no memory is refused, and the old one stays", async () => {
  const board = await boot(5);
  board.request("PUT", "/api/map", [0, 1, 4, 3]);
  const { pw_alloc: allocate } = board.core;
  board.core.pw_alloc = (bytes) => (bytes < 20_000 ? allocate(bytes) : 0);
  const { status, body } = board.request("PUT", "/api/map", { width: 100, height: 100, map: [0] });
  assert.deepEqual([status, /not enough memory/.test(body.error)], [413, true]);
  assert.deepEqual(board.request("GET", "/api/map").body, { map: [0, 1, 4, 3] });
  assert.deepEqual(darkLeds(board), [2]);
});
