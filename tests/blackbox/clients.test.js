// What each of WLED's clients sends and cannot do without, as read from the source of the version that is named.
import assert from "node:assert/strict";
import { on, once } from "node:events";
import { after, before, beforeEach, test } from "node:test";
import { WebSocket } from "ws";
import { ddpFrame, pieces, sacn } from "../../tools/bench/stream-packets";
import { ramp } from "../live/rig.js";
import { eachEngine, until } from "../support/simulator.js";
import { NO_PASSWORD, plainConfig, solid, startOwned } from "./owner.js";

const PIXELS = 600;
const config = plainConfig(PIXELS, { name: "Porch" });
const frameOf = (seed, pixels = PIXELS) => ramp(3 * pixels, seed);
const filledOut = (frame) => Buffer.concat([frame], 3 * PIXELS).toString("hex");

/** In runs of 489 pixels, as both LedFx and HyperHDR cut them. */
const dnrgb = (frame, seconds) =>
  pieces(frame, 3 * 489).map((data, at) =>
    Buffer.concat([Buffer.from([4, seconds, (489 * at) >> 8, 489 * at]), data]),
  );

/** The phone apps decode into fixed types: these must be there, and any number must be whole. */
function assertAppReadsInfo(info) {
  assert.deepEqual(
    [typeof info.name, typeof info.leds, typeof info.wifi, typeof info.mac],
    ["string", "object", "object", "string"],
  );
  for (const key of ["str", "live"]) assert.equal(typeof info[key], "boolean");
  JSON.stringify(
    info,
    (key, value) => (assert.ok(typeof value !== "number" || (value | 0) === value, key), value),
  );
  assert.equal(info.opt & 1, 0, "so that no WLED firmware is offered");
}

eachEngine("WLED's clients", (engine) => {
  let device;
  const ask = (method, path, body) => device.ok(method, path, body, NO_PASSWORD);
  const stream = (packets, protocol = "ddp") => device.send(device.udpPorts[protocol], packets);

  /** `next` waits for a message that passes a check, and fails at one that is not the state and the info. */
  async function connect(context, headers) {
    const socket = new WebSocket(`ws://127.0.0.1:${device.port}/ws`, { headers });
    const messages = on(socket, "message");
    context.after(() => (socket.close(), once(socket, "close")));
    const next = async (isWanted = () => true) => {
      for (;;) {
        const message = JSON.parse((await messages.next()).value[0]);
        assert.deepEqual(Object.keys(message), ["state", "info"]);
        if (isWanted(message)) return message;
      }
    };
    return { socket, messages, next, first: await next() };
  }

  before(async () => (device = await startOwned({ engine, config })));
  after(() => device.stop());
  beforeEach(async () => {
    await device.ok("PUT", "/api/config", config);
    await device.patch({ on: true, brightness: 255, transitionMillis: 0, segments: [solid("0000ff")] });
    await device.wled({ live: false, lor: 0 });
  });

  for (const [app, headers] of [
    ["WLED for Android 6.1", { "user-agent": "WLED-Android" }],
    ["WLED for iOS 7.1", {}],
  ])
    test(`${app} finds the device online, switches it, dims it and sees what others do`, async (context) => {
      assertAppReadsInfo(await ask("GET", "/json/info"));
      const { socket, next, first } = await connect(context, headers);
      assertAppReadsInfo(first.info);
      assert.deepEqual([first.state.on, first.state.seg[0].col[0], first.info.ws], [true, [0, 0, 255], 1]);
      socket.send('{"bri":51}');
      await next(({ state }) => state.bri === 51);
      await device.shows("000033");
      socket.send('{"on":false}');
      await next(({ state }) => !state.on);
      await device.patch({ on: true });
      await next(({ state }) => state.on);
      await stream(ddpFrame(frameOf(1)));
      await next(({ info }) => info.live);
    });

  test("/ws answers a ping, a question, a mistake and a wish for the pixels", async (context) => {
    const { socket, messages, next } = await connect(context);
    const answerTo = async (text) => (socket.send(text), (await messages.next()).value[0]);
    assert.equal(String(await answerTo("ping")), "pong");
    assert.match(JSON.parse(await answerTo('{"psave":1}')).error, /needs the password/);
    socket.send('{"v":true}');
    await next();
    socket.send('{"lv":true}');
    const pixels = await until(async () => (await messages.next()).value.find((data) => data[0] === 0x4c));
    assert.equal(pixels.toString("hex"), `4c01${"0000ff".repeat(PIXELS)}`);
  });

  test("python-wled 0.23, and so Home Assistant, hears of each of its calls on the socket", async (context) => {
    await device.ok("PUT", "/api/scenes/Green", { segments: [solid("00ff00")] });
    const { info, effects, palettes } = await ask("GET", "/json");
    assert.ok(info.ws >= 0 && info.fs.pmt > 0);
    const [, preset] = Object.keys(await ask("GET", "/presets.json")).map(Number);
    const { next } = await connect(context);
    const fire = { fx: effects.indexOf("fire"), pal: palettes.indexOf("ocean"), sx: 9, ix: 7, id: 0 };
    for (const [call, isDone] of [
      [{ bri: 128, on: true, tt: 0 }, ({ bri }) => bri === 128],
      [{ seg: [fire] }, ({ seg }) => Object.keys(fire).every((key) => seg[0][key] === fire[key])],
      [
        { seg: [{ frz: true, rev: true, sel: true, n: "Eaves", id: 0 }] },
        ({ seg: [{ frz, rev, n }] }) => frz && rev && n === "Eaves",
      ],
      [
        { nl: { dur: 30, fade: true, on: true, tbri: 5 } },
        ({ nl }) => nl.on && nl.dur === 30 && nl.tbri === 5 && nl.rem > 1790,
      ],
      [{ nl: { on: false } }, ({ nl }) => !nl.on],
      [{ lor: 1 }, ({ lor }) => lor === 1],
      [{ ps: preset, bri: 255 }, ({ ps }) => ps === preset],
    ]) {
      assert.ok(isDone(await device.wled(call)), JSON.stringify(call));
      await next(({ state }) => isDone(state));
    }
    await device.wled({ udpn: { send: true } });
    await device.wled({ seg: [{ i: [[255, 0, 0], 2, PIXELS, [0, 0, 9]], id: 0 }] });
    await device.shows(`ff0000000000${"000009".repeat(PIXELS - 2)}`);
  });

  test("LedFx 2.1.9 reads the device, and streams by DDP, by sACN and by each of its UDP packets", async () => {
    const { brand, name, vid, leds } = await ask("GET", "/json/info");
    assert.deepEqual(
      [brand, name, vid >= 2110060, leds.count, leds.rgbw],
      ["WLED", "Porch", true, PIXELS, false],
    );
    assert.equal((await ask("GET", "/json/cfg")).if.live.timeout, 25);
    assert.deepEqual(
      [(await ask("GET", "/json/nodes")).nodes, (await ask("GET", "/json/state")).seg[0].stop],
      [[], PIXELS],
    );
    const withWhite = pieces(frameOf(5, 300), 3).flatMap((pixel) => [...pixel, 0]);
    const numbered = pieces(frameOf(6, 200), 3).flatMap((pixel, at) => [at, ...pixel]);
    for (const [protocol, packets, frame] of [
      ["ddp", ddpFrame(frameOf(1)), frameOf(1)],
      ["sacn", pieces(frameOf(2), 510).map((levels, at) => sacn(at + 1, levels)), frameOf(2)],
      ["wled", dnrgb(frameOf(3), 5), frameOf(3)],
      ["wled", [Buffer.from([2, 5, ...frameOf(4, 490)])], frameOf(4, 490)],
      ["wled", [Buffer.from([3, 5, ...withWhite])], frameOf(5, 300)],
      ["wled", [Buffer.from([1, 5, ...numbered]), Buffer.from([1, 5])], frameOf(6, 200)],
    ]) {
      await device.wled({ live: false });
      await stream(packets, protocol);
      await device.shows(filledOut(frame));
    }
  });

  test("Hyperion 2.2.1 identifies the device, streams with its own data type, and puts back what it read", async () => {
    await device.ok("PUT", "/api/playlists/Loop", { steps: [{ scene: "Green", seconds: 600 }] });
    const before = await device.patch({ playlist: "Loop", brightness: 30 });
    const { state } = await ask("GET", "/json/");
    const restore = async () => {
      await ask("PUT", "/json/state", { ...state, live: false, tt: 0 });
      assert.deepEqual(await device.get("/api/state"), before);
      await device.shows("001e00");
    };
    await ask("PUT", "/json/state", {
      lor: 1,
      on: true,
      seg: [{ bri: 255, fx: 25, id: 0, on: true, sx: 128 }],
    });
    await restore();

    await ask("PUT", "/json/state", { bri: 255, live: true, on: true, udpn: { recv: false, send: false } });
    await stream(ddpFrame(frameOf(7), { type: 0x8b }));
    await device.shows(filledOut(frameOf(7)));
    await stream(ddpFrame(Buffer.alloc(3 * PIXELS), { type: 0x8b }));
    await device.shows("000000");
    await ask("PUT", "/json/state", { live: false, on: false, tt: 0, udpn: state.udpn });
    await restore();
  });

  test("HyperHDR 22 streams to the port that the device names, and by DDP in RGBW", async () => {
    const { info } = await ask("GET", "/json");
    await ask("PUT", "/json/state", { on: true, live: true, bri: 255 });
    await device.send(info.udpport, dnrgb(frameOf(8), 255));
    await device.shows(filledOut(frameOf(8)));
    assert.equal((await ask("GET", "/json/info")).lm, "UDP");
    await device.send(info.udpport, Buffer.from([2, 255, ...Buffer.alloc(3 * 490)]));
    await ask("PUT", "/json/state", { on: false, live: false });
    await device.shows("000000");
    await ask("PUT", "/json/state", { on: true, live: false });
    await device.shows("0000ff");
    await stream(ddpFrame(Buffer.from("01020310".repeat(PIXELS), "hex"), { type: 0x1b }));
    await device.shows("111213");
  });

  test("xLights 2026.15 uploads its ports and its input, and then streams", async () => {
    const info = await ask("GET", "/json/info");
    assert.ok(info.brand === "WLED" && info.name && info.arch && info.ver && info.vid >= 2203190);
    const cfg = await ask("GET", "/json/cfg");
    const port = (pin, start, len, type, order) => ({
      len,
      start,
      pin: [pin],
      type,
      order,
      rev: false,
      skip: 0,
      ref: false,
    });
    cfg.hw.led = { total: 150, ins: [port(4, 0, 100, 22, 1), port(13, 100, 50, 30, 34)] };
    Object.assign(cfg.if.live, { en: true, port: 5568, dmx: { ...cfg.if.live.dmx, uni: 20, addr: 1 } });
    const upload = (headers, more) =>
      device.request(
        "POST",
        "/json/cfg",
        JSON.stringify({ ...cfg, light: { "scale-bri": 100 }, rb: true, ...more }, null, 3),
        headers,
      );
    assert.match((await upload(NO_PASSWORD)).text, /"error".*trustWledClients/);
    assert.match(
      (await upload({}, { hw: { led: { ins: [{ ...cfg.hw.led.ins[0], type: 51 }] } } })).text,
      /ins\[0\].type/,
    );
    assert.deepEqual((await upload({})).body, { success: true });
    const { outputs, live } = await device.get("/api/config");
    assert.deepEqual(
      outputs.map(({ pin, chip, pixels, order, maxMilliamps }) => [pin, chip, pixels, order, maxMilliamps]),
      [
        [4, "ws2812b", 100, "RGB", 0],
        [13, "sk6812-rgbw", 50, "WRGB", 850],
      ],
    );
    assert.deepEqual(
      [live.sacn.firstUniverse, (await ask("GET", "/json/cfg")).hw.led.ins[1].order],
      [20, 34],
    );
    await stream(ddpFrame(Buffer.from("200000".repeat(150), "hex"), { type: 0 }));
    await device.shows("200000");
  });

  test("a restart is asked for by /reset", async () => {
    await device.ok("GET", "/reset");
    await until(async () => (await device.get("/api/info")).lastReset.reason === "restart");
  });
});
