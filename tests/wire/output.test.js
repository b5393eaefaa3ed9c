import assert from "node:assert/strict";
import { test } from "node:test";
import { InputError } from "../../modules/text/errors";
import { chipOf, readOutput, wireTiming } from "../../modules/strip/output";
import { seeded } from "../support/random";
import { SK6812_RGBW } from "./datasheets";
import { output, send } from "./rig";

const clone = (changes) => ({ chip: { ...SK6812_RGBW, ...changes } });

function refuses(settings, message) {
  assert.throws(
    () => output(settings),
    (error) => error instanceof InputError && (assert.match(error.message, message), true),
  );
}

test("an output gets its defaults, in any letter case, and reads back unchanged", () => {
  const read = readOutput({ PIN: 4, Chip: " WS2815B", pixels: 60, order: "bgr" }, "output");
  assert.deepEqual(read, {
    pin: 4,
    chip: "ws2815b",
    pixels: 60,
    order: "BGR",
    timing: "standard",
    resetMicros: 0,
    invert: false,
    invertLevels: false,
    maxMilliamps: 850,
  });
  for (const each of [read, output(clone())])
    assert.deepEqual(readOutput(JSON.parse(JSON.stringify(each)), "output"), each);
});

test("an output takes 1 to 4,096 pixels", () => {
  assert.deepEqual(
    [1, 4096].map((pixels) => output({ pixels }).pixels),
    [1, 4096],
  );
  for (const pixels of [0, 4097, 1.5, "60", undefined])
    refuses({ pixels }, /output\.pixels .*from 1 to 4096/);
});

test("a wrong chip, key or order is named, with what to write", () => {
  refuses({ chip: "ws2812" }, /Did you mean "ws2812b"/);
  refuses({ chip: undefined }, /output\.chip is missing/);
  refuses({ pixel: 3 }, /Did you mean "pixels"/);
  refuses({ order: "GGB" }, /R, G and B in some order/);
  refuses({ order: "GRBW" }, /describe the chip by its timings/);
  refuses({ ...clone(), order: "GRB" }, /R, G, B and W/);
});

test("resetMicros can only lengthen the gap", () => {
  const gap = (resetMicros) => wireTiming(output({ chip: "ws2815", resetMicros })).gapMicros;
  assert.deepEqual([0, 300, 331, 100_000].map(gap), [330, 330, 331, 100_000]);
  refuses({ chip: "ws2815", resetMicros: 299 }, /can only lengthen.*300 µs/);
  refuses({ resetMicros: 100_001 }, /to 100000/);
});

test("a clone has three or four channels, by its order", () => {
  assert.deepEqual(
    ["rgb", "WRGB"].map((order) => chipOf(output(clone({ order }))).channels),
    [3, 4],
  );
});

test("a timing that RMT cannot produce is refused", () => {
  refuses(clone({ t0hNanos: 0.3 }), /cannot make a pulse under 25 ns.*0\.3 µs is 300/);
  refuses(clone({ t0hNanos: 0 }), /t0hNanos must be a whole number from 25 to 5000/);
  refuses(clone({ t0lNanos: 5001 }), /t0lNanos must be a whole number from 25 to 5000/);
  refuses(clone({ t0hNanos: 312, toleranceNanos: 5 }), /steps of 25 ns, and the nearest is 300/);
  refuses(clone({ t1hNanos: 310 }), /a 1 looks like a 0/);
  refuses(clone({ t0lNanos: 175 }), /bit of 475 ns/);
  refuses({ ...clone({ t0lNanos: 200 }), timing: "fast" }, /cannot be "fast"/);
  assert.deepEqual(wireTiming(output(clone({ t0hNanos: 312, t0lNanos: 200, t1lNanos: 5000 }))), {
    t0h: 300,
    t0l: 200,
    t1h: 600,
    t1l: 5000,
    gapMicros: 88,
  });
});

test("any clone that is accepted can be driven, inside its own windows", () => {
  const random = seeded(7);
  const pulse = () => random.integer(25, random.pick([700, 5000]));
  let accepted = 0;
  for (let round = 0; round < 400; round++) {
    const t0hNanos = pulse();
    const timings = {
      t0hNanos,
      t0lNanos: pulse(),
      t1hNanos: t0hNanos + random.integer(0, 500),
      t1lNanos: pulse(),
    };
    const settings = {
      ...clone({
        ...timings,
        toleranceNanos: random.pick([0, 10, 30, 150, 1000]),
        resetMicros: random.pick([10, 80]),
        order: "RGB",
      }),
      timing: random.pick(["standard", "fast"]),
    };
    let strip;
    try {
      strip = output(settings);
    } catch (error) {
      assert.ok(error instanceof InputError);
      continue;
    }
    accepted++;
    const bytes = [...random.bytes(12)];
    const { shown, faults } = send([strip], [[bytes], [bytes]]);
    assert.deepEqual({ shown, faults }, { shown: [bytes], faults: [] }, JSON.stringify(settings));
  }
  assert.ok(accepted > 150);
});
