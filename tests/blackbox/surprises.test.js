// What owners of LED controllers report, each with what they would have expected.
import assert from "node:assert/strict";
import { once } from "node:events";
import { after, before, beforeEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { WebSocket } from "ws";
import { artDmx, ddp, sacn, sacnSync } from "../../tools/bench/stream-packets";
import { packageOf } from "../support/packages.js";
import { askRaw, head, openRaw, statusOf } from "../support/raw-client.js";
import { eachEngine, until } from "../support/simulator.js";
import { NO_PASSWORD, plainConfig, solid, startOwned } from "./owner.js";

const config = plainConfig(4);
const WHITE = Buffer.alloc(12, 255);

eachEngine("no surprises", (engine) => {
  let device;
  const putScene = (name, scene) => device.ok("PUT", `/api/scenes/${name}`, scene);
  const play = async (...steps) => {
    await device.ok("PUT", "/api/playlists/List", {
      steps: steps.map(([scene, seconds]) => ({ scene, seconds })),
    });
    await device.patch({ playlist: "List" });
  };
  const reaches = (scene) => until(async () => (await device.get("/api/state")).scene === scene);
  const stream = (packets = ddp(WHITE), protocol = "ddp") => device.send(device.udpPorts[protocol], packets);

  before(async () => (device = await startOwned({ engine, config })));
  after(() => device.stop());
  beforeEach(async () => {
    await device.ok("PUT", "/api/config", config);
    await device.patch({
      on: true,
      brightness: 255,
      transitionMillis: 0,
      playlist: null,
      segments: [solid("0000ff")],
    });
    await device.wled({ live: false });
    await device.shows("0000ff");
  });

  test("a fade of the power or of the colour is cut by asking again with no time", async () => {
    for (const [change, end] of [
      [{ seg: { col: ["ff0000"] } }, "ff0000"],
      [{ on: false }, "000000"],
    ]) {
      await device.wled({ ...change, tt: 3000 });
      await device.wled({ ...change, tt: 0 });
      await device.shows(end);
    }
  });

  test("a fade may take 30 minutes or a day, and no longer", async () => {
    for (const transition of [18_000, 864_000])
      assert.equal((await device.wled({ transition })).transition, transition);
    assert.equal((await device.get("/api/state")).transitionMillis, 86_400_000);
    assert.equal((await device.request("POST", "/json/state", { transition: 864_001 })).status, 400);
  });

  test("lights come on in their new colour, and go off in their old one", async () => {
    await device.wled({ on: false, seg: { col: ["00ff00"] }, tt: 4 });
    assert.deepEqual(
      (await device.watch(600)).filter((color) => !color.startsWith("0000")),
      [],
    );
    await device.shows("000000");
    await device.wled({ on: true, seg: { col: ["ff0000"] }, tt: 8 });
    assert.deepEqual(
      (await device.watch(900)).filter((color) => !color.endsWith("0000")),
      [],
    );
    await device.shows("ff0000");
  });

  test("a scene starts from its beginning each time, and so does a pattern that is switched on", async () => {
    const source =
      'import { rgb } from "pixelwire/pattern"; let age = 0; export function frame(seconds: number) { age += seconds; } export const pixel = () => rgb(age > 0.7 ? 1 : 0, 0, 1);';
    await device.ok("PUT", "/api/patterns/dawn?play", await packageOf(source));
    await putScene("Morning");
    for (const again of [
      [{ on: false }, { scene: "Morning" }],
      [{ scene: "Morning" }],
      [{ on: false }, { on: true }],
    ]) {
      await device.shows("ff00ff");
      for (const patch of again) await device.patch(patch);
      await device.shows("0000ff");
    }
  });

  test("a colour is still there after another effect, unless the effect's defaults are asked for", async () => {
    await device.wled({ seg: { col: ["ff0000"] } });
    for (const choose of [(fx) => device.wled({ seg: { fx } }), (pattern) => device.patch({ pattern })]) {
      for (const pattern of ["fire", "solid"]) await choose(pattern);
      await device.shows("ff0000");
    }
    for (const fx of ["fire", "solid"]) await device.wled({ seg: { fx, fxdef: true } });
    await device.shows("ffb060");
  });

  test("a playlist leaves the dimmer alone, and is dark for a scene that is off", async () => {
    await putScene("Red", { segments: [solid("ff0000")] });
    await putScene("Off", { on: false, segments: [solid("00ff00")] });
    await play(["Red", 0.5], ["Off", 0.5]);
    await device.patch({ brightness: 20 });
    for (const color of ["000000", "140000", "000000", "140000"]) await device.shows(color);
    assert.deepEqual((await device.watch(1100)).sort(), ["000000", "140000"]);
  });

  test("a playlist that a stream hides does not dim it, and runs on when the state is put back", async () => {
    await putScene("Dim", { brightness: 10, segments: [solid("ff0000")] });
    await putScene("Dimmer", { brightness: 5, segments: [solid("00ff00")] });
    await play(["Dim", 0.4], ["Dimmer", 1], ["Dim", 60]);
    const [wled, own] = [await device.get("/json/state"), await device.get("/api/state")];
    await stream();
    await device.shows("ffffff");
    await reaches("Dimmer");
    assert.equal(await device.shown(), "ffffff".repeat(4));
    await device.wled({ ...wled, live: false, tt: 0 });
    const { playlist, scene, brightness } = await device.patch(own);
    assert.deepEqual([playlist, brightness], ["List", scene === "Dim" ? 10 : 5]);
    await device.shows("0a0000");
  });

  test("a preset keeps its id when another is saved, and the next one comes round past a playlist", async () => {
    await device.ok("DELETE", "/api/playlists/List");
    for (const { name } of await device.get("/api/scenes")) await device.ok("DELETE", `/api/scenes/${name}`);
    await putScene("Night", { segments: [solid("000011")] });
    const [, night] = Object.keys(await device.get("/presets.json")).map(Number);
    await putScene("Alarm", { segments: [solid("ff0000")] });
    await device.wled({ ps: night });
    await device.shows("000011");
    await device.ok("PUT", "/api/playlists/List", { steps: [{ scene: "Alarm", seconds: 60 }] });
    const seen = [];
    for (let step = 0; step < 4; step++)
      seen.push(await device.wled({ ps: "~" }).then(({ ps, pl }) => Math.max(ps, pl) - night));
    assert.deepEqual(seen, [1, 2, 0, 1]);
  });

  test("the status says at what brightness the current limit starts", async () => {
    await device.ok("PUT", "/api/config", { ...config, outputs: [{ pin: 4, chip: "ws2812b", pixels: 300 }] });
    await device.patch({ controls: { color: "ffffff" } });
    // 850 mA, less 1 mA a pixel, over 55 mA a pixel at 255, is 8.5. Some is kept back for rounding.
    const limit = await until(
      async () =>
        (await device.get("/api/info")).outputs.find(({ limitedAbove }) => limitedAbove < 9)?.limitedAbove,
    );
    assert.ok(limit >= 7);
    await device.patch({ brightness: limit });
    await until(async () => !(await device.get("/api/info")).outputs[0].limited);
  });

  test("the frame rate never reads above maxFps", async () => {
    await device.ok("PUT", "/api/config", { ...config, maxFps: 120 });
    for (const end = performance.now() + 2300; performance.now() < end; await sleep(100))
      assert.ok((await device.get("/api/info")).fps <= 120);
  });

  test("a key that would change the picture is refused, unless its value changes nothing", async () => {
    const neutral = { m12: 0, bm: 0, rpt: false };
    const honoured = {
      grp: 1,
      spc: 0,
      of: 0,
      startY: 0,
      stopY: 1,
      rY: false,
      mY: false,
      tp: false,
      cct: 127,
    };
    await device.wled({ seg: [{ ...neutral, ...honoured, si: 0, set: 0, cln: -1 }], bs: 0, ledmap: 0 });
    for (const change of [
      ...Object.keys(neutral).map((key) => ({ seg: { [key]: 2 } })),
      { bs: 2 },
      { ledmap: 1 },
      { tb: 0 },
    ]) {
      const { status, body } = await device.request("POST", "/json/state", { ...change, on: false });
      assert.deepEqual([status, body.error.includes(Object.keys(change.seg ?? change)[0])], [400, true]);
    }
    assert.equal((await device.get("/api/state")).on, true);
  });

  test("a still picture holds: Art-Net that repeats every 4 s", async () => {
    await stream(artDmx(0, WHITE), "artnet");
    await device.shows("ffffff");
    assert.deepEqual(await device.watch(4100), ["ffffff"]);
  });

  test("a still picture holds: one frame after live is set, until the owner chooses something else", async () => {
    await device.ok("PUT", "/api/config", { ...config, live: { timeoutMillis: 250 } });
    await device.wled({ live: true });
    await stream();
    await device.shows("ffffff");
    assert.deepEqual(await device.watch(700), ["ffffff"]);
    await device.patch({ controls: { color: "00ff00" } });
    await device.shows("00ff00");
  });

  test("a stream to a device that is off gets a warning, and lights it with live.wakes", async () => {
    const warnings = async () => (await device.get("/api/info")).warnings.join();
    await device.patch({ on: false });
    await stream();
    await until(async () => /stream is coming in, but the lights are off/.test(await warnings()));
    await device.shows("000000");
    await device.ok("PUT", "/api/config", { ...config, live: { wakes: true, timeoutMillis: 60_000 } });
    await stream();
    await device.shows("ffffff");
    assert.equal(await warnings(), "");
    await device.wled({ live: false });
    await device.shows("000000");
    await stream();
    await device.shows("ffffff");
    await device.patch({ on: false });
    await device.shows("000000");
  });

  test("a late sACN sync packet shows nothing", async () => {
    const frame = (level) => sacn(1, Buffer.alloc(12, level), { sequence: level, sync: 7 });
    await stream([sacnSync(7, 1), frame(1), sacnSync(7, 2), frame(2), sacnSync(7, 1)], "sacn");
    await until(async () =>
      (await device.get("/api/info")).live.sacn.problems.some(({ reason }) => reason === "sequence"),
    );
    await device.shows("010101");
  });

  test("the names that routers give are the device's own, and a public one is not", async () => {
    const label = `pixelwire-${(await device.get("/api/info")).mac.slice(-6)}`;
    const statusAt = async (host) => (await device.request("GET", "/api/info", undefined, { host })).status;
    for (const domain of ["fritz.box", "lan", "home.arpa", "LAN.:80", "localdomain"])
      assert.equal(await statusAt(`${label}.${domain}`), 200, domain);
    for (const host of [
      `${label}.example.com`,
      `${label}.lan.example.com`,
      `${label}.example.lan`,
      "other.lan",
    ])
      assert.equal(await statusAt(host), 403, host);
  });

  test("HTTP's other habits: an absolute URI, a chunked trailer, raw UTF-8, and another WebSocket version", async () => {
    const ask = (text) => askRaw(device.port, text);
    assert.equal(statusOf(await ask(head("GET HTTP://127.0.0.1:80/api/state?a"))), 200);
    assert.equal(statusOf(await ask(head("GET http://example.com/api/state"))), 403);
    const chunked = `${head("PATCH /api/state", "Transfer-Encoding: chunked", "Trailer: Sum")}c;a=b\r\n{"on":false}\r\n0\r\nSum: 1\r\n\r\n`;
    assert.match(await ask(chunked), /^HTTP\/1.1 200 .*"on":false/s);
    assert.equal(
      statusOf(await ask(head("PUT /api/scenes/Küche", `Authorization: Bearer ${device.password}`))),
      200,
    );
    assert.ok((await device.get("/api/scenes")).some(({ name }) => name === "Küche"));
    const upgrade = [
      "Connection: Upgrade",
      "Upgrade: websocket",
      "Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==",
      "Sec-WebSocket-Version: 8",
    ];
    for (const path of ["/ws", "/api/socket"])
      assert.match(
        await ask(head(`GET ${path}`, ...upgrade)),
        /^HTTP\/1.1 426 .*sec-websocket-version: 13\r/is,
      );
  });

  test("saving, deleting, restarting and settings need the password, unless WLED's clients are trusted", async () => {
    const requests = [
      ["POST", "/json/state", { psave: 200 }],
      ["GET", "/win&PS=200"],
      ["POST", "/json/state", { pdel: 200 }],
      ["POST", "/json/cfg", {}],
    ];
    const statuses = async (some) => {
      const all = [];
      for (const [method, path, body] of some)
        all.push((await device.request(method, path, body, NO_PASSWORD)).status);
      return new Set(all);
    };
    assert.deepEqual(
      await statuses([...requests, ["POST", "/json", { rb: true }], ["GET", "/reset"], ["GET", "/win&RB"]]),
      new Set([401]),
    );
    await device.ok("PUT", "/api/config", { ...config, trustWledClients: true });
    assert.deepEqual(await statuses(requests), new Set([200]));
    assert.deepEqual(
      await statuses([
        ["PUT", "/api/config", config],
        ["PUT", "/api/scenes/A"],
      ]),
      new Set([401]),
    );
    await device.ok("PUT", "/api/config", { ...config, trustWledClients: true, lockState: true });
    assert.deepEqual(await statuses(requests), new Set([401]));
  });

  test("an old password opens nothing more: sockets are closed, and a body that was on its way is refused", async () => {
    await device.ok("PUT", "/api/config", { ...config, lockState: true });
    const authorization = `Bearer ${device.password}`;
    const page = new WebSocket(`ws://127.0.0.1:${device.port}/api/socket`);
    page.on("open", () => page.send(JSON.stringify({ password: device.password })));
    const sockets = [page, new WebSocket(`ws://127.0.0.1:${device.port}/ws`, { headers: { authorization } })];
    await Promise.all(sockets.map((socket) => once(socket, "message")));
    const slow = await openRaw(
      device.port,
      `${head("PATCH /api/state", `Authorization: ${authorization}`, "Content-Length: 2")}{`,
    );
    await device.get("/api/info");
    const closed = Promise.all(sockets.map((socket) => once(socket, "close")));
    await device.ok("PUT", "/api/password", { password: "another password" });
    slow.socket.write("}");
    assert.equal(statusOf(await slow.closed), 401);
    await closed;
    await device.ok(
      "PUT",
      "/api/password",
      { password: device.password },
      { authorization: "Bearer another password" },
    );
  });
});
