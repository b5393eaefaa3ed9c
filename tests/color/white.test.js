import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, plainConfig, repeat, rgbw, rgbwOf, solid } from "../show/rig.js";
import { rig, sum } from "./rig.js";

const RGBW = { chip: "sk6812-rgbw", order: "RGBW" };
const lit = (outputs, more) => boot({ config: { ...plainConfig(), outputs, ...more } });

function show(device, patch) {
  device.patch(patch);
  device.settled();
  return rgbwOf(device);
}

test("white is derived by the output's rule", () => {
  const sent = (white) => rig({ ...RGBW, white }).send([[200, 120, 40]]);
  assert.deepEqual(sent(undefined), [160, 80, 0, 40]);
  assert.deepEqual(sent("Brighter"), [200, 120, 40, 40]);
  assert.deepEqual(sent("none"), [200, 120, 40, 0]);
});

test("warm white LEDs alone give a white of their own temperature, and colour makes up a colder one", () => {
  // A glowing body at 3,000 K is ffb46b on a screen, by Mitchell Charity's table.
  const warm = rig({ ...RGBW, whiteKelvin: 3000 }, { gamma: 2.2 });
  const [red, green, blue, white] = warm.send([[0xff, 0xb4, 0x6b]]);
  assert.ok(white >= 252 && red + green + blue <= 4, String([red, green, blue, white]));
  const light = (level) => 255 * (level / 255) ** 2.2;
  const made = warm.send([[255, 255, 255]]);
  [0, 255 - light(0xb4), 255 - light(0x6b), 255].forEach((wanted, at) =>
    assert.ok(Math.abs(made[at] - wanted) <= 1, String(made)),
  );
  for (const whiteKelvin of [2000, 10_000])
    assert.equal(rig({ ...RGBW, whiteKelvin }).send([[255, 255, 255]])[3], 255);
  for (const whiteKelvin of [1999, 10_001])
    assert.throws(() => rig({ ...RGBW, whiteKelvin }), /whiteKelvin .* 2000 to 10000/);
});

test("a colour with a white of its own goes out as it is, whatever it is", async () => {
  const device = await lit([rgbw(2)]);
  for (const color of ["0a141e28", "000000ff", "ffffffff", "ff0000ff", "00000001", "c86400c8"]) {
    assert.deepEqual(show(device, { pattern: "solid", controls: { color } }), repeat(color, 2));
    assert.equal(device.state().controls.color, color);
  }
  assert.deepEqual(show(device, { controls: { color: "FFFFFF00" } }), repeat("000000ff", 2));
  device.refused("PATCH", "/api/state", { controls: { color: "ffffff0" } }, /eight with white/);
});

test("each of a pattern's colours keeps its own white, and dims with it", async () => {
  const device = await lit([rgbw(3)]);
  await device.push(
    "three",
    `import { colorPicker, scaleColor } from "pixelwire/pattern";
    export const one = colorPicker("000000"), other = colorPicker("000000");
    export function pixel({ index }: Pixel): Color {
      return index === 0 ? one.value : index === 1 ? other.value : scaleColor(other.value, 0.5);
    }`,
  );
  const segments = [{ pattern: "three", controls: { one: "ff000080", other: "000000c8" } }];
  assert.deepEqual(show(device, { segments }), ["ff000080", "000000c8", "00000064"]);
  assert.deepEqual(show(device, { segment: { name: "Segment 1", brightness: 51 } })[1], "00000028");
});

test("a fade from derived white to the same white, set, stays steady, and leaves none behind", async () => {
  const device = await lit([rgbw(2)]);
  show(device, { pattern: "solid", controls: { color: "ffffff" } });
  device.patch({ segments: [solid("One", "000000ff", { length: 1 })], transitionMillis: 1000 });
  for (let step = 0; step < 9; step++) {
    device.wait(100);
    assert.ok(parseInt(device.pixels()[0].slice(0, 2), 16) >= 250, device.pixels()[0]);
  }
  assert.deepEqual(show(device, {}), ["000000ff", "00000000"]);
  assert.deepEqual(show(device, { segments: [solid("All", "ff0000")] }), repeat("ff000000", 2));
});

test("outputs with no white LEDs show white with the other three", async () => {
  for (const first of [rgbw(1), { pin: 4, chip: "ws2812b", pixels: 1, maxMilliamps: 0 }]) {
    const device = await lit([first, { pin: 13, chip: "ws2812b", pixels: 1, maxMilliamps: 0 }]);
    device.patch({ pattern: "solid", controls: { color: "f0100020" } });
    assert.deepEqual(device.settled(), repeat("ff3020", 2));
  }
});

test("the limit counts all four channels", async () => {
  const device = await lit([rgbw(100, { maxMilliamps: 5000 })], { dither: true });
  const bytes = Buffer.from(
    show(device, { pattern: "solid", controls: { color: "ffffffff" } }).join(""),
    "hex",
  );
  const milliamps = 100 + (sum([...bytes]) * 18.3) / 255;
  assert.ok(milliamps <= 5000 && milliamps > 4900, `${milliamps} mA`);
});
