// What follows power cuts, crashes and brown-outs. The engines are started directly, since only they can be told the reset's reason.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { bootOnNode } from "../../targets/node/board";
import { openDataFolder } from "../../tools/simulator/data-folder";
import { prepareXsEngine } from "../../tools/simulator/xs-engine";
import { many } from "../support/full-house.js";
import { scratch } from "../support/programs.js";
import { clientOf, eachEngine, until } from "../support/simulator.js";
import { asOwner, solid } from "./owner.js";

const PASSWORD = "test-password";
const config = {
  gamma: 1,
  dither: false,
  maxFps: 30,
  outputs: [18, 19, 21, 22].map((pin) => ({ pin, chip: "ws2812b", pixels: 20, maxMilliamps: 420 })),
};
const segments = many(8, (at) => solid("ffffff", { name: `Window ${at}`, start: 10 * at, length: 10 }));

eachEngine("starting again", (engine) => {
  const data = openDataFolder(scratch());
  let boot, stop;
  /** The last start ends as a power cut does, with nothing saved on the way out. */
  async function start(reason, launch = {}) {
    await stop?.();
    const ports = { ddpPort: 0, sacnPort: 0, artnetPort: 0, wledPort: 0 };
    const place = { host: "127.0.0.1", address: "127.0.0.1", onNetwork: false, port: 0 };
    const settings = { ...place, ...data, dead: [], launch: { ...ports, ...launch }, reset: { reason } };
    let port;
    stop = await boot(settings, (event) => (port ??= event.port));
    const device = asOwner(clientOf(`http://127.0.0.1:${await until(() => port)}`, PASSWORD));
    await until(async () => (await device.get("/api/info")).frames > 1);
    return device;
  }
  async function store(state) {
    const device = await start("power", { config, password: PASSWORD });
    await device.patch({ ...state, segments, transitionMillis: 0 });
    await device.get("/api/backup");
    return device;
  }
  before(async () => (boot = engine === "xs" ? await prepareXsEngine() : bootOnNode));
  after(() => stop());

  test("a wall switch that is flicked leaves the lights off, on their own outputs", async () => {
    let device = await store({ on: false });
    for (let flick = 0; flick < 4; flick++) device = await start("power");
    const { safeMode, outputs } = await device.get("/api/info");
    assert.deepEqual([safeMode, outputs.map(({ pin }) => pin)], [false, [18, 19, 21, 22]]);
    assert.equal(await device.shown(), "000000".repeat(80));
  });

  test("safe mode keeps the stored outputs dark and the stored state whole, whatever an automation asks", async () => {
    await store({ on: true });
    const stored = () => readFileSync(join(data.folder, "storage", "state"));
    const before = stored();
    let device;
    for (const reason of ["crash", "watchdog", "crash"]) device = await start(reason);
    for (const request of [
      ["PATCH", "/api/state", { on: true, pattern: "fire" }],
      ["POST", "/json/state", { seg: { fx: 3 } }],
      ["GET", "/win&T=1"],
      ["PUT", "/api/scenes/Now"],
    ])
      assert.match((await device.request(...request)).body.error, /safe mode/);
    await device.get("/api/backup");
    const { safeMode, retrySeconds, pixels } = await device.get("/api/info");
    assert.deepEqual(
      [safeMode, retrySeconds > 280, pixels, await device.shown()],
      [true, true, 80, "000000".repeat(80)],
    );
    assert.deepEqual(stored(), before);
    device = await start("restart");
    assert.deepEqual(
      [(await device.get("/api/state")).segments.length, /^0+$/.test(await device.shown())],
      [8, false],
    );
  });

  test("repeated brown-outs start the stored lights with half the current, and say why", async () => {
    // 20 mA of each output's is its pixels' own, lit or not.
    const light = async (device) => (await device.get("/api/info")).outputs[0].milliamps - 20;
    for (const brightness of [255, 40]) {
      await store({ on: true, brightness });
      const usual = await light(await start("brownout"));
      const device = await start("brownout");
      assert.ok(
        Math.abs((await light(device)) / usual - 0.5) < 0.03,
        `${await light(device)} mA after ${usual}`,
      );
      assert.match((await device.get("/api/info")).warnings.join(), /supply has dipped.*50 %/);
      assert.equal((await device.get("/api/state")).brightness, brightness);
    }
  });
});
