import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { WebSocket } from "ws";
import { assertWhole, houseOf } from "../backup/house.js";
import { many } from "../support/full-house.js";
import { scratch } from "../support/programs.js";
import { eachEngine } from "../support/simulator.js";
import { plainConfig, startOwned } from "./owner.js";

eachEngine("storage", (engine) => {
  test("holds the 40 largest built-ins as the owner's own beside 60 scenes of 8 segments, and one bit costs one of them", async (context) => {
    let device = await startOwned({ engine, config: plainConfig(240, { maxFps: 1 }) });
    context.after(() => device.stop());
    const builtIns = [];
    for (const { name } of await device.get("/api/patterns"))
      builtIns.push([name, (await device.request("GET", `/api/built-ins/${name}`)).text]);
    const largest = builtIns.sort(([, one], [, other]) => other.length - one.length).slice(0, 40);
    for (const [name, text] of largest) await device.ok("PUT", `/api/patterns/my-${name}`, text);
    for (let scene = 0; scene < 60; scene++) {
      const patternAt = (at) => `my-${largest[(scene + 7 * at) % 40][0]}`;
      await device.patch({
        segments: many(8, (at) => ({
          name: `Upstairs window ${at}`,
          start: 30 * at,
          length: 30,
          pattern: patternAt(at),
        })),
      });
      await device.ok("PUT", `/api/scenes/Evening-${scene}`);
    }
    const { usedBytes, limitBytes } = (await device.get("/api/info")).storage;
    context.diagnostic(`${usedBytes} of ${limitBytes} bytes`);
    const backup = await device.get("/api/backup");
    await device.ok("PUT", "/api/backup", backup);
    assert.deepEqual(await device.get("/api/backup"), backup);
    await device.stop();

    for (const name of ["scenes.1", "patterns.1"]) {
      const file = join(device.data, "storage", name);
      const bytes = readFileSync(file);
      writeFileSync(file, bytes.with(-11, bytes.at(-11) ^ 0x10));
    }
    device = await startOwned({ engine, data: device.data });
    const { entries } = await device.get("/api/backup");
    const lost = backup.entries.filter(
      ({ checksum }) => !entries.some((entry) => entry.checksum === checksum),
    );
    assert.deepEqual(
      lost.map(({ kind }) => kind),
      ["pattern", "scene"],
    );
    assert.deepEqual((await device.get("/api/info")).storage.damaged.sort(), ["patterns.1", "scenes.1"]);
  });

  test("a device and a backup of format 1 open whole, with their ids, before and after they are migrated", async (context) => {
    const house = houseOf(1);
    const data = scratch();
    mkdirSync(join(data, "storage"));
    for (const [name, bytes] of house.files) writeFileSync(join(data, "storage", name), bytes);
    const device = await startOwned({ engine, data });
    context.after(device.stop);
    await assertWhole(house, device.get);
    // The firmware's deepest call: a save that first migrates, asked for on a socket.
    const headers = { authorization: `Bearer ${device.password}` };
    const socket = new WebSocket(`ws://127.0.0.1:${device.port}/ws`, { headers });
    await once(socket, "message");
    socket.send(
      JSON.stringify({ psave: 200, n: "Aaa", seg: await device.get("/json/state").then(({ seg }) => seg) }),
    );
    await device.until(() => device.get("/api/scenes/Aaa"), 10_000);
    await assertWhole(house, device.get);
    await device.ok("PUT", "/api/backup", house.backup);
    await assertWhole(house, device.get);
  });
});
