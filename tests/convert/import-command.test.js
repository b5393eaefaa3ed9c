import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { pixelwire, scratch } from "../support/programs.js";
import { eachEngine, startSimulator, until } from "../support/simulator.js";
import { BLUE, bus, cfg, preset, RED, seg } from "./wled-files.js";

const CFG = cfg([bus(0, 3, 4)]);
const PRESETS = { 0: {}, 5: preset("Küche", seg(0, 0, 2, RED), seg(1, 2, 3, BLUE)) };
const folder = scratch();
const out = join(folder, "backup.json");
const entries = () => JSON.parse(readFileSync(out, "utf8")).entries;

function write(name, content) {
  writeFileSync(
    join(folder, name),
    typeof content === "object" && !Buffer.isBuffer(content) ? JSON.stringify(content) : content,
  );
  return join(folder, name);
}

/** Answers as WLED's web server does, and notes what it is asked. */
async function mockWled(context, files) {
  const asked = [];
  const server = createServer(({ method, url }, response) => {
    asked.push(`${method} ${url}`);
    response
      .writeHead(url in files ? 200 : 404)
      .end(url in files ? JSON.stringify(files[url]) : "<html>Not found</html>");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  context.after(() => server.close());
  return { host: `127.0.0.1:${server.address().port}`, asked };
}

eachEngine("an import", (engine) => {
  test("is restored, and plays under WLED's number", async (context) => {
    const commented = `\ufeff// mine\r\n${JSON.stringify(PRESETS).replace('"stop"', '"STOP"').replace(/}$/, ",}")}`;
    const files = [write("b.json", Buffer.from(commented, "utf16le")), write("a.json", CFG)];
    const { stdout, stderr } = await pixelwire(["import", ...files, "--out", out]);
    assert.match(stdout, /^Carried over:\n[^]*Preset 5: Scenes[^]*Wrote/, stderr);
    const simulator = await startSimulator({ engine });
    context.after(simulator.stop);
    assert.equal((await simulator.request("PUT", "/api/backup", readFileSync(out))).status, 200);
    await simulator.request("POST", "/json/state", { ps: 5 });
    await until(async () => (await simulator.get("/api/frame")).outputs[0].pixels === "ff0000ff00000000ff");
    assert.equal((await simulator.get("/api/state")).scene, "Küche");
  });
});

test("--from reads a running WLED, and changes nothing there", async (context) => {
  const { host, asked } = await mockWled(context, {
    "/json/info": { brand: "WLED", arch: "ESP32-C3", cpalcount: 1, maps: [{ id: 2 }] },
    "/json/cfg": CFG,
    "/presets.json": PRESETS,
    "/ledmap2.json": { map: [2, 1, 0] },
    "/palette1.json": { palette: [0, "ff0000", 255, "0000ff"] },
    "/json/state": { on: false, bri: 77, ps: -1, pl: -1, seg: [seg(0, 0, 3, BLUE)] },
  });
  const { stdout, stderr } = await pixelwire(["import", "--from", host, "--out", out]);
  assert.match(stdout, /Not carried over:[^]*ledmap2.json/, stderr);
  const [config, state, palette, scene] = entries();
  assert.deepEqual(
    [
      config.value.board,
      state.value.on,
      state.value.brightness,
      state.value.segments[0].controls,
      palette.name,
      scene.id,
    ],
    ["esp32c3", false, 77, { color: "0000ff" }, "Custom 1", 5],
  );
  assert.deepEqual(
    asked.filter((line) => !line.startsWith("GET ")),
    [],
  );
});

test("a refusal names the cause, and writes nothing", async (context) => {
  const cfgFile = write("cfg.json", CFG);
  const other = join(folder, "other.json");
  for (const [args, message] of [
    [[], /Name WLED's files/],
    [[cfgFile, "--from", "127.0.0.1:1"], /or else give --from/],
    [[cfgFile, write("second.json", CFG)], /second.json is a cfg.json, and so is another/],
    [[write("ours.json", { format: "pixelwire-backup" })], /pixelwire restore/],
    [[write("points.json", [[0, 1]])], /pixelwire map/],
    [
      [write("numbered.json", { 0: [52, -66, 214] })],
      /numbered.json is not one of WLED's files. Give cfg.json/,
    ],
    [[write("tree.xmodel", "<custommodel/>")], /xLights model/],
    [[write("cut.json", '{"vid": 1, "hw": {')], /cut.json/],
    [Array(201).fill(cfgFile), /up to 200 files/],
    [["--from", (await mockWled(context, {})).host], /does not answer as a WLED does/],
    [["--from", (await mockWled(context, { "/json/info": { brand: "WLED" } })).host], /PIN/],
  ]) {
    const { status, stderr } = await pixelwire(["import", ...args, "--out", other]);
    assert.deepEqual([status, existsSync(other)], [1, false]);
    assert.match(stderr, message);
  }
  assert.match((await pixelwire(["import", cfgFile, "--out", cfgFile])).stderr, /would overwrite/);
  assert.match((await pixelwire(["power", "--config", cfgFile])).stderr, /WLED's cfg.json.*pixelwire import/);
});
