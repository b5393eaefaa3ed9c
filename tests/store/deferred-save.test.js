import assert from "node:assert/strict";
import { test } from "node:test";
import { DeferredSave } from "../../modules/store/deferred-save";
import { VirtualClock } from "../../targets/virtual/clock";

function setUp(failures = 0) {
  const clock = new VirtualClock(2 ** 32 - 1000);
  const saves = [];
  const deferred = new DeferredSave(clock, () => {
    if (failures-- > 0) throw new Error("full");
    saves.push(clock.now());
  });
  return { clock, saves, deferred };
}

test("ten minutes of changes cost a write a minute, and the last is saved within five seconds", () => {
  const { clock, saves, deferred } = setUp();
  for (let change = 0; change < 5900; change++) {
    clock.advance(100);
    deferred.touch();
  }
  const lastChange = clock.now();
  clock.advance(3_600_000);
  assert.equal(saves.length, 10);
  assert.ok(saves.at(-1) > lastChange && saves.at(-1) < lastChange + 5000);
});

test("flush saves only what is waiting, and a failed save is tried again", () => {
  const { clock, saves, deferred } = setUp(1);
  deferred.flush();
  deferred.touch();
  deferred.flush();
  assert.equal(saves.length, 0);
  clock.advance(600_000);
  deferred.flush();
  assert.equal(saves.length, 1);
});
