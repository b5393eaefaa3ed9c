import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { STORAGE_FOLDER } from "../../targets/virtual/settings";
import { inPackage } from "../../targets/node/package-paths";
import { colorSource } from "../support/device.js";
import { makeImage, signImage } from "../support/firmware-image.js";
import { pixelwire, scratch } from "../support/programs.js";
import { eachEngine, startSimulator, until } from "../support/simulator.js";

const config = { outputs: [{ pin: 4, chip: "ws2812b", pixels: 2 }] };

eachEngine("over the air", (engine) => {
  const folder = scratch();
  let device;
  before(async () => (device = await startSimulator({ engine, config, password: "crème brûlée 100%" })));
  after(() => device.stop());

  const flags = () => ["--to", `127.0.0.1:${device.port}`, "--password", device.password];
  const shows = (color) =>
    until(async () => (await device.get("/api/frame")).outputs[0].pixels === color + color);
  const file = (name, content) => {
    if (content) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const run = async (...args) => {
    const { status, stdout, stderr } = await pixelwire([...args, ...flags()]);
    assert.equal(status, 0, stderr);
    return stdout;
  };
  const refused = async (args, message) => {
    const { status, stderr } = await pixelwire(args);
    assert.equal(status, 1);
    assert.match(stderr, new RegExp(`^pixelwire: .*${message}.*\\n$`));
  };

  test("a pushed pattern lights the chips, and again after a power cut", async () => {
    const stateFile = () => readFileSync(join(device.data, STORAGE_FOLDER, "state"), "utf8");
    const source = `// Été 😀\n${colorSource(0, 1, 0)}`;
    await run("push", file("Mon Été.ts".normalize("NFD"), Buffer.from(`\ufeff${source}`, "utf16le")));
    await shows("00ff00");
    await until(() => stateFile().includes("Mon Été"));
    await device.cutPower();
    device = await startSimulator({ engine, data: device.data, password: device.password });
    await shows("00ff00");
    assert.equal((await device.get(`/api/patterns/${encodeURIComponent("MON ÉTÉ")}`)).source, source);
  });

  test("--watch waits for an imported file, outlives a mistake, and sees a file that is replaced", async () => {
    const entry = `import { level } from "./parts/level";\n${colorSource("level", 0, 1)}`;
    const child = spawn(process.execPath, [
      inPackage("bin/pixelwire.js"),
      "push",
      file("live.ts", entry),
      "--watch",
      ...flags(),
    ]);
    let errors = "";
    child.stderr.on("data", (text) => (errors += text));
    try {
      await until(() => errors.includes("no file parts/level.ts"));
      mkdirSync(file("parts"));
      file("parts/level.ts", "export const level = 0;");
      await shows("0000ff");
      file("parts/level.ts", "export const level = ;");
      await until(() => errors.includes("level.ts:1"));
      renameSync(file("draft", "export const level = 1;"), file("parts/level.ts"));
      await shows("ff00ff");
    } finally {
      child.kill();
    }
  });

  test("a backup brings back what was deleted", async () => {
    await run("backup", file("porch.json"));
    await device.request("DELETE", "/api/patterns/live");
    await run("restore", file("porch.json"));
    await shows("ff00ff");
  });

  test("a signed update is confirmed, and keeps the data", async () => {
    const [key, image] = [file("owner.pem"), file("image.bin", makeImage({ segments: [50_000, 20_000] }))];
    await run("key", "make", key);
    assert.equal(statSync(key).mode & 0o077, 0);
    await run("key", "install", `${key}.pub`);
    await refused(["update", image, ...flags()], "only signed firmware");
    const signed = signImage(readFileSync(image), readFileSync(key));
    const stranger = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey;
    const withSignature = (...parts) => Buffer.concat([signed.subarray(0, -64), ...parts]);
    const [r, s] = [signed.subarray(-64, -32), signed.subarray(-32)];
    for (const forged of [
      signImage(readFileSync(image), stranger),
      Buffer.concat([makeImage(), signed.subarray(-68)]),
      ...[0, 255].flatMap((byte) => [
        withSignature(r, Buffer.alloc(32, byte)),
        withSignature(Buffer.alloc(64, byte)),
      ]),
      withSignature(s, r),
    ])
      assert.match(
        (await device.request("PUT", "/api/firmware", forged)).body.error,
        /not from this device's key/,
      );
    assert.match(await run("update", image, "--key", key), /100% .*\(2\.0\.0\) is running, and confirmed/s);
    assert.equal((await device.get("/api/firmware")).slot, 1);
    assert.deepEqual((await device.get("/api/info")).lastReset, { reason: "restart" });
    await shows("ff00ff");
    await run("key", "remove", key);
    await refused(["update", file("s3.bin", makeImage({ chip: "esp32s3" })), ...flags()], "for an ESP32-S3");
  });

  if (engine === "node")
    test("each mistake gets one line that names the way out", async () => {
      const [to, address] = flags();
      await refused(["backup", file("porch.json"), to, address], "PIXELWIRE_PASSWORD");
      await refused(["backup", file("porch.json"), to, "a b"], "host or host:port");
      await refused(["key", "make", file("owner.pem")], "exists");
      await run("password", "--new", "another password");
      await refused(["restore", file("porch.json"), ...flags()], "password is wrong");
      await device.stop();
      await refused(["push", file("live.ts"), ...flags()], "nothing is listening");
    });
});
