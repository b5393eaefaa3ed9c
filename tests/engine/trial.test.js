import assert from "node:assert/strict";
import { test } from "node:test";
import { tryPattern } from "../../language/trial";
import { compile, core, matrix, strip, withImports } from "./support";

const trialOf = async (text, shape = strip(1024)) =>
  tryPattern(core, (await compile(withImports(text))).program, shape);

test("the cost is that of what depends on the pixel", async () => {
  const costFor = async (body) => (await trialOf(`export function pixel({ x }) { ${body} }`)).cost;
  const plain = await costFor("return hsv(x, 1, 1);");
  const hoisted = await costFor("return hsv(x, 1, noise(time(9) * 256, wave(time(2)), 3));");
  const looped = await costFor(
    "let v = x; for (let i = 0; i < 20; i++) v = noise(v * 3); return hsv(v, 1, 1);",
  );
  assert.ok(hoisted.withFpu <= plain.withFpu + 20);
  assert.ok(looped.withFpu > plain.withFpu + 20 * 30);
});

test("a pattern is warned of at the size where it overruns, and where a slider would take it there", async () => {
  const busy = (turns, top = "") =>
    `${top} export function pixel({ x }) { let v = x; for (let i = 0; i < ${turns}; i++) v = wave(v); return rgb(v, 0, 0); }`;
  assert.equal((await trialOf(busy(2000), matrix(8, 8))).warning, undefined);
  assert.match((await trialOf(busy(2000), matrix(32, 32))).warning, /^On 32 × 32 pixels .*took too long/);
  const slider = "export const turns = slider({ max: 2000, value: 2 });";
  assert.match((await trialOf(busy("turns.value", slider))).warning, /sliders at the top/);
});

test("sixteen hashes from a sine fit in a frame of 32 × 32", async () => {
  const { warning, cost } = await trialOf(
    `export function pixel({ column, row }) {
      let all = 0;
      for (let i = 0; i < 16; i++) all += fract(Math.sin((column + i) * 12.9898 + row * 78.233) * 43758.5453);
      return rgb(all / 16, 0, 0);
    }`,
    matrix(32, 32),
  );
  assert.equal(warning, undefined);
  assert.ok(cost.withoutFpu > 16 * 500);
});

test("arrays that the device would refuse are warned of, and the trial keeps no memory", async () => {
  const before = core.pw_allocated_bytes();
  const text =
    "const all = new Float64Array(pixelCount * 9); export const pixel = ({ index }) => rgb(all[index]++, 0, 0);";
  assert.match((await trialOf(text, strip(4096))).warning, /^On 4096 pixels the device will refuse/);
  assert.equal(core.pw_allocated_bytes(), before);
});
