// The firmware on real XS, with no SDK.
import assert from "node:assert/strict";
import { createHash, randomBytes } from "node:crypto";
import { after, before, describe, test } from "node:test";
import { rollup } from "rollup";
import main from "../../main";
import { loadCore } from "../../targets/node/core";
import { FolderFiles } from "../../targets/node/files";
import { typescript } from "../../tools/build/typescript-plugin";
import { inPackage } from "../../targets/node/package-paths";
import { packageOf, redPattern } from "../support/packages.js";
import { createTestBoard } from "../support/test-board.js";
import { startXsnap, xsnapLack } from "./xsnap.js";

const launch = {
  password: "on real xs",
  config: {
    name: "Küche 🎄",
    gamma: 1,
    dither: false,
    maxFps: 20,
    outputs: [{ pin: 4, chip: "ws2812b", pixels: 8 }],
  },
};

async function bundle() {
  const build = await rollup({ input: inPackage("tests/simulator/xsnap-board.js"), plugins: [typescript()] });
  return (await build.generate({ format: "iife" })).output[0].code;
}

describe("on xsnap", { skip: xsnapLack }, () => {
  let xs, result;
  const run = async (...command) => {
    await xs.evaluate(`run(...${JSON.stringify(command)})`);
    return result;
  };
  const headers = { host: "127.0.0.1", authorization: `Bearer ${launch.password}` };
  const request = (method, path, body) => run("request", method, path, headers, body);
  const get = async (path) => (await request("GET", path)).body;

  before(async () => {
    const core = await loadCore();
    const assets = new FolderFiles(inPackage("dist/assets"));
    const services = {
      ...core,
      functions: () => Object.keys(core).filter((name) => name.startsWith("pw_")),
      write: (to, bytes) => core.write(to, Uint8Array.from(bytes)),
      read: (from, length) => [...core.read(from, length)],
      sha256: (bytes) => [...createHash("sha256").update(Buffer.from(bytes)).digest()],
      random: (length) => [...randomBytes(length)],
      assetSize: (name) => assets.open(name)?.size,
      asset: (name, offset, length) => [...assets.open(name).read(offset, length)],
      result: (value) => void (result = value),
    };
    xs = startXsnap((query) => {
      const [name, ...values] = JSON.parse(query);
      return JSON.stringify(services[name](...values) ?? null);
    });
    await xs.evaluate(await bundle());
    await run("boot", launch);
  });
  after(() => xs.stop());

  test("the firmware boots, and shows what it shows on Node at the same time", async () => {
    const board = await createTestBoard({ launch });
    main(board);
    board.clock.advance(2000);
    await run("advance", 2000);
    const { engine, name, frames } = await get("/api/info");
    assert.deepEqual([engine, name], ["xs", launch.config.name]);
    assert.equal(frames, board.request("GET", "/api/info").body.frames);
    const frame = await get("/api/frame");
    assert.match(frame.outputs[0].pixels, /[^0]/);
    assert.deepEqual(frame, board.request("GET", "/api/frame").body);
  });

  test("a pushed pattern plays, and again after a reboot", async () => {
    const pushed = await request("PUT", "/api/patterns/red?play", await packageOf(redPattern(200)));
    assert.equal(pushed.status, 200, pushed.body.error);
    await run("advance", 6000);
    await run("boot", {});
    await run("advance", 2000);
    assert.equal((await get("/api/frame")).outputs[0].pixels, "c80000".repeat(8));
  });

  test("every list and the backup can be made, and a mistake is refused", async () => {
    for (const path of ["/api/patterns", "/api/backup", "/api/config", "/api/layout", "/json"])
      assert.equal((await request("GET", path)).status, 200, path);
    assert.match((await request("PATCH", "/api/state", '{"brightnes": 1}')).body.error, /"brightness"/);
  });
});
