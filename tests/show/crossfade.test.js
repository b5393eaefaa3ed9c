import assert from "node:assert/strict";
import { test } from "node:test";
import { boot, plainConfig, reds, solid } from "./rig.js";

const FADE_MILLIS = 1000;
/** A frame is drawn one frame ahead and shown one later; in that time a full-range fade moves this far. */
const SLACK = Math.ceil((255 * 25) / FADE_MILLIS);

async function startingFrom(color) {
  const show = await boot({ config: plainConfig([2]) });
  show.patch({ transitionMillis: FADE_MILLIS, segments: [solid("All", color)] });
  show.settled();
  return show;
}

function redEachFrame(show, millis) {
  return Array.from({ length: millis / 10 }, () => (show.wait(10), reds(show.pixels())[0]));
}

const CHANGES = {
  "switching off": { on: false },
  "the brightness": { brightness: 0 },
  "a colour": { controls: { color: "0000ff" } },
  "a pattern": { pattern: "black" },
  "a segment's brightness": { segment: { name: "All", brightness: 0 } },
  "switching a segment off": { segment: { name: "All", on: false } },
  "moving a segment away": { segment: { name: "All", start: 1 } },
  "covering a segment": { segments: [solid("All", "ff0000"), solid("Top", "000000")] },
};

for (const [name, patch] of Object.entries(CHANGES))
  test(`${name} fades in a straight line`, async () => {
    const show = await startingFrom("ff0000");
    await show.push("black", "export function pixel(): Color { return rgb(0, 0, 0); }", "");
    show.patch(patch);
    redEachFrame(show, FADE_MILLIS).forEach((red, frame) =>
      assert.ok(Math.abs(red - 255 * (1 - (frame + 1) / 100)) <= SLACK, `${red} in frame ${frame}`),
    );
    assert.equal(reds(show.settled())[0], 0);
  });

test("switching on fades too", async () => {
  const show = await startingFrom("ff0000");
  show.patch({ on: false });
  show.settled();
  show.patch({ on: true });
  assert.ok(Math.abs(redEachFrame(show, 500).at(-1) - 128) <= SLACK);
});

test("the outgoing pattern keeps moving", async () => {
  const show = await startingFrom("000000");
  await show.push("blink", "export function pixel(): Color { return rgb(time(0.2) < 0.5 ? 1 : 0, 0, 0); }");
  show.settled();
  show.patch({ pattern: "solid", controls: { color: "000000" } });
  const seen = redEachFrame(show, 600);
  assert.ok(seen.filter((red, frame) => red > 80 && seen[frame - 1] === 0).length >= 2);
});

test("a change in the middle of a fade makes no jump", async () => {
  const show = await startingFrom("ff0000");
  const seen = [255];
  for (const patch of [
    { controls: { color: "000000" } },
    { controls: { color: "ff0000" } },
    { on: false },
    { on: true },
  ]) {
    show.patch(patch);
    seen.push(...redEachFrame(show, 400));
  }
  seen.push(...redEachFrame(show, 1100));
  seen.slice(1).forEach((red, frame) => assert.ok(Math.abs(red - seen[frame]) <= SLACK, `frame ${frame}`));
  assert.equal(seen.at(-1), 255);
});

test("with no transition, a change is whole in its first frame", async () => {
  const show = await startingFrom("ff0000");
  show.patch({ transitionMillis: 0, controls: { color: "000000" } });
  assert.deepEqual(
    [...new Set(redEachFrame(show, 50))].filter((red) => red !== 255),
    [0],
  );
});

test("fades leave no memory behind", async () => {
  const show = await boot();
  const cycle = () => {
    for (const pattern of ["fire", "twinkle", "plasma", "solid"]) {
      show.patch({ pattern });
      show.wait(150);
    }
    show.settled();
    return show.info().memory.nativeUsed;
  };
  const first = cycle();
  for (let round = 0; round < 10; round++) assert.equal(cycle(), first);
});

for (const uptimeMillis of [2 ** 16, 2 ** 16 * 1000, 2 ** 31, 2 ** 32])
  test(`a fade runs through an uptime of ${uptimeMillis} ms`, async () => {
    const show = await boot({ config: plainConfig([2]), uptimeMillis: uptimeMillis - 300 });
    show.patch({ transitionMillis: 0, segments: [solid("All", "ff0000")] });
    show.patch({ transitionMillis: FADE_MILLIS, on: false });
    assert.ok(Math.abs(redEachFrame(show, 500).at(-1) - 128) <= SLACK);
    assert.equal(reds(show.settled())[0], 0);
  });

test("a new picture and a new brightness arrive in one frame, though frames are drawn half-way through the change", async () => {
  const show = await boot();
  show.patch({ transitionMillis: 0, segments: [solid("All", "0000ff")] });
  show.settled();
  const { frameTask } = show.board;
  const wake = frameTask.wake.bind(frameTask);
  const seen = new Set();
  frameTask.wake = () => (wake(), show.wait(30), seen.add(show.pixels()[0]));
  show.patch({ brightness: 20, controls: { color: "00ff00" } });
  show.patch({ on: false, controls: { color: "ff0000" } });
  assert.deepEqual([...seen], ["0000ff", "001400", "000000"]);
});
