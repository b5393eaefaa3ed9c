// WLED's UDP realtime packets, laid out as its documentation gives them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { artDmx, ddp, pieces } from "../../tools/bench/stream-packets";
import { createRig, ramp } from "./rig.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const dnrgb = (frame, pixelsEach) =>
  pieces(frame, 3 * pixelsEach).map((data, at) => {
    const start = at * pixelsEach;
    return Buffer.concat([Buffer.from([4, 2, start >> 8, start]), data]);
  });

test("each of the five kinds sets its pixels and leaves the rest", async () => {
  const rig = await createRig({ pixels: 3 });
  for (const [packet, frame] of [
    ["02 01 010203 040506", "010203 040506 000000"],
    ["01 01 02 070809 00 0a0b0c 09 ffffff", "0a0b0c 040506 070809"],
    ["03 01 01020310", "111213 040506 070809"],
    ["04 01 0001 aaaaaa bbbbbb cccccc", "111213 aaaaaa bbbbbb"],
    ["05 01 0002 f0000020", "111213 aaaaaa ff2020"],
  ]) {
    rig.wled([hex(packet)]);
    assert.deepEqual(rig.frames.splice(0), [hex(frame)], packet);
  }
});

test("a frame in several packets is shown whole, also when it is shorter than the strip", async () => {
  for (const pixels of [1000, 700]) {
    const rig = await createRig({ pixels: 1000 });
    const frames = [1, 2, 3].map((seed) => ramp(3 * pixels, seed));
    for (const frame of frames) rig.wled(dnrgb(frame, 300));
    assert.deepEqual(
      rig.frames,
      frames.map((frame) => Buffer.concat([frame], 3000)),
    );
  }
});

test("the picture lasts for the packet's seconds, 255 being for ever, and 0 ends it", async () => {
  const rig = await createRig();
  const isLiveAfter = (millis) => (rig.wait(millis), rig.live.active);
  rig.wled([hex("02 0a ffffff")]);
  assert.deepEqual([isLiveAfter(9900), isLiveAfter(200)], [true, false]);
  rig.wled([hex("02 ff ffffff")]);
  assert.equal(isLiveAfter(600_000), true);
  rig.wled([hex("02 00")], { address: "10.0.0.9" });
  assert.equal(isLiveAfter(0), true, "only its own sender ends it");
  rig.wled([hex("02 00")]);
  assert.equal(isLiveAfter(0), false);
});

test("other WLED devices' notices are passed over, and what cannot be shown is counted", async () => {
  const rig = await createRig();
  rig.wled([hex("00 01 ff ff ff"), Buffer.from('{"on":true}'), hex("04 01 00"), hex("04 01 000a ffffff")]);
  assert.deepEqual(
    [rig.problem("wled", "malformed").count, rig.live.status().wled.dropped, rig.frames],
    [2, 3, []],
  );
  assert.match(rig.problem("wled", "past-the-end").message, /pixel 10, and the strip has 10/);
});

test("a hold keeps a silent stream until it is released, and lapses if none comes within a minute", async () => {
  const rig = await createRig();
  const isHeld = (waitMillis) => {
    rig.live.hold();
    rig.wait(waitMillis);
    rig.ddp(ddp(ramp(30)));
    rig.wait(120_000);
    const { active } = rig.live;
    rig.live.release();
    rig.wait(40);
    assert.equal(rig.live.active, false);
    return active;
  };
  assert.deepEqual([isHeld(59_000), isHeld(61_000)], [true, false]);
});

test("Art-Net may be silent for 6 s, unless the timeout has been set longer or below the usual", async () => {
  for (const [timeoutMillis, lasts] of [
    [undefined, 6000],
    [500, 500],
    [9000, 9000],
  ]) {
    const rig = await createRig({ live: { timeoutMillis } });
    rig.artnet(artDmx(0, ramp(30)));
    assert.deepEqual(
      [lasts - 50, 100].map((millis) => (rig.wait(millis), rig.live.active)),
      [true, false],
    );
  }
});
