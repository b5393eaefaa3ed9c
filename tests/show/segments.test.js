import assert from "node:assert/strict";
import { test } from "node:test";
import { listBuiltIns } from "../../tools/built-ins";
import { seeded } from "../support/random.js";
import { boot, COUNTER, plainConfig, reds, repeat, solid } from "./rig.js";

test("a fresh device plays the rainbow at full brightness", async () => {
  const show = await boot({});
  assert.deepEqual([show.state().on, show.state().brightness, show.state().pattern], [true, 255, "rainbow"]);
  const first = show.settled();
  assert.equal(first.length, 60);
  assert.ok(new Set(first).size > 30);
  assert.notDeepEqual(show.settled(), first);
});

test("a segment runs across outputs, and what no segment covers is dark", async () => {
  const show = await boot({ config: plainConfig([4, 4]) });
  show.patch({ segments: [solid("Eave", "010203", { start: 2, length: 4 })] });
  show.settled();
  assert.deepEqual(show.ok("GET", "/api/frame"), {
    outputs: [{ pixels: "000000000000010203010203" }, { pixels: "010203010203000000000000" }],
  });
});

test("segments are reversed and mirrored", async () => {
  const show = await boot({ config: plainConfig([7]) });
  await show.push("counter", COUNTER);
  const shaped = (shape) => (show.patch({ segment: { name: "all", ...shape } }), reds(show.settled()));
  assert.deepEqual(shaped({ reverse: true }), [6, 5, 4, 3, 2, 1, 0]);
  assert.deepEqual(shaped({ reverse: false, mirror: true }), [0, 1, 2, 3, 2, 1, 0]);
  assert.deepEqual(shaped({ reverse: true }), [3, 2, 1, 0, 1, 2, 3]);
  assert.deepEqual(shaped({ reverse: false, start: 1, length: 6 }), [0, 0, 1, 2, 2, 1, 0]);
});

test("sixteen overlapping segments show as if painted one over another", async () => {
  const random = seeded(6);
  const show = await boot({ config: plainConfig([90, 110]) });
  await show.push("counter", COUNTER);
  for (let round = 0; round < 25; round++) {
    const expected = Array(200).fill(0);
    const segments = Array.from({ length: 16 }, (_, at) => {
      const start = random.integer(0, 199);
      const length = random.integer(1, 200 - start);
      const [reverse, on] = [random.next() < 0.5, random.next() < 0.9];
      for (let i = 0; i < length; i++) expected[start + i] = on ? (reverse ? length - 1 - i : i) : 0;
      return { name: `s${at}`, start, length, reverse, on, pattern: "counter" };
    });
    show.patch({ segments });
    assert.deepEqual(reds(show.settled()), expected);
  }
});

test("a segment's brightness dims as the master brightness does", async () => {
  const show = await boot({ config: plainConfig([1], { gamma: 2.2 }) });
  for (const brightness of [1, 16, 128, 254]) {
    show.patch({ segments: [solid("All", "ffffff", { brightness })] });
    assert.ok(Math.abs(reds(show.settled())[0] - brightness) <= (brightness > 1 ? 1 : 0), String(brightness));
  }
});

test("whole rows of a serpentine matrix are a picture of their own", async () => {
  const matrix = { width: 3, height: 3, serpentine: true };
  const show = await boot({ config: plainConfig([9], { matrix }) });
  await show.push("counter", COUNTER);
  show.patch({ segment: { name: "All", start: 3 } });
  assert.deepEqual(reds(show.settled()), [0, 0, 0, 2, 1, 0, 3, 4, 5]);
});

test("the top-level pattern and controls reach every segment", async () => {
  const show = await boot();
  show.patch({ segments: [{ length: 5 }, { start: 5, pattern: "fire" }] });
  show.patch({ pattern: "Solid", controls: { COLOR: "#0A0B0C" } });
  assert.deepEqual(show.settled(), repeat("0a0b0c", 10));
  assert.equal(show.state().pattern, "solid");
});

test("a state that is read and sent back changes only what was edited", async () => {
  const show = await boot();
  const state = show.patch({
    segments: [solid("Left", "ff0000", { length: 5 }), { name: "Right", start: 5, pattern: "fire" }],
  });
  assert.deepEqual(show.patch(state), state);
  assert.deepEqual(show.patch({ ...state, brightness: 9 }), { ...state, brightness: 9 });
  assert.equal(show.patch({ ...state, pattern: "rainbow" }).pattern, "rainbow");
  show.patch(state);
  assert.equal(show.patch({ ...state, controls: { color: "00ff00" } }).controls.color, "00ff00");
  show.patch(state);
  const segments = [{ ...state.segments[0], pattern: "rainbow", controls: {} }, state.segments[1]];
  assert.deepEqual(
    show.patch({ ...state, segments }).segments.map(({ pattern }) => pattern),
    ["rainbow", "fire"],
  );
});

test("a bad change names its cause, and none of it happens", async () => {
  const show = await boot();
  const before = show.state();
  for (const [patch, message] of [
    [{ brightnes: 1 }, /"brightness"/],
    [{ brightness: 256 }, /brightness.*0 to 255/],
    [{ brightness: 1.5 }, /whole number/],
    [{ on: "yes" }, /true or false/],
    [{ on: false, pattern: "rainbo" }, /no pattern "rainbo".*"rainbow"/],
    [{ pattern: 7 }, /pattern must be/],
    [{ brightness: 3, controls: { sped: 1 } }, /no control "sped".*"speed"/],
    [{ controls: { speed: 99 } }, /speed/],
    [{ controls: { speed: [] } }, /speed/],
    ['{"controls": {"__proto__": 1}}', /__proto__/],
    [{ transitionMillis: 86_400_001 }, /86400000/],
    [{ segments: [] }, /1 to 16/],
    [{ segments: Array(17).fill({}) }, /1 to 16/],
    [{ segments: [{ name: "a" }, { name: "A" }] }, /Two segments/],
    [{ segments: [{ name: "x".repeat(49) }] }, /48/],
    [{ segments: [{ start: 5, length: 6 }] }, /reaches pixel 10.*9/],
    [{ segments: [{ start: 10 }] }, /reaches pixel 10/],
    [{ segment: { name: "Al" } }, /no segment "Al".*"All"/],
    [{ scene: "Nope" }, /no scene/],
    [[], /an object/],
  ]) {
    show.refused("PATCH", "/api/state", patch, message);
    assert.deepEqual(show.state(), before);
  }
  show.patch({ transitionMillis: 86_400_000, segments: [{ name: "x".repeat(48), start: 9, length: 1 }] });
});

test("segments outlast a config with fewer pixels", async () => {
  const show = await boot();
  show.patch({
    segments: [solid("Near", "110000", { length: 6 }), solid("Far", "220000", { start: 6, length: 4 })],
  });
  show.ok("PUT", "/api/config", plainConfig([4]));
  show.patch({ segment: { name: "Far", controls: { color: "330000" } } });
  assert.deepEqual(show.settled(), repeat("110000", 4));
  show.ok("PUT", "/api/config", plainConfig([10]));
  assert.deepEqual(show.settled(), [...repeat("110000", 6), ...repeat("330000", 4)]);
});

const sixteen = (make) => Array.from({ length: 16 }, (_, at) => ({ start: at, length: 1, ...make(at) }));

test("sixteen segments of any built-in fit, with the longest names", async () => {
  const show = await boot({ config: plainConfig([4096]) });
  for (const { name: pattern } of listBuiltIns())
    show.patch({
      segments: sixteen((at) => ({ name: `${at}`.padEnd(48, "x"), start: 1000 + at, length: 1000, pattern })),
    });
  assert.equal(show.state().segments.length, 16);
});

test("sixteen segments may have every control that a pattern can, and the longest names", async () => {
  const show = await boot({ config: plainConfig([16]) });
  const controls = Array.from({ length: 16 }, (_, at) => `_${at}`.padEnd(32, "c"));
  await show.push(
    "wide",
    `${controls.map((name) => `export const ${name} = slider();`).join("")}
    export function pixel(): Color { return rgb(${controls[15]}.value, 0, 0); }`,
    "",
  );
  const values = (at) => Object.fromEntries(controls.map((name) => [name, (at + 1) / 17]));
  const state = show.patch({
    segments: sixteen((at) => ({
      name: `${at + 10}${"🎄".repeat(46)}`,
      pattern: "wide",
      controls: values(at),
    })),
  });
  assert.deepEqual(
    state.segments.map((each) => each.controls),
    sixteen(values).map((_, at) => values(at)),
  );
  assert.deepEqual(
    reds(show.settled()),
    sixteen(values).map((_, at) => 15 * (at + 1)),
  );
  assert.deepEqual(show.patch(JSON.stringify(state, null, 4)), state);
  show.ok("PUT", "/api/scenes/big");
  show.patch({ pattern: "rainbow" });
  assert.deepEqual(show.patch({ scene: "big" }).segments, state.segments);
  show.wait(5000);
  assert.deepEqual((await boot({ storage: show.board.storage })).state().segments, state.segments);
});

test("a change of sixteen segments fades, and one that fails leaves the old", async () => {
  const show = await boot({ config: plainConfig([16]) });
  await show.push("counter", COUNTER, "");
  await show.push(
    "greedy",
    `import { pixelCount } from "pixelwire/pattern";
    const list = new Float32Array(pixelCount * 1e8);
    export function pixel({ index }: Pixel): Color { return rgb(list[index], 0, 0); }`,
    "",
  );
  show.patch({ segments: sixteen((at) => solid(`s${at}`, "c80000")) });
  show.settled();
  show.refused("PATCH", "/api/state", { pattern: "greedy" }, /array/i);
  assert.deepEqual(show.settled(), repeat("c80000", 16));
  show.patch({ pattern: "counter", transitionMillis: 1000 });
  show.wait(500);
  for (const red of reds(show.pixels())) assert.ok(Math.abs(red - 100) < 8, String(red));
  assert.deepEqual(reds(show.settled()), repeat(0, 16));
});
