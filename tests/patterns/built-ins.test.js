import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PALETTES } from "../../modules/engine/palettes";
import { inspectProgram } from "../../modules/engine/program";
import { loadCore } from "../../targets/node/core";
import { builtInProgram, listBuiltIns } from "../../tools/built-ins";
import { every, film } from "../../tools/gallery/film";
import { inPackage } from "../../targets/node/package-paths";
import { seeded } from "../support/random.js";

const core = await loadCore();
const names = listBuiltIns().map(({ name }) => name);
const STILL = [
  "solid",
  "white",
  "gradient",
  "downlights",
  "stripes",
  "test-order",
  "test-count",
  "test-digits",
];
const STRIP = { width: 60, height: 1 };
const MATRIX = { width: 16, height: 16 };
const DAY_MILLIS = 86_400_000;

const hexFrames = (name, take) =>
  film(core, builtInProgram(name), take).map((frame) => Buffer.from(frame).toString("hex"));
const sample = (name, shape, controls) =>
  hexFrames(name, { ...shape, controls, millis: every(170, 40) }).join();

function extremes(control) {
  if (control.kind === "slider") return [control.min, control.max];
  return { toggle: [false, true], color: ["ff0000", "0000ff"], palette: ["fire", "ice"] }[control.kind];
}

test("there are forty or more patterns and twenty or more palettes, all different and all in the gallery", () => {
  assert.ok(names.length >= 40 && Object.keys(PALETTES).length >= 20);
  assert.equal(new Set(names.map((name) => sample(name, STRIP))).size, names.length);
  assert.equal(new Set(Object.values(PALETTES).map(String)).size, Object.keys(PALETTES).length);
  const gallery = readFileSync(inPackage("docs/gallery.md"), "utf8");
  for (const name of [...names, ...Object.keys(PALETTES).map((each) => `palette-${each}`)])
    assert.ok(gallery.includes(`(gallery/${name}.png)`), `${name} is not in the gallery`);
});

const scattered = core.pw_alloc(256 * 6);
core.write(scattered, seeded(1).bytes(256 * 6));

for (const name of names) {
  const program = builtInProgram(name);

  test(`${name} lights a strip, a matrix and a 3D map, and ${STILL.includes(name) ? "is still" : "moves, also after 100 days"}`, () => {
    const aged = [...every(DAY_MILLIS / 2, 200), ...every(20, 40, 100 * DAY_MILLIS)];
    for (const shape of [STRIP, MATRIX, { ...MATRIX, coordinates: scattered }]) {
      const frames = film(core, program, { ...shape, millis: every(230, 20) });
      assert.ok(
        frames.some((frame) => Math.max(...frame) > 100),
        "it is dark",
      );
      assert.equal(new Set(frames.map(String)).size > 10, !STILL.includes(name));
    }
    assert.equal(
      new Set(hexFrames(name, { ...STRIP, millis: aged }).slice(-40)).size > 10,
      !STILL.includes(name),
    );
  });

  test(`${name} runs at any size, and each of its controls does something`, () => {
    for (const [width, height] of [
      [1, 1],
      [2, 1],
      [1, 9],
      [2, 2],
      [16_384, 1],
      [128, 128],
    ])
      film(core, program, { width, height, millis: [0, 700] });
    for (const control of inspectProgram(core, program)) {
      const [low, high] = extremes(control).map((value) =>
        [STRIP, MATRIX].map((shape) => sample(name, shape, { [control.name]: value })).join(),
      );
      assert.ok(low !== high, `${control.name} changes nothing`);
    }
  });
}

const first = (name, width, controls) =>
  hexFrames(name, { width, height: 1, controls, millis: [0] })[0].match(/.{6}/g);
const [RED, GREEN, BLUE, WHITE, BLACK] = ["ff0000", "00ff00", "0000ff", "ffffff", "000000"];

test("the test patterns show what a person is asked to count", () => {
  assert.deepEqual(first("test-order", 8), [RED, GREEN, GREEN, BLUE, BLUE, BLUE, BLACK, RED]);
  assert.deepEqual(first("test-order", 2, { channel: 1 }), [GREEN, GREEN]);
  const counted = first("test-count", 103, { pixels: 102 });
  assert.deepEqual(
    [9, 19, 99, 101, 102].map((at) => counted[at]),
    [BLUE, BLUE, RED, WHITE, BLACK],
  );
  // 27 is 123 in base 4.
  assert.deepEqual(
    [3, 2, 1, 0].map((digit) => first("test-digits", 28, { digit })[27]),
    [RED, GREEN, BLUE, WHITE],
  );
});

test("a timed sunrise starts dark, takes its minutes, and stays", () => {
  const frames = film(core, builtInProgram("sunrise"), {
    width: 1,
    height: 1,
    controls: { minutes: 30 },
    millis: every(100, 40_000),
  });
  const light = (minutes) => frames[minutes * 600].reduce((sum, level) => sum + level);
  assert.ok(light(0) < 60 && light(0) < light(15) && light(15) < light(29) && light(29) < light(31));
  assert.equal(light(31), light(66));
});
