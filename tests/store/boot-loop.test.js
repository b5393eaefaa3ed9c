import assert from "node:assert/strict";
import { test } from "node:test";
import main from "../../main";
import { BootGuard } from "../../modules/store/boot-guard";
import { bootDevice } from "../support/device.js";
import { copyOf, FragileStorage, outcomesOfEveryCut } from "../support/power-cut.js";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { VirtualClock } from "../../targets/virtual/clock";
import { createTestBoard } from "../support/test-board.js";

test("stored data that crashes start-up: after three tries it is reachable, with its Wi-Fi and its data", async () => {
  const first = await bootDevice();
  const { storage } = first;
  const config = first.ok("PUT", "/api/config", { outputs: [{ pin: 18, chip: "ws2815", pixels: 9 }] });
  first.device.store.write("wifi", undefined, { ssid: "Home", key: "wireless-secret" });

  for (let crash = 0; crash < 3; crash++) {
    const board = await createTestBoard({ storage });
    // A panic cannot be caught: nothing that the firmware does after it reaches the flash.
    const open = board.outputs.open.bind(board.outputs);
    let atPanic;
    board.outputs.open = (outputs, onSent) => {
      if (outputs[0].pin === 18) atPanic ??= new Map(storage.files);
      return open(outputs, onSent);
    };
    main(board);
    assert.ok(atPanic, `start ${crash + 1} should have been a normal one`);
    storage.files.clear();
    for (const [name, bytes] of atPanic) storage.files.set(name, bytes);
  }

  const safe = await bootDevice({ storage });
  safe.clock.advance(200);
  const info = safe.ok("GET", "/api/info");
  assert.deepEqual([info.safeMode, info.outputs[0].pin], [true, 4]);
  assert.equal(safe.ok("GET", "/api/wifi").ssid, "Home");
  assert.deepEqual(safe.ok("GET", "/api/config"), config);
  assert.equal((await bootDevice({ storage })).device.boot.safeMode, false);
});

test("starts that become healthy never add up to safe mode", async () => {
  const storage = new MemoryStorage();
  for (let start = 0; start < 5; start++) {
    const board = await bootDevice({ storage });
    assert.equal(board.device.boot.safeMode, false);
    board.clock.advance(2000);
  }
});

test("a power cut while a start is being counted never counts it twice", async () => {
  const outcomes = await outcomesOfEveryCut((supply, steps) => {
    const cut = new FragileStorage(supply);
    supply.stepsLeft = steps;
    new BootGuard({ storage: cut, log: () => undefined });
    const storage = copyOf(cut);
    return [1, 2, 3, 4].find(() => new BootGuard({ storage }).safeMode);
  });
  assert.deepEqual(outcomes, [4, 3]);
});

test("crashes that come seconds after each start also lead to safe mode, but a wall switch does not", () => {
  const startsUntilSafe = (isWarmStart, lifeMillis) => {
    const storage = new MemoryStorage();
    for (let start = 1; start < 8; start++) {
      // A clock without the show's timers, so that a minute takes no time.
      const clock = new VirtualClock();
      const guard = new BootGuard({
        storage,
        clock,
        lastReset: () => ({ reason: isWarmStart ? "crash" : "power" }),
      });
      if (guard.safeMode) return start;
      guard.started();
      clock.advance(lifeMillis);
    }
  };
  assert.deepEqual([startsUntilSafe(true, 59_999), startsUntilSafe(true, 60_000)], [4, undefined]);
  assert.deepEqual([startsUntilSafe(false, 1499), startsUntilSafe(false, 1500)], [4, undefined]);
});

test("in safe mode, switching and dimming leave the stored state, and choosing a pattern replaces it", async () => {
  const first = await bootDevice();
  const segments = [
    { name: "Left", length: 20, pattern: "fire" },
    { name: "Right", start: 20 },
  ];
  const state = first.ok("PATCH", "/api/state", { segments });
  first.device.flush();
  const nextState = async (change) => {
    const storage = copyOf(first.storage);
    for (let crash = 0; crash < 3; crash++) new BootGuard({ storage });
    const safe = await bootDevice({ storage });
    assert.equal(safe.device.boot.safeMode, true);
    change(safe);
    safe.device.flush();
    return (await bootDevice({ storage })).ok("GET", "/api/state");
  };
  const automation = (board) => {
    board.ok("PATCH", "/api/state", { on: false });
    board.ok("POST", "/json/state", { on: true, bri: 9, seg: [{ id: 0, on: true, bri: 255 }] });
  };
  assert.deepEqual(await nextState(automation), state);
  const mended = await nextState((board) => board.ok("PATCH", "/api/state", { pattern: "rainbow" }));
  assert.deepEqual([mended.pattern, mended.segments.length], ["rainbow", 1]);
});
