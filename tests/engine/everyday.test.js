// Small forms that TypeScript programmers write without thinking, each against its plain-JavaScript run.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  assertSamePicture,
  compile,
  distance,
  EnginePlayer,
  matrix,
  plainPlayer,
  strip,
  TOLERANCE,
  withImports,
} from "./support";

const source = (top, frame, color) =>
  withImports(`${top}\nexport function frame(seconds) { ${frame} }
    export function pixel({ index, x, column, row }) { ${color.includes("return") ? color : `return ${color};`} }`);

/** The top level, the body of frame, and a pixel's colour. */
const FORMS = {
  "a guard on an element that may not be there": [
    "const glow = new Array(pixelCount).fill(BLACK);",
    "const at = Math.floor(randomBetween(-9, pixelCount + 30)); if (glow[at]) glow[at] = WHITE; if (!glow[at - 1]) glow[0] = hex(0x4080ff);",
    "glow[index]",
  ],
  "an array that is given another": [
    "let ahead = [0.9, 0.4], behind = [0, 0];",
    "behind = ahead; ahead[1] = random(); ahead = [ahead[1], ahead[0]];",
    "rgb(ahead[index & 1], behind[index & 1], 0)",
  ],
  "a sum of colours that passes 1": [
    "",
    "",
    `let all = BLACK;
    for (const shift of [0, 0.03, 0.06, 0.09]) { const { r, g, b } = hsv(x + shift, 1, 1); all = { r: all.r + r, g: all.g + g, b: all.b + b }; }
    return rgb(all.r / 4, all.g / 4, all.b / 4);`,
  ],
  "colours as numbers": ["const FLAG = [0xff0000, 0x00ff80];", "", "hex(FLAG[index & 1] | (index << 1))"],
  "colours from a table of strings": ["", "", 'hex(["f00", "00f"][index & 1])'],
  "an array mapped over itself": [
    "let dots = Array.from({ length: pixelCount }, (_, i) => hsv(i / 9, 1, 1));",
    "dots = dots.map((dot) => scaleColor(dot, 0.8));",
    "dots[index]",
  ],
  "a namespace": ["namespace Look { export const red = 0.7; }", "", "rgb(Look.red, x, 0)"],
  "an array made by spreading": [
    "const ranks = [...Array(pixelCount).keys()].map((i) => hash(i)), both = [...ranks.slice(3), ...ranks.slice(0, 3)];",
    "",
    "rgb(both[index], 0, 0)",
  ],
  entries: [
    "const from = [0.2, 0.9, 0.5], to = [0, 0, 0];",
    "for (const [i, level] of from.entries()) to[2 - i] = fract(to[2 - i] + level);",
    "rgb(to[index % 3], 0, 0)",
  ],
  "a sprite in strings": [
    'const HEART = [".x.x.", "xxxxx", "..x"];',
    "",
    'HEART[row % 3][column] === "x" ? WHITE : rgb(HEART[row % 3].length / 9, 0, 0)',
  ],
  "includes with NaN": ["", "", "[7, NaN].includes(Math.log(x - 0.3)) ? WHITE : BLACK"],
  "var, null and typeof": [
    "var last = null;",
    "last = last === null ? random() : null;",
    'rgb(last ?? 0.5, typeof last === "number" ? x : 0, 0)',
  ],
  "a variable that starts undefined": [
    "let first;",
    "if (first === undefined) first = random();",
    "rgb(first, x, 0)",
  ],
  "an array that starts with holes": [
    "const seen = new Array(pixelCount);",
    "",
    "seen[index] ??= hsv(random(), 1, 1); return seen[index];",
  ],
  "one object in every element": [
    "const dots = new Array(3).fill({ at: 0 });",
    "dots[0].at += 0.1;",
    "rgb(dots[index % 3].at, 0, 0)",
  ],
  "an object that is replaced while another name holds it": [
    "let dot = { at: 0 }, old = dot;",
    "dot.at += 0.2; old = dot; dot = { at: random() };",
    "rgb(dot.at, old.at, 0)",
  ],
  "rows of a grid": [
    "const grid = Array.from({ length: height }, () => new Float32Array(width));",
    "grid[Math.floor(random() * height)][Math.floor(random() * width)] = 1;",
    "rgb(grid[row][column], 0, 0)",
  ],
  "a list of a class that comes and goes": [
    `class Spark { age = 0; constructor(readonly at: number) {} get isOld() { return this.age > 0.2; } }
    let sparks: Spark[] = [];`,
    `sparks.push(new Spark(random()), new Spark(random()));
    for (const spark of sparks) spark.age += seconds;
    sparks = sparks.filter((spark) => !spark.isOld);
    if (sparks.length > 6) sparks.splice(1, 1);
    if (random() < 0.3) sparks.shift(); else if (random() < 0.3) sparks.pop();`,
    "rgb(sparks[index]?.at ?? 0, sparks.length / 9, 0)",
  ],
  beat: ["", "", "rgb(beat(120), beat(37, 0.2, 0.9, x), 0)"],
};

for (const [name, parts] of Object.entries(FORMS))
  test(name, () => assertSamePicture(source(...parts), { layout: matrix(7, 4), frames: 20 }));

const SLOW = {
  "a dawn of half an hour": [
    "let sky = BLACK;",
    "sky = mixColors(sky, hex(0x803010), seconds / 1800);",
    "sky",
  ],
  "the same in an array": [
    "const sky = new Array(pixelCount).fill(BLACK);",
    "sky.forEach((color, i) => (sky[i] = mixColors(color, WHITE, seconds / 1800)));",
    "sky[index]",
  ],
  "countdowns in an array": [
    "const eggs = [3600, 4000].map((left) => ({ left }));",
    "for (const egg of eggs) egg.left = Math.max(0, egg.left - seconds);",
    "hsv(eggs[index].left / 7, 1, 1)",
  ],
};

for (const [name, parts] of Object.entries(SLOW))
  test(`${name} moves as in JavaScript for 20 minutes at 60 frames a second`, async () => {
    const text = source(...parts);
    const engine = new EnginePlayer((await compile(text)).program, strip(2));
    const plain = plainPlayer({ "main.ts": text }, strip(2));
    for (let frame = 0; frame < 72_000; frame++) {
      engine.advance(frame / 0.06, 1 / 60);
      plain.frame(frame / 0.06, 1 / 60);
    }
    const [actual, expected] = [engine, plain].map((player) => player.frame(1.2e6, 1 / 60));
    assert.ok(Math.max(...expected[0]) > 0.2);
    expected.forEach((color, at) => assert.ok(distance(color, actual[at]) <= TOLERANCE, `${actual[at]}`));
  });

test("a list holds as many items as is stated, and stops the pattern with the next", async () => {
  for (const [list, capacity] of [
    ["listUpTo(700)", 700],
    ["[]", 256],
  ]) {
    const text = source(`const all = ${list};`, "all.push(seconds);", "rgb(all.length / 1000, all[0], 0)");
    const player = new EnginePlayer((await compile(text)).program, strip(1));
    for (let frame = 0; frame < capacity; frame++) player.advance(0, 0.02);
    assert.throws(() => player.advance(0, 0.02), /listUpTo/);
    player.close();
  }
});

test("a list whose length the code limits gets that much room, and no warning", async () => {
  const text = source(
    "const all = [];",
    "all.push(random()); if (all.length > 300) all.shift();",
    "rgb(all[index] ?? 0, 0, 0)",
  );
  assert.deepEqual((await assertSamePicture(text, { frames: 320, layout: strip(2) })).warnings, []);
});
