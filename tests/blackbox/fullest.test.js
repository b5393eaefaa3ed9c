// Every stated limit at once, on the XS build, which has a board's heap and crashes where a board would.
import assert from "node:assert/strict";
import { once } from "node:events";
import { test } from "node:test";
import { WebSocket } from "ws";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { LARGEST_CONFIG as config, many, withSliders } from "../support/full-house.js";
import { startSimulator } from "../support/simulator.js";

const BUILT_INS = ["fire", "twinkle", "candle", "meteor", "plasma", "aurora", "ocean", "chase"];

async function succeed(device, ...args) {
  const response = await device
    .request(...args)
    .catch(() => device.until(() => /crashed/.test(device.output())));
  assert.equal(response.status, 200, `${args[0]} ${args[1]}: ${response.text}\n${device.output()}`);
  return response;
}

const SHOWS = {
  "long names": { sliders: 1, sliderLetters: 3, emoji: 36 },
  "long controls": { sliders: 4, sliderLetters: 32, emoji: 3 },
  "many controls": { sliders: 5, sliderLetters: 24, emoji: 4 },
  "the most of all": { sliders: 16, sliderLetters: 32, emoji: 36 },
};

for (const [title, { sliders, sliderLetters, emoji }] of Object.entries(SHOWS))
  test(`the largest config, with sixteen segments of ${title}`, { skip: xsEngineLack() }, async (t) => {
    let device = await startSimulator({ engine: "xs", config });
    t.after(() => device.stop());
    const ok = (...args) => succeed(device, ...args);
    for (let at = 0; at < 16; at++) {
      const names = many(sliders, (slot) =>
        `_${at.toString(16)}${slot.toString(16)}`.padEnd(sliderLetters, "x"),
      );
      await ok("PUT", `/api/patterns/p${at}`, await withSliders(names));
    }
    const segments = (shift) =>
      many(16, (at) => ({
        name: at + "🎄".repeat(emoji),
        start: at * 32,
        length: 32,
        pattern: `p${(at + shift) % 16}`,
      }));
    const socket = new WebSocket(`ws://127.0.0.1:${device.port}/api/socket`).on("error", () => undefined);
    await once(socket, "message");
    socket.send('{"preview":true}');

    await ok("PATCH", "/api/state", { segments: segments(0), transitionMillis: 60_000 });
    await ok("PUT", "/api/scenes/one");
    await ok("PATCH", "/api/state", { segments: segments(1) });
    await ok("PATCH", "/api/state", { scene: "one" });
    for (const path of ["/api/info", "/api/config", "/api/controls", "/api/patterns", "/json"])
      await ok("GET", path);
    await ok("PUT", "/api/patterns/p0", await withSliders(["level"]));
    const backup = await ok("GET", "/api/backup");
    await ok("PATCH", "/api/state", { segments: [{ pattern: "rainbow" }], transitionMillis: 0 });
    await ok("PUT", "/api/backup", backup.bytes);
    const { body: state } = await ok("GET", "/api/state");
    assert.deepEqual(
      state.segments.map(({ pattern }) => pattern),
      many(16, (at) => `p${at}`),
    );
    assert.equal(socket.readyState, WebSocket.OPEN);

    await device.cutPower();
    device = await startSimulator({ engine: "xs", data: device.data });
    assert.deepEqual((await ok("GET", "/api/state")).body, state);
    await ok("PUT", "/api/config", { ...config, gamma: 2 });
  });

test("the longest playlist, of sixteen segments on eight outputs", { skip: xsEngineLack() }, async (t) => {
  const outputs = config.outputs.map((output) => ({ ...output, chip: "ws2812b" }));
  const device = await startSimulator({ engine: "xs", config: { outputs } });
  t.after(() => device.stop());
  const sceneName = (at) => `${at}`.padEnd(48, "s");
  for (let scene = 0; scene < 6; scene++) {
    const segments = many(16, (at) => ({
      name: `Gutter above window ${at}`,
      start: at * 32,
      length: 32,
      pattern: BUILT_INS[(at + scene) % BUILT_INS.length],
    }));
    await succeed(device, "PUT", `/api/scenes/${sceneName(scene)}`, { segments });
  }
  const steps = many(100, (at) => ({ scene: sceneName(at % 5), seconds: 0.1 }));
  for (const name of ["first", "second"]) await succeed(device, "PUT", `/api/playlists/${name}`, { steps });
  await succeed(device, "PATCH", "/api/state", { playlist: "first" });
  await device.until(async () => (await device.get("/api/state")).scene === sceneName(4));
  for (const path of ["/api/playlists/second", "/presets.json", "/json", "/api/backup"])
    await succeed(device, "GET", path);
  await succeed(device, "DELETE", `/api/scenes/${sceneName(5)}`);
  await succeed(device, "PATCH", "/api/state", { playlist: "second" });
  assert.equal((await device.get("/api/info")).fault, null);
});
