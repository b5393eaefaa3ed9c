import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { CHIPS } from "../../modules/chips/catalog";
import { frameMicros, wireTiming } from "../../modules/strip/output";
import { missing, scratch } from "../support/programs";
import { seeded } from "../support/random";
import { DATASHEETS, SK6812_RGBW } from "./datasheets";
import { output, runsOf, send } from "./rig";

const random = seeded(2);
const AT_800_KHZ = Object.keys(DATASHEETS).filter(
  (id) => id !== "ws2811-400k" && DATASHEETS[id].order.length === 3,
);
const bitsOf = (bytes) =>
  [...bytes].flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (byte >> bit) & 1));
const marginOf = (nanos, [least, most]) => Math.min(nanos - least, most - nanos);

/** The least margin of any pulse in two frames, and the low that follows each frame's last high. */
function measure(settings, sheet = DATASHEETS[settings.chip]) {
  const frames = [random.bytes(12), random.bytes(12)];
  const [, ...runs] = runsOf(
    send(
      [output({ ...settings, pixels: 12 / sheet.order.length })],
      frames.map((bytes) => [bytes]),
    ).vcd,
  );
  const bits = frames.flatMap(bitsOf);
  assert.equal(runs.length, 2 * bits.length);
  const [margins, gaps] = [[], []];
  bits.forEach((bit, at) => {
    const [[, high], [, low]] = runs.slice(2 * at);
    margins.push(marginOf(high, bit ? sheet.t1h : sheet.t0h));
    if (at % 96 === 95) gaps.push(low);
    else margins.push(marginOf(low, bit ? sheet.t1l : sheet.t0l), marginOf(high + low, sheet.period));
  });
  return { margin: Math.min(...margins), gaps };
}

test("the catalog has the chips of the datasheets, with their windows and orders", () => {
  assert.deepEqual(
    CHIPS.map(({ id }) => id),
    Object.keys(DATASHEETS),
  );
  for (const { id, windows, resetMicros, order } of CHIPS) {
    const sheet = DATASHEETS[id];
    for (const pulse of ["t0h", "t0l", "t1h", "t1l"]) assert.deepEqual(windows[pulse], sheet[pulse], id);
    assert.deepEqual(
      [resetMicros, order, output({ chip: id }).order],
      [sheet.resetMicros, sheet.order, sheet.order],
    );
  }
});

for (const [chip, { margin, resetMicros }] of Object.entries(DATASHEETS))
  test(`${chip}: standard pulses are ${margin} ns inside the windows, fast ones 25, and the gap is 10 % over`, () => {
    const [standard, fast] = [measure({ chip }), measure({ chip, timing: "fast" })];
    assert.ok(standard.margin >= margin, `${standard.margin} ns`);
    assert.ok(fast.margin >= 25 && fast.margin < 50, `${fast.margin} ns`);
    for (const gap of [...standard.gaps, ...fast.gaps]) {
      const over = gap - resetMicros * 1100;
      assert.ok(over > 0 && over <= 2000, `${gap} ns`);
    }
  });

test("the timing for today's WS2811 and WS2812B suits the old parts too", () => {
  assert.ok(measure({ chip: "ws2811-v2" }, DATASHEETS.ws2811).margin >= 50);
  // No low after a 1 is inside both of the WS2812B's datasheets, and a chip does not measure it.
  assert.ok(measure({ chip: "ws2812b-v5" }, { ...DATASHEETS.ws2812b, t1l: [300, 5000] }).margin >= 25);
});

test("1,024 pixels go out at 30 frames a second on every RGB chip at 800 kHz, and at 40 on a fast WS2812B", () => {
  const rates = (settings) =>
    [0, 255].map((byte) => {
      const strip = output({ pixels: 1024, ...settings });
      const { millis } = send([strip], [[new Uint8Array(3072).fill(byte)]]);
      assert.ok(millis * 1000 <= frameMicros(strip) + 1e-6);
      return 1000 / millis;
    });
  for (const chip of AT_800_KHZ) assert.ok(Math.min(...rates({ chip })) >= 30, chip);
  assert.ok(Math.min(...rates({ chip: "ws2812b", timing: "fast" })) >= 40);
});

test("a longer gap is sent as asked, even beyond what one RMT symbol holds", () => {
  for (const resetMicros of [300, 1638, 1639, 40_000, 100_000]) {
    const over =
      runsOf(send([output({ resetMicros })], [[Array(12).fill(0)]]).vcd).at(-1)[1] - 850 - resetMicros * 1000;
    assert.ok(over >= 0 && over < resetMicros, `${resetMicros} µs is ${over} ns over`);
  }
});

test("invert turns over the bits, the gap and the idle level", () => {
  const frames = [[random.bytes(12)], [random.bytes(12)]];
  const [plain, inverted] = [false, true].map((invert) => send([output({ invert })], frames));
  assert.deepEqual(
    runsOf(inverted.vcd),
    runsOf(plain.vcd).map(([level, nanos]) => [1 - level, nanos]),
  );
  assert.equal(runsOf(inverted.vcd)[0][0], 1);
  assert.deepEqual(inverted.shown, plain.shown);
});

test("a clone gets its own timings and 32 bits a pixel", () => {
  const { vcd, shown, faults } = send([output({ chip: SK6812_RGBW, pixels: 1 })], [[[0x80, 0, 250, 10]]]);
  const lengths = runsOf(vcd).map(([, nanos]) => nanos);
  assert.deepEqual(
    [lengths.length, ...lengths.slice(1, 5), lengths.at(-1)],
    [65, 600, 600, 300, 900, 88_900],
  );
  assert.deepEqual({ shown, faults }, { shown: [[10, 138, 255]], faults: [] });
});

test("a VCD has a wire for each output; they start together, and it ends after the longest gap", () => {
  const outputs = [output({ pixels: 1 }), output({ chip: "ws2815", pixels: 2 })];
  const frame = [Array(3).fill(0), Array(6).fill(0)];
  const { vcd } = send(outputs, [frame, frame], { uptimeMillis: 2 ** 32 });
  assert.match(vcd, /\$timescale 1 ns \$end/);
  for (const name of ["out0", "out1"]) assert.deepEqual(runsOf(vcd, name)[0], [0, 330_000]);
  assert.ok(vcd.endsWith(`#${330_000 + 2 * (48 * 1250 + 330_000)}\n`));
});

test(
  "sigrok's decoder reads back the colours sent to each chip that it can read",
  { skip: missing("sigrok-cli") },
  () => {
    const file = join(scratch(), "capture.vcd");
    for (const timing of ["standard", "fast"]) {
      // The decoder takes a bit for a 1 only if it is high for more than half its time, which no chip goes by.
      const outputs = AT_800_KHZ.map((chip) => output({ chip, timing })).filter(
        (each) => wireTiming(each).t1h > wireTiming(each).t1l,
      );
      assert.ok(outputs.length >= 7);
      const frames = [1, 2].map(() => outputs.map(() => random.bytes(12)));
      writeFileSync(file, send(outputs, frames).vcd);
      const decoders = outputs.flatMap((_, index) => ["-P", `rgb_led_ws281x:din=out${index}`]);
      const text = execFileSync(
        "sigrok-cli",
        ["-I", "vcd:downsample=25", "-i", file, ...decoders, "-A", "rgb_led_ws281x=rgb"],
        { encoding: "utf8" },
      );
      outputs.forEach(({ chip }, index) => {
        const read = [...text.matchAll(new RegExp(`ws281x-${index + 1}: #(\\w{6})`, "g"))].map(
          ([, color]) => color,
        );
        const wire = frames.flatMap((frame) => Buffer.from(frame[index]).toString("hex").match(/.{6}/g));
        // The decoder takes every chip for GRB.
        assert.deepEqual(
          read,
          wire.map((grb) => grb.slice(2, 4) + grb.slice(0, 2) + grb.slice(4)),
          `${chip}, ${timing}`,
        );
      });
    }
  },
);
