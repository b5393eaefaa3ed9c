import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { boot, plainConfig, repeat, solid } from "../show/rig.js";
import { pixelwire, scratch } from "../support/programs.js";
import { sum } from "./rig.js";

const outputs = [
  { pin: 4, chip: "ws2812b", pixels: 200 },
  { pin: 13, chip: "ws2812b", pixels: 50 },
];
const lit = (config) => boot({ config: { ...plainConfig(), outputs, ...config } });
/** By the manual's table: 1 mA a pixel, and 18.3 for a channel at full. */
const milliampsOf = (pixels) => pixels.length + (sum([...Buffer.from(pixels.join(""), "hex")]) * 18.3) / 255;

test("outputs on one supply dim alike, and keep to its limit together", async () => {
  for (const maxMilliamps of [400, 2000, 10_000]) {
    const device = await lit({ maxMilliamps, dither: true, maxFps: 120 });
    device.patch({ pattern: "solid", controls: { color: "ffffff" } });
    const pixels = device.settled();
    assert.deepEqual(pixels, repeat(pixels[0], 250));
    assert.ok(
      milliampsOf(pixels) <= maxMilliamps && milliampsOf(pixels) > maxMilliamps - 120,
      `${milliampsOf(pixels)} mA`,
    );
    assert.deepEqual(
      device.info().outputs.map(({ limited }) => limited),
      [true, true],
    );
    assert.equal(device.ok("GET", "/json/info").leds.maxpwr, maxMilliamps);
  }
});

test("one output may take what the others leave, and its own limit dims them all", async () => {
  const device = await lit({ maxMilliamps: 3100 });
  device.patch({ segments: [solid("Second", "ffffff", { start: 200 })] });
  assert.equal(device.settled()[249], "ffffff");
  device.ok("PUT", "/api/config", {
    ...plainConfig(),
    maxMilliamps: 100_000,
    outputs: [outputs[0], { ...outputs[1], maxMilliamps: 1000 }],
  });
  device.patch({ segments: [solid("All", "ffffff")] });
  const pixels = device.settled();
  assert.equal(pixels[0], pixels[249]);
  assert.ok(milliampsOf(pixels.slice(200)) <= 1000 && milliampsOf(pixels.slice(200)) > 950);
});

test("the supply's limit has its range, and without it each output has its own", async () => {
  const device = await lit({ maxMilliamps: 1_000_000 });
  device.refused("PUT", "/api/config", { outputs, maxMilliamps: 1_000_001 }, /maxMilliamps .* 0 to 1000000/);
  const limitsOf = (config) =>
    device.ok("PUT", "/api/config", config).outputs.map(({ maxMilliamps }) => maxMilliamps);
  assert.deepEqual(
    [limitsOf({ outputs, maxMilliamps: 5 }), limitsOf({ outputs })],
    [
      [0, 0],
      [850, 850],
    ],
  );
});

test("power sizes the supply by its limit", async () => {
  const file = join(scratch(), "config.json");
  writeFileSync(file, JSON.stringify({ outputs, maxMilliamps: 3000 }));
  const { supplies } = JSON.parse((await pixelwire(["power", "--config", file, "--json"])).stdout);
  assert.deepEqual([supplies[0].limitedMilliamps, supplies[0].limitedAmps], [3000, 4]);
});
