import assert from "node:assert/strict";
import { test } from "node:test";
import { Packet } from "sacn";
import { sacn, sacnSync } from "../../tools/bench/stream-packets";
import { createRig, filled, PORTS, ramp } from "./rig.js";

const PREVIEW = 0x80;
const TERMINATED = 0x40;
const FORCE_SYNC = 0x20;

/** Sends universes that are all one level, with the sequence counted as a source does. */
function sourceOn(rig, settings = {}, from = undefined) {
  let sequence = 0;
  return (level, more = {}, universe = 1) =>
    rig.sacn(sacn(universe, filled(510, level), { sequence: sequence++ & 0xff, ...settings, ...more }), from);
}
const levels = (rig) => rig.frames.map((frame) => frame[0]);

test("the packets that these tests send are the ones that the sacn package makes", () => {
  const payload = Object.fromEntries([...ramp(512)].map((level, at) => [at + 1, level]));
  const fields = { sequence: 7, priority: 150 };
  const theirs = new Packet({
    ...fields,
    universe: 258,
    payload,
    useRawDmxValues: true,
    sourceName: "Desk",
    cid: filled(16, 1),
  });
  assert.deepEqual(sacn(258, ramp(512), fields), theirs.buffer);
});

for (const [title, high, highFrom] of [
  ["", { cid: 2 }, { address: "10.0.0.2" }],
  [", also when a library gives both one CID", {}, { port: 50001 }],
])
  test(`priority 150 wins over 100 until it times out${title}`, async () => {
    const rig = await createRig();
    const [low, winner] = [sourceOn(rig), sourceOn(rig, { ...high, priority: 150 }, highFrom)];
    low(1);
    winner(2);
    for (let elapsed = 100; elapsed < 2500; elapsed += 100) {
      rig.wait(100);
      low(1);
    }
    assert.deepEqual(levels(rig), [1, 2]);
    assert.match(rig.problem("sacn", "priority").message, /100 is below the 150/);
    rig.wait(130);
    assert.ok(rig.screen.streaming, "the pattern must not flash up between the two");
    low(1);
    assert.deepEqual(levels(rig), [1, 2, 1]);
  });

test("at equal priority the first source stays, and a source may lower its own", async () => {
  const rig = await createRig();
  const [first, second] = [sourceOn(rig), sourceOn(rig, { cid: 2 })];
  first(1);
  second(2);
  first(3, { priority: 50 });
  second(4);
  assert.deepEqual(levels(rig), [1, 3, 4]);
});

test("priority is for each universe", async () => {
  const rig = await createRig({ pixels: 340 });
  sourceOn(rig, { priority: 200 })(1);
  sourceOn(rig, { cid: 2, priority: 10 })(2, {}, 2);
  assert.deepEqual(rig.frames, [Buffer.concat([filled(510, 1), filled(510, 2)])]);
});

test("start code DD and the preview bit change nothing, whatever their priority", async () => {
  const rig = await createRig();
  const [desk, other] = [sourceOn(rig), sourceOn(rig, { cid: 2, priority: 200 })];
  const disturb = () => [{ startCode: 0xdd }, { options: PREVIEW }].forEach((more) => other(9, more));
  disturb();
  assert.equal(rig.live.active, false);
  desk(1);
  disturb();
  desk(2);
  assert.deepEqual(levels(rig), [1, 2]);
  assert.deepEqual([rig.problem("sacn", "start-code").count, rig.problem("sacn", "preview").count], [2, 2]);
});

test("a packet is late when it is 0 to 19 behind the last on its universe", async () => {
  for (const last of [0, 10, 255])
    for (const [step, taken] of [
      [1, true],
      [127, true],
      [0, false],
      [-1, false],
      [-19, false],
      [-20, true],
    ]) {
      const rig = await createRig();
      rig.sacn([last, (last + step) & 0xff].map((sequence) => sacn(1, ramp(30), { sequence })));
      assert.equal(rig.frames.length, taken ? 2 : 1, `${step} after ${last}`);
    }
  const rig = await createRig({ pixels: 340 });
  rig.sacn([sacn(1, ramp(510), { sequence: 50 }), sacn(2, ramp(510), { sequence: 45 })]);
  assert.equal(rig.frames.length, 1);
});

test("the end of a stream hands back at once, and its levels are not shown", async () => {
  const rig = await createRig({ pixels: 340 });
  const desk = sourceOn(rig);
  [1, 2].forEach((universe) => desk(1, {}, universe));
  [1, 2].forEach((universe) => sourceOn(rig, { cid: 2 })(9, { options: TERMINATED }, universe));
  desk(9, { options: TERMINATED }, 1);
  assert.ok(rig.screen.streaming);
  for (let repeat = 0; repeat < 3; repeat++) desk(9, { options: TERMINATED }, 2);
  assert.deepEqual([rig.screen.streaming, rig.live.active, levels(rig)], [false, false, [1]]);
});

test("when the winner ends its stream, the source that waits takes over with no pattern between", async () => {
  const rig = await createRig();
  const [low, high] = [sourceOn(rig), sourceOn(rig, { cid: 2, priority: 150, name: "Bühne" })];
  high(2);
  low(1);
  assert.deepEqual(rig.live.source, { protocol: "sacn", address: "127.0.0.1", name: "Bühne" });
  high(2, { options: TERMINATED });
  assert.ok(rig.screen.streaming);
  low(1);
  assert.deepEqual([levels(rig), rig.live.source.name], [[2, 1], "Desk"]);
});

test("only the sync universe that the data names releases it", async () => {
  const rig = await createRig();
  const desk = sourceOn(rig, { sync: 7962 });
  desk(1);
  rig.sacn(sacnSync(7962));
  desk(2);
  rig.sacn(sacnSync(7963));
  assert.deepEqual(levels(rig), [1]);
  desk(3, { sync: 0 });
  assert.deepEqual(levels(rig), [1, 3]);
});

test("when sync packets stop, the picture freezes unless the source says to carry on", async () => {
  for (const [options, last] of [
    [0, 1],
    [FORCE_SYNC, 30],
  ]) {
    const rig = await createRig();
    const desk = sourceOn(rig, { sync: 9, options });
    desk(1);
    rig.sacn(sacnSync(9));
    for (let level = 2; level <= 30; level++) {
      rig.wait(100);
      desk(level);
    }
    assert.equal(levels(rig).at(-1), last);
    assert.equal(rig.problem("sacn", "no-sync") !== undefined, !options);
  }
});

test("the strip's multicast groups are joined, and the sync universe's while it is named", async () => {
  const rig = await createRig({ pixels: 171, live: { sacn: { firstUniverse: 255 } } });
  const groups = () => [...rig.board.udp.sockets.get(PORTS.sacn).groups];
  sourceOn(rig)(1, { sync: 63_999 }, 255);
  assert.deepEqual(groups(), ["239.255.0.255", "239.255.1.0", "239.255.249.255"]);
  rig.wait(3000);
  assert.deepEqual(groups(), ["239.255.0.255", "239.255.1.0"]);
  rig.configure({});
  assert.deepEqual(groups(), ["239.255.0.1", "239.255.0.2"]);
});

test("past 16 universes the owner is told to use unicast", async () => {
  for (const [pixels, warnings] of [
    [16 * 170, /^$/],
    [16 * 170 + 1, /from 17 on by unicast/],
  ]) {
    const rig = await createRig({ pixels });
    assert.equal(rig.board.udp.sockets.get(PORTS.sacn).groups.size, 16);
    assert.match(rig.live.status().sacn.warnings.join(), warnings);
  }
});

test("a packet with a wrong fixed field, or cut short, is counted and dropped", async () => {
  const rig = await createRig();
  const good = sacn(1, ramp(30));
  const changed = [1, 3, 4, 15, 21, 43, 117, 118, 120, 122, 123].map((at) =>
    good.map((byte, place) => (place === at ? byte ^ 0x10 : byte)),
  );
  const bad = [...changed, good.subarray(0, -1), sacn(1, ramp(513)), sacn(1, ramp(30), { priority: 201 })];
  rig.sacn(bad);
  assert.deepEqual([rig.problem("sacn", "malformed").count, rig.frames.length], [bad.length, 0]);
});

test("a sync packet that is late or a copy shows nothing, but a sender may keep its number the same", async () => {
  const shownWith = async (sequences) => {
    const rig = await createRig();
    rig.sacn(sacnSync(9, 254));
    return sequences.map((sequence, at) => {
      rig.sacn([sacn(1, filled(30, at), { sequence: at, sync: 9 }), sacnSync(9, sequence)]);
      return rig.frames.splice(0).length;
    });
  };
  assert.deepEqual(await shownWith([255, 0, 0, 250, 1, 200]), [1, 1, 0, 0, 1, 1]);
  assert.deepEqual(await shownWith([254, 254, 254]), [1, 1, 1]);
});
