import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, plainConfig, rgbw, rgbwOf } from "../show/rig.js";

const RED = { fx: 0, col: [[255, 0, 0]] };

async function asWled(config) {
  const device = await boot({ config });
  device.set = (seg) => device.ok("POST", "/json/state", { seg, v: true }).seg;
  device.lit = () =>
    device
      .settled()
      .map((color) => Number(color !== "000000"))
      .join("");
  return device;
}

test("on a matrix, startY and stopY make a rectangle, which reads back and can be put back", async () => {
  const device = await asWled(plainConfig([14], { matrix: { width: 4, height: 3 } }));
  const [seg] = device.set([{ ...RED, start: 1, stop: 3, startY: 1, stopY: 3, rY: true }]);
  assert.equal(device.lit(), "00000110011000");
  assert.deepEqual([seg.start, seg.stop, seg.startY, seg.stopY, seg.rY], [1, 3, 1, 3, true]);
  device.set([{ stop: 4 }, { ...RED, start: 12, stop: 14, startY: 0, stopY: 1 }]);
  assert.equal(device.lit(), "00000111011111");
  const before = device.state();
  device.ok("POST", "/json/state", device.ok("GET", "/json/state"));
  assert.deepEqual(device.state(), before);
  device.refused("POST", "/json/state", { seg: [{ startY: 3 }] }, /startY must be below/);
  device.ok("POST", "/json/state", { rSeg: true });
  assert.equal(device.lit(), "11111111111100");
});

test("grp, spc and of are honoured on a strip, and rows are refused there", async () => {
  const device = await asWled(plainConfig([8]));
  const [seg] = device.set({ ...RED, grp: 2, spc: 2, of: -1 });
  assert.deepEqual([device.lit(), seg.grp, seg.spc, seg.of], ["10011001", 2, 2, 7]);
  device.set({ grp: 0, spc: 0, of: 0 });
  assert.equal(device.lit(), "11111111");
  device.refused("POST", "/json/state", { seg: { startY: 0, stopY: 2 } }, /without a matrix/);
});

test("a device with white LEDs says so, and takes and reports four channels", async () => {
  const device = await asWled({ ...plainConfig(), outputs: [rgbw(1)] });
  const { lc, seglc, rgbw: hasWhite } = device.ok("GET", "/json/info").leds;
  assert.deepEqual([lc, seglc, hasWhite], [3, [3], true]);
  assert.deepEqual(device.set({ col: [[10, 20, 30, 40]] })[0].col[0], [10, 20, 30, 40]);
  assert.deepEqual((device.settled(), rgbwOf(device)), ["0a141e28"]);
  assert.match(device.board.request("GET", "/win&W=200").text, /<cl>30<\/cl><cs>.*<wv>200<\/wv>/);
  assert.deepEqual((device.settled(), rgbwOf(device)), ["0a141ec8"]);
});

test("cct plays white at that temperature, and is refused where it would tint something else", async () => {
  const device = await asWled(plainConfig());
  // WLED's scale has 1,900 K at 0, and 32 K a step.
  assert.equal(device.set({ cct: 50, col: [[255, 255, 255]] })[0].cct, 50);
  assert.deepEqual([device.state().pattern, device.state().controls], ["white", { kelvin: 3500 }]);
  device.set({ cct: 9000 });
  assert.equal(device.state().controls.kelvin, 6500);
  device.refused(
    "POST",
    "/json/state",
    { seg: { fx: "fire", cct: 10 } },
    /cct with a colour, or with the pattern fire/,
  );
  device.set({ fx: "fire", cct: 127 });
  assert.equal(device.state().pattern, "fire");
});

test("/json/cfg carries an output's skip and direction, and four channels for a stream", async () => {
  const device = await asWled(plainConfig());
  const ins = [{ start: 0, len: 5, pin: [4], type: 30, order: 0, rev: true, skip: 1 }];
  device.ok("POST", "/json/cfg", { hw: { led: { ins } }, if: { live: { port: 5568, dmx: { mode: 6 } } } });
  assert.deepEqual(device.ok("GET", "/json/cfg").hw.led.ins, ins);
  assert.equal(device.ok("GET", "/api/config").live.sacn.channelsPerPixel, 4);
});
