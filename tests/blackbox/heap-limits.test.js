// The XS build has a board's heap and cannot grow it, so running out shows here as a crash.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, describe, test } from "node:test";
import { MAX_PACKAGE_BYTES } from "../../modules/library/package";
import { xsEngineLack } from "../../tools/sdk/sdk";
import { colorPackage } from "../support/device.js";
import { startSimulator } from "../support/simulator.js";

describe("within a board's heap, on xs", { skip: xsEngineLack() ?? false }, () => {
  let device;
  let pattern;
  before(async () => {
    pattern = await colorPackage(1, 0, 0);
    device = await startSimulator({
      engine: "xs",
      config: { outputs: [{ pin: 4, chip: "ws2812b", pixels: 8 }] },
    });
  });
  after(() => device.stop());
  afterEach(() => assert.doesNotMatch(device.output(), /crash|fail|cut short/));

  const ok = async (...args) => {
    const response = await device.request(...args);
    assert.equal(response.status, 200, response.text);
    return response;
  };

  test("the largest pattern goes in, out, and through a backup", async () => {
    const line = '// é€😀 "a\\b"\t\n';
    const lines = Math.floor((MAX_PACKAGE_BYTES - 1000) / (Buffer.byteLength(JSON.stringify(line)) - 2));
    const large = { ...pattern, source: line.repeat(lines) };
    await ok("PUT", "/api/patterns/large?play", large);
    const backup = await ok("GET", "/api/backup");
    await ok("DELETE", "/api/patterns/large");
    await ok("PUT", "/api/backup", Buffer.from(`\ufeff${backup.text}`, "utf16le"));
    assert.deepEqual((await ok("GET", "/api/patterns/large")).body, large);
  });

  test("bodies that are large once parsed are refused without a crash", async () => {
    const many = (length, make) => Array.from({ length }, (_, at) => make(at));
    const keyed = (length, make) => Object.fromEntries(many(length, (at) => [`key${at}`, make(at)]));
    for (const body of [
      "[".repeat(16_000),
      many(8000, () => 0),
      many(20, () => many(256, () => 0)),
      many(20, () => many(200, () => ({}))),
      many(20, () => many(200, () => [])),
      many(20, () => many(100, () => [0])),
      keyed(1000, () => ({})),
      keyed(1000, () => "é"),
      many(5, () => "€".repeat(1024)),
      many(15, () => "x".repeat(1024)),
    ])
      for (const [method, path] of [
        ["PATCH", "/api/state"],
        ["PUT", "/api/config"],
      ]) {
        const { status } = await device.request(method, path, body);
        assert.ok(status === 400 || status === 413, `${status} for ${JSON.stringify(body).slice(0, 40)}`);
      }
    await ok("GET", "/api/info");
  });

  test("a backup that Node wrote is restored, and XS writes the same one", async () => {
    const backup = readFileSync(new URL("../backup/fixtures/house-2-backup.json", import.meta.url));
    await ok("PUT", "/api/backup", backup);
    assert.deepEqual((await ok("GET", "/api/backup")).body, JSON.parse(backup));
  });
});
