// The expected values are worked out by hand from Pixelblaze's language reference.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compile, distance, EnginePlayer, matrix, strip, TOLERANCE } from "./support";

async function play(source, { layout = strip(4), controls = {}, frames = 1, uptimeMillis = 0 } = {}) {
  const player = new EnginePlayer((await compile(source)).program, layout);
  for (const [name, value] of Object.entries(controls)) player.set(name, value);
  const pictures = Array.from({ length: frames }, () => player.frame(uptimeMillis, 0.025));
  player.close();
  return pictures.at(-1);
}

function assertNear(actual, expected) {
  expected.forEach((color, at) => {
    const wanted = [color].flat();
    assert.ok(distance(wanted, actual[at]) <= TOLERANCE, `pixel ${at}: ${actual[at]} is not ${wanted}`);
  });
}

/** Code for the top level, an expression, and its value. */
const VALUES = [
  ["", "wave(0.25) - triangle(0.25) + square(0.6, 0.5)", 0.5],
  ["", "time(0.5)", 0.25],
  ["", "frac(-5.5) + mod(-0.25, 1)", 0.25],
  ["", "hypot(3, 4) / 10 + clamp(7, 0, 0.1)", 0.6],
  ["", "bezierQuadratic(0.5, 0, 1, 0)", 0.5],
  ["", "(1 >> 1) + (0.75 & 0.25)", 0.75],
  ["", "(2 > 1) * 0.5 + (0 || 0.25)", 0.75],
  ["", "1 / pixelCount + never", 0.25, "function unused() { never = 1 }"],
  ["a = array(4); a.mutate((v, i) => i)", "a.sum() / 10", 0.6],
  ["a = [3, 1, 2]; arraySortBy(a, (p, q) => q - p)", "a[1.9] / 10 + arrayLength(a) / 10", 0.5],
  ["g = array(3); for (i = 0; i < 3; i++) g[i] = array(2); g[2][1] = 0.7", "g[2][1] + g[1][1]", 0.7],
  ["modes = array(2); modes[0] = () => 0.2; modes[1] = (v) => v", "modes[1](0.9) - modes[0]()", 0.7],
  ["v = 0.1; function f() { var v = 1; w = 0.3 }; f()", "v + w", 0.4],
  ["prngSeed(5); p = prng(1); prngSeed(5)", "0.5 + prng(1) - p", 0.5],
  [
    "setPerlinWrap(4, 4, 4)",
    "0.5 + perlin(0.3, 1.6, 2.2, 1) - perlin(4.3, 5.6, 2.2, 1) + perlin(1, 2, 3, 0)",
    0.5,
  ],
];

for (const [top, expression, value, after = ""] of VALUES)
  test(`${top} ${expression} is ${value}`, async () => {
    const source = `${top}\nexport function render(index) { rgb(${expression}, 0, 0) }\n${after}`;
    assertNear(await play(source, { uptimeMillis: 8192 }), [value]);
  });

test("beforeRender gets milliseconds, and a pixel with no colour is black", async () => {
  const source = `export function beforeRender(delta) { t = t + delta / 100 }
    export function render(index) { if (index % 2) hsv(index / 3, 1, t) }`;
  assertNear(await play(source, { frames: 2 }), [
    [0, 0, 0],
    [0, 0.5, 0],
    [0, 0, 0],
    [0.5, 0, 0],
  ]);
});

test("the render function suits the lights", async () => {
  const source = `export function render(index) { rgb(0.2, 0, 0) }
    export function render2D(index, x, y) { rgb(0.4, x, y) }
    export function render3D(index, x, y, z) { rgb(0.6, x, z) }`;
  const coordinates = Uint16Array.of(0, 0, 65535, 32768, 0, 0);
  assertNear(await play(source), [[0.2, 0, 0]]);
  assertNear(await play(source, { layout: matrix(3, 2) }), [
    [0.4, 0, 0],
    [0.4, 0.5, 0],
    [0.4, 1, 0],
    [0.4, 0, 1],
  ]);
  assertNear(await play(source, { layout: { ...strip(2), coordinates } }), [
    [0.6, 0, 1],
    [0.6, 0.5, 0],
  ]);
});

test("transforms apply in the order of their calls", async () => {
  const source = `export function beforeRender() { resetTransform(); translate(-0.5, -0.5); scale(0.5, 0.5); rotate(PI) }
    export function render2D(index, x, y) { rgb(x + 0.5, y + 0.5, 0) }`;
  assertNear(await play(source, { layout: matrix(2, 2), frames: 3 }), [
    [0.75, 0.75],
    [0.25, 0.75],
    [0.75, 0.25],
  ]);
});

test("paint blends along the palette", async () => {
  const source = `setPalette([0, 1, 0, 0, 0.5, 0, 1, 0, 1, 0, 0, 1])
    export function render(index) { paint(index / 4, 0.8) }`;
  assertNear(await play(source), [
    [0.8, 0, 0],
    [0.4, 0.4, 0],
    [0, 0.8, 0],
    [0, 0.4, 0.4],
  ]);
});

test("controls start where the pattern's own values are, and call their functions when moved", async () => {
  const source = `var level = 0.3, isOn = 1, blue = 1
    export function sliderMyLevel(v) { level = v }
    export function toggleLit(v) { isOn = v }
    export function rgbPickerTint(r, g, b) { blue = b }
    export function showNumberLevel() { return level }
    export function render(index) { rgb(level, isOn, blue) }`;
  const { controls } = await compile(source);
  assert.deepEqual(
    controls.map(({ name, kind }) => `${kind} ${name}`),
    ["slider myLevel", "toggle lit", "color tint"],
  );
  assert.ok(Math.abs(controls[0].value - 0.3) < 0.01);
  assertNear(await play(source), [[0.3, 1, 1]]);
  assertNear(await play(source, { controls: { myLevel: 0.9, lit: false, tint: "000033" } }), [[0.9, 0, 0.2]]);
});

test("what the device lacks gets a warning, and a mistake points into the file", async () => {
  const { warnings } = await compile("export function render(index) {\n  rgb(digitalRead(4), 0, 0) }");
  assert.match(`${warnings[0].line} ${warnings[0].message}`, /^2 digitalRead does nothing here/);
  await assert.rejects(compile("export function render(index) {\n  hsb(0, 1, 1) }"), /main\.ts:2:3: .*hsb/);
});
