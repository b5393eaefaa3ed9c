import assert from "node:assert/strict";
import { test } from "node:test";
import { seeded } from "../support/random.js";
import { RGBW_CLONE, rig, sum, WHITE } from "./rig.js";

const RED = [255, 0, 0];

/** Milliamps from the bytes on the wire, by the chips' published or measured figures. */
function drawn(bytes, { idle, channel, channels = 3, inSeries }) {
  let steps = 0;
  for (let at = 0; at < bytes.length; at += channels) {
    const pixel = bytes.slice(at, at + channels);
    steps += inSeries ? Math.max(...pixel) : sum(pixel);
  }
  return (bytes.length / channels) * idle + (steps * channel) / 255;
}

const WS2812B = { chip: "ws2812b", idle: 1, channel: 55 / 3 };
const MODELS = [
  WS2812B,
  { chip: "ws2811", idle: 1, channel: 18.5 },
  { chip: "ws2815b", idle: 2, channel: 10, inSeries: true },
  { chip: RGBW_CLONE, idle: 1, channel: 20, channels: 4 },
  { chip: { ...RGBW_CLONE, inSeries: true }, idle: 1, channel: 20, channels: 4, inSeries: true },
];

test("300 WS2815 pixels draw about 4 A at red and at white, and a limit dims both alike", () => {
  const free = rig({ chip: "ws2815", pixels: 300 });
  const limited = rig({ chip: "ws2815", pixels: 300, maxMilliamps: 2000 });
  const [red, white] = [RED, WHITE].map((color) => {
    free.send([color]);
    return { milliamps: free.milliamps(), level: limited.send([color])[0] };
  });
  assert.deepEqual(red, white);
  assert.ok(Math.abs(red.milliamps - 4040) < 40, `${red.milliamps} mA`);
  assert.ok(red.level > 90 && red.level < 128, `level ${red.level}`);
});

test("a 5 V pixel's current is the sum of its channels", () => {
  const { send, milliamps, isLimited } = rig({ pixels: 300 });
  const estimates = [[0, 0, 0], RED, WHITE].map((color) => send([color]) && milliamps());
  assert.deepEqual(estimates, [300, 300 + 5500, 300 + 16_500]);
  assert.equal(isLimited(), false);
});

for (const dither of [false, true])
  test(`144 white pixels hold steady within 2,000 mA from the first frame, ${dither ? "with" : "without"} dither`, () => {
    const { send, milliamps, isLimited } = rig({ pixels: 144, maxMilliamps: 2000 }, { gamma: 2.2, dither });
    const first = send([WHITE]);
    assert.ok(drawn(first, WS2812B) <= 2000 && drawn(first, WS2812B) > 1900);
    for (let frame = 1; frame < 100; frame++) assert.deepEqual(send([WHITE]), first);
    assert.ok(isLimited() && milliamps() <= 2000);
  });

test("a frame within the limit is untouched, straight after one that was dimmed", () => {
  const { send, isLimited } = rig({ pixels: 60, maxMilliamps: 850 });
  send([WHITE]);
  assert.deepEqual(send([[100, 0, 0]]).slice(0, 3), [100, 0, 0]);
  assert.equal(isLimited(), false);
  assert.deepEqual(rig({ pixels: 10, maxMilliamps: 560 }).send([WHITE]).slice(0, 3), WHITE);
});

test("the bytes on the wire keep to the limit, whatever the picture, chip and settings", () => {
  const random = seeded(4);
  for (let round = 0; round < 600; round++) {
    const model = random.pick(MODELS);
    const pixels = random.integer(1, 200);
    const faintest = Math.ceil(pixels * (model.idle + (3 * model.channel) / 255));
    const maxMilliamps = faintest + Math.floor(random.next() ** 4 * pixels * 40);
    const whiteBalance = random.pick([WHITE, [255, random.integer(0, 255), random.integer(0, 255)]]);
    const settings = { gamma: random.pick([1, 2.2]), dither: random.next() < 0.5, whiteBalance };
    const { send } = rig({ chip: model.chip, order: undefined, pixels, maxMilliamps }, settings);
    const colors = Array.from({ length: random.pick([1, 2, 50]) }, () => [...random.bytes(3)]);
    for (let frame = 0; frame < 4; frame++) {
      const milliamps = drawn(send(colors, random.integer(1, 255), frame === 3), model);
      assert.ok(milliamps <= maxMilliamps + 1e-6, `round ${round}: ${milliamps} mA of ${maxMilliamps}`);
    }
  }
});

test("where the idle current alone is past the limit, the strip glows and the estimate says so", () => {
  const { send, milliamps, isLimited } = rig({ pixels: 4096, maxMilliamps: 850 });
  assert.deepEqual(new Set(send([WHITE])), new Set([1]));
  assert.equal(milliamps(), Math.round(4096 + (4096 * 55) / 255));
  assert.ok(isLimited());
});
