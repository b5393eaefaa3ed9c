// The plain-JavaScript module defines what patterns mean, so its values are checked against figures worked out apart.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as built from "../../dist/pattern/index.js";
import * as source from "../../language/api/index";

const {
  addColors,
  clamp,
  fract,
  gradient,
  hash,
  hex,
  hsv,
  mod,
  noise,
  random,
  rgb,
  scaleColor,
  smoothstep,
  triangle,
  wave,
} = built;
const bytes = ({ r, g, b }) => [r, g, b].map((channel) => Math.round(channel * 255));

test("the built module has the source's exports, and not the runner's", () => {
  assert.deepEqual(Object.keys(built), Object.keys(source).sort());
  assert.ok(!("Runner" in built || "clock" in built));
});

test("hsv gives the CSS named colours, and hue wraps", () => {
  const named = [
    [0, 1, 1, "ff0000"],
    [1 / 6, 1, 1, "ffff00"],
    [-0.5, 1, 128 / 255, "008080"],
    [2 + 5 / 6, 7, 9, "ff00ff"],
    [0.75, 2 / 3, 0.6, "663399"],
    [0.3, -1, 1, "ffffff"],
  ];
  for (const [h, s, v, text] of named) assert.deepEqual(bytes(hsv(h, s, v)), [...Buffer.from(text, "hex")]);
});

test("colours clamp and blend", () => {
  assert.deepEqual(bytes(rgb(-1, NaN, 2)), [0, 0, 255]);
  assert.deepEqual(bytes(addColors(hex("f00"), scaleColor(hex("#402010"), 2))), [255, 64, 32]);
  const ramp = gradient(["000000", "c80000"]);
  assert.deepEqual(
    [ramp.at(0.25), ramp.at(9), ramp.cycle(-0.25)].map((color) => bytes(color)[0]),
    [50, 200, 100],
  );
});

test("waves and wrapping", () => {
  assert.deepEqual([wave(0), wave(0.25), wave(-0.25), triangle(0.25), triangle(1.5)], [0.5, 1, 0, 0.5, 1]);
  assert.deepEqual(
    [fract(-0.25), mod(-1, 10), mod(1, -10), clamp(7, 2, 5), smoothstep(4, 0, 3)],
    [0.75, 9, -9, 5, 0.15625],
  );
  assert.ok(fract(-1e-20) < 1);
});

test("random and hash are even, and noise is smooth and repeats every 256", () => {
  for (const draw of [random, (at) => hash(at), (at) => hash(3, at), (at) => hash(at >> 7, 1, at & 127)]) {
    const tenths = new Array(10).fill(0);
    for (let at = 0; at < 10_000; at++) tenths[Math.floor(draw(at) * 10)]++;
    // Chi-squared with nine degrees of freedom passes 27.9 once in a thousand.
    assert.ok(tenths.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0) < 27.9, String(tenths));
  }
  for (let at = -3; at < 3; at += 1 / 64) {
    assert.ok(Math.abs(noise(at, at / 2, 1) - noise(at + 1 / 64, at / 2, 1)) <= 1.5 / 64);
    assert.equal(noise(at, at, at), noise(at + 256, at - 256, at + 512));
  }
});
