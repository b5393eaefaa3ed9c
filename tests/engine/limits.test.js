import assert from "node:assert/strict";
import { test } from "node:test";
import { inspectProgram } from "../../modules/engine/program";
import { PatternInstance } from "../../modules/engine/instance";
import { compilePattern } from "../../language/compiler/compile";
import { compile, core, EnginePlayer, strip, withImports } from "./support";

const SOLID = "export const pixel = () => WHITE;";
const repeat = (count, write) => Array.from({ length: count }, (_, at) => write(at));

async function play(body, count = 60) {
  const { program } = await compile(withImports(body));
  const before = core.pw_allocated_bytes();
  new PatternInstance(core, program, { ...strip(count), coordinates: 0 }).close();
  assert.equal(core.pw_allocated_bytes(), before);
  const player = new EnginePlayer(program, strip(count));
  try {
    return player.frame(0, 0.02);
  } finally {
    player.close();
  }
}

for (const [where, body] of Object.entries({
  frame: `export function frame() { while (true) {} } ${SOLID}`,
  pixel: "export function pixel() { for (;;) {} }",
  "one pixel":
    "export function pixel({ index }) { let n = 0; while (index === 33) n++; return rgb(n, 0, 0); }",
  "pixels drawn one at a time":
    "let n = 0; export function pixel() { while (n >= 0) n = (n + 1) % 9; return BLACK; }",
  "the top level": `let n = 0; while (pixelCount) n++; ${SOLID}`,
  "slow arithmetic":
    "export function pixel({ x }) { let v = 1e30; while (v) v = 1e30 + (v % (x + 1e-30)); return BLACK; }",
}))
  test(`a loop with no end in ${where} is stopped`, () => assert.rejects(play(body), /took too long/));

test("the time allowed grows with the pixels, and suits a heavy pattern", async () => {
  const busy = (turns) =>
    `export function pixel({ x }) { let v = x; for (let i = 0; i < ${turns}; i++) v = wave(v); return rgb(v, 0, 0); }`;
  // A turn costs about 50, of 32,000,000 and 8,000 a pixel.
  await play(busy(280), 4096);
  await assert.rejects(play(busy(330), 4096), /took too long/);
  await play(busy(9000), 64);
});

for (const index of ["index + 1", "index - 1", "x * 3", "index / 0 * 0", "2 ** 32 + index"])
  test(`the index ${index} is a fault, to read or to write`, async () => {
    const top = "const a = new Uint8Array(pixelCount); export function pixel({ index, x })";
    await assert.rejects(play(`${top} { return rgb(a[${index}], 0, 0); }`), /array index/);
    await assert.rejects(play(`${top} { a[${index}] = 1; return BLACK; }`), /array index/);
    await assert.rejects(play(`${top} { return rgb([x, 1][${index}], 0, 0); }`), /array index/);
  });

test("an index that a branch guards is no fault", () =>
  play(
    "const a = new Uint8Array(3); export const pixel = ({ index }) => rgb(index < 3 ? a[index] : 0, 0, 0);",
  ));

test("a value just below a length stays an index in single precision", () =>
  play(`const a = new Uint8Array(60); let at = 0;
    export function frame() { at = 60 - 1e-9; }
    export const pixel = ({ index }) => rgb(a[Math.floor(at - index * 0)], a[Math.floor(fract(-1e-9 - index) * 60)], a[Math.floor(mod(index * -1e-9, 60))]);`));

test("a fault stays, and the instance beside it plays on", async () => {
  const bad = await compile(
    withImports("const a = [WHITE]; export const pixel = () => a[Math.floor(time(9) * 9)];"),
  );
  const players = [bad, await compile(withImports(SOLID))].map(
    ({ program }) => new EnginePlayer(program, strip(2)),
  );
  players[0].frame(0, 0);
  assert.throws(() => players[0].frame(1500, 0), /array index/);
  assert.throws(() => players[0].frame(0, 0), /array index/);
  assert.deepEqual(players[1].frame(0, 0)[1], [1, 1, 1]);
  for (const player of players) player.close();
});

test("arrays may take 64 KB, or 16 bytes a pixel, and a refusal leaks nothing", async () => {
  const arrays = (floats, bytes) =>
    `const a = new Float32Array(${floats}), b = new Uint8Array(${bytes}); ${SOLID}`;
  await play(arrays(16_000, 1536));
  await play(arrays("pixelCount * 4", 0), 10_000);
  const before = core.pw_allocated_bytes();
  await assert.rejects(play(arrays(16_000, 1537)), /limit is 64 KB/);
  await assert.rejects(play(arrays("pixelCount * 4", 1), 10_000), /16 bytes a pixel/);
  await assert.rejects(play(arrays(1e9, 0)), /limit is 64 KB/);
  await assert.rejects(play(arrays("pixelCount - 99", 0)), /negative/);
  await assert.rejects(play(`const a = new Array(pixelCount / 7).fill(0); ${SOLID}`), /not a whole number/);
  assert.equal(core.pw_allocated_bytes(), before);
});

test("a pattern draws 1 to 65,535 pixels, within its grid", async () => {
  const { program } = await compile(withImports(SOLID));
  const open = (layout) => new PatternInstance(core, program, { coordinates: 0, ...layout }).close();
  for (const layout of [strip(1), strip(65_535), { ...strip(9), first: 8, count: 1 }]) open(layout);
  for (const layout of [strip(0), strip(65_536), { ...strip(9), first: 1 }])
    assert.throws(() => open(layout), /1 to 65,535/);
});

test("a program may have 16,384 bytes", async () => {
  const table = (length) =>
    withImports(
      `const T = [${repeat(length, (at) => at % 9)}]; export const pixel = ({ index }) => rgb(T[index], 0, 0);`,
    );
  const room = 16_384 - (await compile(table(100))).program.length + 100;
  const { program } = await compile(table(room));
  assert.equal(program.length, 16_384);
  new EnginePlayer(program, strip(5)).close();
  await assert.rejects(compile(table(room + 1)), /16385 bytes of program, and the limit is 16384/);
  assert.throws(() => new EnginePlayer(new Uint8Array(16_385), { ...strip(5) }), /limit is 16384/);
});

test("a pattern may have 16 controls, with names of 32 characters", async () => {
  const controls = (count, length) =>
    withImports(
      repeat(
        count,
        (at) => `export const ${`c${at}`.padEnd(length, "x")} = slider({ min: -1 / 3, max: 1 / 7 });`,
      ).join("") + SOLID,
    );
  assert.equal(inspectProgram(core, (await compile(controls(16, 32))).program).length, 16);
  await assert.rejects(compile(controls(17, 3)), /16 controls/);
  await assert.rejects(compile(controls(1, 33)), /32 characters/);
});

test("a pattern may have 16 files, of 65,536 characters each", async () => {
  const chain = (count) =>
    Object.fromEntries(
      repeat(count, (at) => [
        `${at}.ts`,
        at + 1 < count ? `export * from "./${at + 1}";` : withImports(SOLID),
      ]),
    );
  await compilePattern(chain(16), "0.ts");
  await assert.rejects(compilePattern(chain(17), "0.ts"), /16 files/);
  await compile(withImports(SOLID).padEnd(65_536));
  await assert.rejects(compile(withImports(SOLID).padEnd(65_537)), /65536 characters/);
});

test("source that would expand without end is refused", async () => {
  const doubling = repeat(20, (at) => `const f${at + 1} = (v) => f${at}(v) * f${at}(v + ${at});`).join("");
  await assert.rejects(
    compile(withImports(`const f0 = wave; ${doubling} export const pixel = ({ x }) => rgb(f20(x), 0, 0);`)),
    /too large/,
  );
  await assert.rejects(
    compile(`const a = ${"(".repeat(20_000)}1${")".repeat(20_000)};`),
    /nested too deeply/,
  );
});
