import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { listFiles } from "../../tools/build/files";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualChips } from "../../targets/virtual/chips";
import { VirtualOutputs } from "../../targets/virtual/outputs";
import { compileSanitized, missing } from "../support/programs";
import { DATASHEETS, ORDERS } from "./datasheets";
import { core, output, runsOf, send, waveform } from "./rig";

const WS2812B = [400, 850, 800, 450];
const WS2815 = [350, 900, 900, 350];
const grey = (...levels) => levels.flatMap((level) => [level, level, level]);

function light(settings, runs, latchMicros) {
  const chips = new VirtualChips(core, output(settings), latchMicros);
  for (const [level, nanos] of runs) chips.hold(level, nanos);
  const result = { shown: [...chips.shown()], latches: chips.latches, faults: chips.faults() };
  chips.close();
  return result;
}

test("each chip keeps 24 bits and passes the rest on; one that gets fewer keeps its colour", () => {
  const frames = [grey(1, 2, 3, 4, 5), [...grey(6), 7, 7]];
  assert.deepEqual(light({}, waveform(WS2812B, 55, frames)), {
    shown: grey(6, 2, 3, 4),
    latches: 2,
    faults: [],
  });
});

test("nothing shows before the gap", () => {
  assert.deepEqual(light({}, waveform(WS2812B, 49, [grey(1, 2, 3, 4)])).shown, grey(0, 0, 0, 0));
});

test("a WS2812B's timing fails on a WS2815B", () => {
  const { faults } = light({ chip: "ws2815b", pixels: 1 }, waveform(WS2812B, 300, [[0xff, 0, 0]]));
  assert.deepEqual(faults, [
    { kind: "t0h", count: 16, firstNanos: 400 },
    { kind: "t0l", count: 15, firstNanos: 850 },
    { kind: "t1l", count: 8, firstNanos: 450 },
  ]);
});

test("a 50 µs gap fails on a WS2815, which takes two frames for one", () => {
  const runs = [...waveform(WS2815, 50, [grey(1, 2), grey(3, 4)]), [0, 300_000]];
  const faults = [{ kind: "reset", count: 1, firstNanos: 50_900 }];
  assert.deepEqual(light({ chip: "ws2815" }, runs), { shown: grey(1, 2, 3, 4), latches: 1, faults });
});

test("pulses that each fit can still make a bit too long", () => {
  const { faults } = light({ chip: "ws2815", pixels: 1 }, waveform([350, 1100, 900, 350], 330, [grey(0)]));
  assert.deepEqual(faults, [{ kind: "period", count: 23, firstNanos: 1450 }]);
});

test("our frames never pause: a part that latches after 6 µs latches once a frame", () => {
  const bytes = Array.from({ length: 300 }, (_, at) => (at * 7) & 255);
  for (const chip of Object.keys(DATASHEETS)) {
    const { length } = DATASHEETS[chip].order;
    const settings = { chip, pixels: 300 / length, order: "RGBW".slice(0, length) };
    const runs = runsOf(send([output(settings)], [[bytes], [bytes]]).vcd);
    const { shown, ...rest } = light(settings, runs, 6);
    assert.deepEqual(rest, { latches: 2, faults: [] });
    if (length === 3) assert.deepEqual(shown, bytes);
  }
  assert.deepEqual(light({}, waveform(WS2812B, 6, [grey(1), grey(2)]), 6).shown, grey(2, 0, 0, 0));
});

test("each output reads its bytes in its own order", () => {
  const { shown } = send(
    Object.keys(ORDERS).map((order) => output({ order, pixels: 1 })),
    [Object.values(ORDERS)],
  );
  assert.deepEqual(shown, Array(6).fill([1, 2, 3]));
});

test("with invertLevels 255 is off, and a dead pixel is still dark", () => {
  const { shown } = send(
    [output({ chip: "ws2811", invertLevels: true, pixels: 2 })],
    [[[255, 0, 200, 0, 0, 0]]],
    { dead: [1] },
  );
  assert.deepEqual(shown, [[0, 255, 55, 0, 0, 0]]);
});

test("a dead pixel stops the rest, unless there is a backup input and its neighbour lives", () => {
  const shown = (chip, dead) =>
    send([output({ chip, pixels: 6 })], [[grey(1, 2, 3, 4, 5, 6)]], { dead }).shown[0];
  const withBackup = ["ws2813", "ws2815", "ws2815b"];
  for (const chip of Object.keys(DATASHEETS).filter(
    (id) => !withBackup.includes(id) && DATASHEETS[id].order.length === 3,
  ))
    assert.deepEqual(shown(chip, [2]), grey(1, 2, 0, 0, 0, 0));
  for (const chip of withBackup) {
    assert.deepEqual(shown(chip, [2]), grey(1, 2, 0, 4, 5, 6));
    assert.deepEqual(shown(chip, [0, 4]), grey(0, 2, 3, 4, 0, 6));
    assert.deepEqual(shown(chip, [1, 3]), grey(1, 0, 3, 0, 5, 6));
    assert.deepEqual(shown(chip, [2, 3]), grey(1, 2, 0, 0, 0, 0));
  }
});

test("dead pixels are counted along all the outputs", () => {
  const { shown } = send([output({ pixels: 2 }), output({ pixels: 2 })], [[grey(1, 2), grey(3, 4)]], {
    dead: [3, 99],
  });
  assert.deepEqual(shown, [grey(1, 2), grey(3, 0)]);
});

test("a group is busy until its gap ends, draws into the other buffer meanwhile, and frees all on closing", () => {
  const before = core.pw_allocated_bytes();
  const clock = new VirtualClock();
  const sent = [];
  const group = new VirtualOutputs(core, clock).open([output({ pixels: 1 })], () =>
    sent.push([clock.now(), group.busy]),
  );
  core.write(group.backBuffer(0), Uint8Array.from(grey(9)));
  group.send();
  core.write(group.backBuffer(0), Uint8Array.from(grey(5)));
  assert.throws(() => group.send(), /busy/);
  clock.advance(1);
  assert.deepEqual({ sent, shown: [...group.shown(0, 0, 1)] }, { sent: [[0.085, false]], shown: grey(9) });
  group.send();
  group.close();
  group.close();
  clock.advance(1);
  assert.deepEqual([sent.length, core.pw_allocated_bytes()], [1, before]);
});

test("a host whose timers are late does not slow the wire", () => {
  const clock = new VirtualClock();
  const late = {
    now: () => clock.now(),
    after: (millis, callback) => clock.after(Math.ceil(millis) + 1, callback),
  };
  let frames = 0;
  const group = new VirtualOutputs(core, late).open(
    [output({ chip: "ws2815b", pixels: 1024 })],
    () => (frames++, group.send()),
  );
  group.send();
  clock.advance(1000);
  group.close();
  assert.equal(frames, 30);
});

test("the C of the wire holds up under the sanitizers", { skip: missing("cc") }, () => {
  const sources = [
    "tests/wire/sanitized.c",
    ...["modules/board", "modules/strip", "targets/virtual"].flatMap((folder) => listFiles(folder, /\.c$/)),
  ];
  assert.equal(execFileSync(compileSanitized(sources), { encoding: "utf8" }), "300 rounds\n");
});
