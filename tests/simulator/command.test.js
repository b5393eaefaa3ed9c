import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { test } from "node:test";
import { inPackage } from "../../targets/node/package-paths";
import { drawStrip } from "../../tools/simulator/terminal";
import { descendantsOf } from "../support/processes.js";
import { pixelwire, scratch } from "../support/programs.js";
import { eachEngine, startSimulator, until } from "../support/simulator.js";

const FREE_PORTS = ["--port", "0", "--ddp-port", "0", "--sacn-port", "0", "--artnet-port", "0"];

function fileOf(text) {
  const path = join(scratch(), "given.json");
  writeFileSync(path, text);
  return path;
}

/** Resolves to what it printed by the time that it gave its address. */
async function startBare(t, args, env = {}) {
  const options = {
    env: { ...process.env, PIXELWIRE_PASSWORD: "", ...env },
    stdio: ["ignore", "pipe", "ignore"],
  };
  const child = spawn(
    process.execPath,
    [inPackage("bin/pixelwire.js"), "sim", ...FREE_PORTS, ...args],
    options,
  );
  t.after(() => child.kill());
  const printed = String(await once(child.stdout, "data"));
  return { child, printed, url: /http:\S+/.exec(printed)[0] };
}

test("each mistake gets one line that names it", async (t) => {
  const tcp = createServer().listen(0, "127.0.0.1");
  const udp = createSocket("udp4").bind(0, "127.0.0.1");
  await Promise.all([tcp, udp].map((socket) => once(socket, "listening")));
  t.after(() => [tcp, udp].forEach((socket) => socket.close()));
  const cases = [
    [["--port", tcp.address().port, "--engine", "xs"], /TCP port \d+ is in use.*--port/],
    [["--ddp-port", udp.address().port], /UDP port \d+ is in use.*--ddp-port/],
    [["--config", fileOf('{"outputs":[{"pin":4,"chip":"ws2899","pixels":1}]}'), "--engine", "xs"], /ws2899/],
    [["--data", fileOf("")], /is not a folder/],
    [["--dead", "3-7"], /--dead/],
    [["--host", "porch"], /not an IPv4 address/],
    [["--engine", "xs"], /MODDABLE|Linux/, { MODDABLE: scratch() }],
  ];
  await Promise.all(
    cases.map(async ([args, expected, env]) => {
      const { status, stderr } = await pixelwire(["sim", ...FREE_PORTS, ...args], {
        env: { ...process.env, ...env },
      });
      assert.equal(status, 1, stderr);
      assert.match(stderr, expected);
      assert.match(stderr, /^pixelwire: .*\n$/);
    }),
  );
});

test("it makes a password for a new device, once", async (t) => {
  const args = ["--data", join(scratch(), "mön dossier")];
  const first = await startBare(t, args);
  const headers = { authorization: `Bearer ${/^Password: (\w{12})$/m.exec(first.printed)[1]}` };
  first.child.kill();
  await once(first.child, "close");
  const { printed, url } = await startBare(t, args);
  assert.doesNotMatch(printed, /Password/);
  assert.equal((await fetch(`${url}/api/config`, { headers })).status, 200);
  assert.equal((await fetch(`${url}/api/config`)).status, 401);
});

test("the terminal's strip fits its width and keeps a lone lit pixel", () => {
  const hex = `${"000000".repeat(7)}ff0000${"000000".repeat(8)}`;
  const cell = (color) => `\x1b[38;${color}m█`;
  assert.equal(drawStrip(hex, 2, 24), `${cell("2;255;0;0")}${cell("2;0;0;0")}\x1b[0m`);
  assert.equal(drawStrip("ff0000", 80, 8), `${cell("5;196")}\x1b[0m`);
});

eachEngine("pixelwire sim", (engine) => {
  test("takes a map, breaks pixels and captures ten frames", async (t) => {
    const capture = join(scratch(), "ten främes.vcd");
    const config = { outputs: [{ pin: 4, chip: "ws2815", pixels: 5 }] };
    const args = [
      "--map",
      fileOf('{"map":[0,1,4,3]}'),
      "--dead",
      "1",
      "--capture",
      capture,
      "--freeze",
      2000,
    ];
    const device = await startSimulator({ engine, config, args, data: join(scratch(), "mön dossier") });
    t.after(device.stop);
    const [{ pixels }] = (await device.get("/api/frame")).outputs;
    assert.deepEqual(
      pixels.match(/.{6}/g).map((color) => color !== "000000"),
      [true, false, false, true, true],
    );
    assert.equal(readFileSync(capture, "utf8").match(/^1\S$/gm).length, 10 * 5 * 24);
  });

  test(
    "leaves no process and no file behind when it is killed",
    { skip: !existsSync("/proc/self") },
    async (t) => {
      const temporary = scratch();
      const { child } = await startBare(t, ["--engine", engine], { TMPDIR: temporary });
      const family = descendantsOf(child.pid);
      assert.ok(family.length > 0 && readdirSync(temporary).length > 0);
      child.kill("SIGKILL");
      await until(() => family.every((each) => !each.isRunning()) && readdirSync(temporary).length === 0);
    },
  );
});
