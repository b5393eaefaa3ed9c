// What clients need that only the test board can show. tests/blackbox/clients.test.js replays each of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { ddp } from "../../tools/bench/stream-packets";
import { createDevice } from "./device.js";

const RED = Buffer.from("ff0000".repeat(60), "hex");

test("Home Assistant finds the device, and reads all that it needs", async () => {
  const { board, get } = await createDevice();
  const service = board.announcements.at(-1).services.find(({ type }) => type === "_wled._tcp");
  const { headers, body } = board.request("GET", "/json", undefined, { authorization: undefined });
  const { state, info, effects, palettes } = body;
  assert.equal(headers["content-type"], "application/json");
  assert.deepEqual(
    [service.txt.mac, info.mac, info.name, info.ws],
    ["02a1b2c3d4e5", "02a1b2c3d4e5", "Porch", 0],
  );
  assert.ok(info.ver.localeCompare("0.14.0", "en", { numeric: true }) >= 0);
  assert.ok(info.fs.t > 0 && info.fs.u <= info.fs.t);
  assert.deepEqual([info.leds.lc, info.leds.seglc], [1, [1]]);
  assert.deepEqual(
    [state.on, state.bri, state.nl.on, state.udpn.send, state.lor],
    [true, 255, false, false, 0],
  );
  assert.deepEqual(
    [effects[state.seg[0].fx], palettes[state.seg[0].pal], effects[0]],
    ["rainbow", "Default", "solid"],
  );
  assert.deepEqual(
    effects.toSorted(),
    get("/api/patterns")
      .map(({ name }) => name)
      .sort(),
  );
  assert.deepEqual([info.fxcount, info.palcount], [effects.length, palettes.length]);
  assert.deepEqual(get("/json/si"), { state, info });
  assert.deepEqual(
    ["effects", "eff", "palettes", "pal"].map((part) => get(`/json/${part}`)),
    [effects, effects, palettes, palettes],
  );
  assert.deepEqual(get("/presets.json"), { 0: {} });
});

test("Home Assistant's transition is for one change only", async () => {
  const { set, state, pixelsAfter } = await createDevice();
  set({ seg: [{ id: 0, col: [[255, 0, 0]] }], tt: 0 });
  assert.equal(pixelsAfter(100), RED.toString("hex"));
  set({ on: false, tt: 20 });
  assert.doesNotMatch(pixelsAfter(1000), /^(00|ff)/);
  assert.match(pixelsAfter(1100), /^0+$/);
  assert.equal(state().transitionMillis, 400);
});

test("Hyperion switches on, streams, and puts back the state that it read", async () => {
  const { board, ask, get, state, pixelsAfter } = await createDevice();
  const segments = [
    { name: "Left", length: 20, pattern: "fire", controls: { speed: 1.234 }, reverse: true },
    { name: "Right", start: 20, pattern: "chase", brightness: 99, on: false },
  ];
  ask("PATCH", "/api/state", { on: false, brightness: 30, transitionMillis: 250, segments });
  const before = state();
  const saved = get("/json/").state;

  const on = { bri: 255, live: true, on: true, udpn: { send: false, recv: false } };
  assert.deepEqual(ask("PUT", "/json/state", on), { success: true });
  board.deliver(4048, ddp(RED), { address: "10.0.0.3" });
  assert.equal(pixelsAfter(500), RED.toString("hex"));
  const { live, lm, lip } = get("/json/info");
  assert.deepEqual([live, lm, lip], [true, "DDP", "10.0.0.3"]);

  ask("PUT", "/json/state", { ...saved, live: false, tt: 0 });
  assert.deepEqual([state(), get("/json/info").live], [before, false]);
});

test("the live override keeps the pattern while a stream runs", async () => {
  const { board, get, set } = await createDevice();
  assert.equal(set({ lor: 2 }).lor, 2);
  board.deliver(4048, ddp(RED));
  assert.equal(get("/json/info").live, false);
  set({ lor: 0 });
  board.deliver(4048, ddp(RED));
  assert.equal(get("/json/info").live, true);
});

test("a locked state locks this API too", async () => {
  const { board, set } = await createDevice({ lockState: true });
  for (const [method, path, body] of [
    ["GET", "/json"],
    ["GET", "/presets.json"],
    ["POST", "/json", { on: false }],
    ["PUT", "/json/state", { on: false }],
  ])
    assert.equal(board.request(method, path, body, { authorization: undefined }).status, 401);
  assert.equal(set({}).on, true);
});
