import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { CHIPS } from "../../modules/chips/catalog";
import { defineStrip } from "../../targets/driver/strip-class";
import { inPackage } from "../../targets/node/package-paths";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";
import { ORDERS, SK6812_RGBW } from "../wire/datasheets";
import { core } from "../wire/rig";

/** `sent` is the wire bytes of each frame, with the time at which it started. */
function setUp(options) {
  const clock = new VirtualClock();
  const sent = [];
  const faults = { left: 0 };
  function open(output, _, onSent) {
    const group = new VirtualOutputs(core, clock).open([output], onSent);
    for (const name of ["send", "sendInTurn"]) {
      const start = group[name].bind(group);
      group[name] = () => {
        if (faults.left-- > 0) throw new Error("The RMT driver has failed.");
        sent.push({
          micros: Math.round(clock.now() * 1000),
          bytes: [...core.read(group.backBuffer(0), output.pixels * output.order.length)],
        });
        start();
      };
    }
    return group;
  }
  const Strip = defineStrip({ core, open, after: (millis, callback) => clock.after(millis, callback) });
  const strip = new Strip({ pin: 4, chip: "ws2812b", pixels: 1, ...options });
  return { strip, clock, sent, faults, wire: () => sent.map(({ bytes }) => bytes) };
}

const pixel = (...levels) => Uint8Array.from(levels);

test("(1, 2, 3) goes out right in each of the six orders, and reads back", () => {
  for (const [order, bytes] of Object.entries(ORDERS)) {
    const { strip, clock, wire } = setUp({ order });
    strip.write(pixel(1, 2, 3));
    clock.advance(1);
    assert.deepEqual([wire(), [...new Uint8Array(strip.read())]], [[bytes], [1, 2, 3]]);
  }
});

test("brightness, a white channel and inverted levels", () => {
  const { strip, wire } = setUp({ chip: SK6812_RGBW, invertLevels: true });
  strip.configure({ brightness: 127 });
  strip.write(new DataView(pixel(9, 10, 20, 30, 200).buffer, 1));
  assert.deepEqual(wire(), [[245, 250, 240, 155]]);
});

test("an app that writes when invited keeps the wire full, a frame ahead", () => {
  let drawn = 0;
  const onWritable = function () {
    this.write(pixel(0, 0, this.target.first + drawn++).buffer);
  };
  const { clock, sent } = setUp({ onWritable, target: { first: 7 } });
  assert.equal(drawn, 0);
  clock.advance(0.2);
  assert.deepEqual(
    sent,
    [0, 85, 170].map((micros, at) => ({ micros, bytes: [0, 0, 7 + at] })),
  );
  assert.equal(drawn, 4);
});

test("a frame written while one is waiting replaces it, and closing sends the last", () => {
  const before = core.pw_allocated_bytes();
  const { strip, clock, wire } = setUp({ onWritable: () => assert.fail("invited after closing") });
  for (const blue of [1, 2, 3]) strip.write(pixel(0, 0, blue));
  strip.close();
  strip.close();
  clock.advance(1);
  assert.deepEqual(
    wire().map((bytes) => bytes[2]),
    [1, 3],
  );
  assert.equal(core.pw_allocated_bytes(), before);
  assert.throws(() => strip.write(pixel(0, 0, 0)), /closed/);
});

test("a frame that cannot be sent is reported, and the strip goes on", () => {
  const errors = [];
  const onWritable = function () {
    this.write(pixel(1, 1, 1));
  };
  const { clock, sent, faults } = setUp({ onWritable, onError: (error) => errors.push(error.message) });
  clock.advance(0.01);
  faults.left = 2;
  clock.advance(0.2);
  assert.deepEqual([errors.length, sent.length], [2, 3]);
});

test("wrong options and frames are refused by name", () => {
  assert.throws(() => setUp({ length: 3 }), /unknown key "length"/);
  assert.throws(() => setUp({ maxMilliamps: 500 }), /no current limit/);
  assert.throws(() => setUp({ format: "number" }), /only format/);
  const { strip, sent } = setUp();
  assert.throws(() => strip.write(pixel(1, 2, 3, 4)), /is 3 bytes, not 4/);
  assert.throws(() => strip.write([1, 2, 3]), /is a buffer/);
  assert.throws(() => strip.configure({ brightness: 256 }), /0 to 255/);
  assert.deepEqual(sent, []);
});

test("the types name every chip", () => {
  const [, union] = /type ChipId =([^;]+);/.exec(
    readFileSync(inPackage("targets/driver/strip.d.ts"), "utf8"),
  );
  assert.deepEqual(
    union.match(/[\w-]+/g),
    CHIPS.map(({ id }) => id),
  );
});
