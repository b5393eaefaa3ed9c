import assert from "node:assert/strict";
import { test } from "node:test";
import { Store } from "../../modules/store/store";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { bootDevice } from "../support/device.js";
import { copyOf, FragileStorage, outcomesOfEveryCut } from "../support/power-cut.js";
import { assertWhole, houseOf } from "./house.js";

const old = houseOf(1);
const isOld = (file) => /^(pattern\.|scene\.|playlist$)/.test(file);
const getterOf = (board) => (path) => board.ok("GET", path);

function storageOf({ files }) {
  const storage = new MemoryStorage();
  for (const [name, bytes] of files) storage.append(name, bytes);
  return storage;
}

for (const version of [1, 2]) {
  test(`a device of format ${version} starts whole, with the ids that it had`, async () => {
    const board = await bootDevice({ storage: storageOf(houseOf(version)) });
    await assertWhole(houseOf(version), getterOf(board));
    board.clock.advance(100);
    assert.equal(board.ok("GET", "/api/frame").outputs[0].pixels, "010000010000");
  });

  test(`a backup of format ${version} gives a new device the same ids`, async () => {
    const board = await bootDevice();
    board.ok("PUT", "/api/backup", houseOf(version).backup);
    await assertWhole(houseOf(version), getterOf(board));
  });
}

test("nothing is migrated while the old firmware may return, and all is a minute after a sound start", async () => {
  for (const onTrial of [true, false]) {
    const board = await bootDevice({ storage: storageOf(old) });
    Object.defineProperty(board.slots, "onTrial", { value: onTrial });
    await assertWhole(old, getterOf(board));
    board.clock.advance(59_000);
    assert.deepEqual(board.storage.files, storageOf(old).files);
    board.clock.advance(1000);
    assert.equal(board.storage.list().some(isOld), onTrial);
    await assertWhole(old, getterOf(board));
  }
});

test("with the power cut at every step of the migration, nothing is lost and no id moves", async () => {
  const first = await bootDevice({ storage: storageOf(old) });
  const outcomes = await outcomesOfEveryCut(async (supply, steps) => {
    const cut = new FragileStorage(supply, first.storage);
    const store = new Store(cut, first.core, first.device.library.builtIns);
    supply.stepsLeft = steps;
    try {
      store.migrate();
    } catch (error) {
      assert.match(error.message, /power is off/);
    }
    const board = await bootDevice({ storage: copyOf(cut) });
    await assertWhole(old, getterOf(board));
    board.ok("PUT", "/api/scenes/Aaa");
    await assertWhole(old, getterOf(board));
    assert.deepEqual(
      [board.ok("GET", "/presets.json")[9], board.storage.list().some(isOld)],
      [{ n: "Aaa" }, false],
    );
    return `${cut.list().some(isOld) ? "old" : ""} ${cut.list().some((file) => file.startsWith("patterns.")) ? "new" : ""}`.trim();
  });
  assert.deepEqual(outcomes, ["old", "old new", "new"]);
});

test("an old backup that is restored later leaves each name the id that it has by then", async () => {
  const board = await bootDevice({ storage: storageOf(old) });
  board.ok("DELETE", "/api/scenes/alarm");
  board.ok("PUT", "/api/scenes/Aaa");
  board.ok("PUT", "/api/backup", old.backup);
  const { 1: alarm, ...others } = old.seen.presets;
  assert.deepEqual(board.ok("GET", "/presets.json"), { ...others, 10: alarm });
});
