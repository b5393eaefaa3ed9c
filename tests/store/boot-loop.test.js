import assert from "node:assert/strict";
import { test } from "node:test";
import main from "../../main";
import { BootGuard } from "../../modules/store/boot-guard";
import { VirtualClock } from "../../targets/virtual/clock";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { bootDevice } from "../support/device.js";
import { copyOf, FragileStorage, outcomesOfEveryCut, Supply } from "../support/power-cut.js";
import { createTestBoard } from "../support/test-board.js";

const MINUTE = 60_000;

/** The guard alone, on a clock without the show's timers, so that an hour takes no time. */
function start(storage, reason, lifeMillis = 0) {
  const board = { storage, clock: new VirtualClock(), lastReset: () => ({ reason }), log() {}, restarts: [] };
  board.restart = () => board.restarts.push(board.clock.now());
  const guard = new BootGuard(board);
  guard.started(() => undefined);
  board.clock.advance(lifeMillis);
  return Object.assign(guard, board);
}

/** `reasons` has a word for each start. */
function startsOf(reasons, lifeMillis, read) {
  const storage = new MemoryStorage();
  return reasons.split(" ").map((reason) => read(start(storage, reason, lifeMillis)));
}

const modesOf = (reasons, lifeMillis = 0) =>
  startsOf(reasons, lifeMillis, ({ safeMode }) => (safeMode ? "S" : "-")).join("");

test("three crashes in a row lead to safe mode, each within a minute of its start", () => {
  assert.equal(modesOf("power crash watchdog crash"), "---S");
  assert.equal(modesOf("power crash crash crash", MINUTE - 1), "---S");
  assert.equal(modesOf("power crash crash crash crash", MINUTE), "-----");
});

test("no loss of power, reset or restart is a failed start", () => {
  for (const reason of ["power", "brownout", "restart", "other"])
    assert.equal(modesOf(Array(6).fill(reason).join(" ")), "------");
  assert.equal(modesOf("crash crash power crash crash crash power crash"), "-----S--");
});

test("an ordinary start writes nothing, and the count that earlier firmware kept means nothing", () => {
  const supply = Object.assign(new Supply(), { stepsLeft: 0 });
  start(new FragileStorage(supply), "power", MINUTE);
  assert.equal(supply.isCut, false);
  const storage = new MemoryStorage();
  storage.append("boots.3", Uint8Array.of(1));
  assert.deepEqual([start(storage, "crash").safeMode, storage.list().includes("boots.3")], [false, false]);
});

test("safe mode tries a normal start after 5 minutes, and after twice as long each time that fails, up to an hour", () => {
  const storage = new MemoryStorage();
  for (const reason of ["crash", "crash"]) start(storage, reason);
  const waits = Array.from({ length: 6 }, () => {
    const [wait] = start(storage, "crash", 120 * MINUTE).restarts;
    assert.equal(start(storage, "restart").safeMode, false);
    return wait / MINUTE;
  });
  assert.deepEqual(waits, [5, 10, 20, 40, 60, 60]);
  start(storage, "restart", MINUTE);
  assert.equal(start(storage, "crash").safeMode, false);
});

test("the current halves at each brown-out after the first, until a restart or an hour without one", () => {
  const sharesOf = (reasons, lifeMillis) =>
    startsOf(reasons, lifeMillis, ({ currentShare }) => 1 / currentShare).join(" ");
  assert.equal(
    sharesOf("power brownout brownout brownout brownout brownout crash restart", 59 * MINUTE),
    "1 1 2 4 8 8 8 1",
  );
  assert.equal(sharesOf("brownout brownout power brownout", 0), "1 2 1 1");
  assert.equal(sharesOf("brownout brownout brownout", 60 * MINUTE), "1 1 1");
});

test("a power cut while a crash is being counted never counts it twice", async () => {
  const outcomes = await outcomesOfEveryCut((supply, steps) => {
    const cut = new FragileStorage(supply);
    supply.stepsLeft = steps;
    start(cut, "crash");
    const storage = copyOf(cut);
    return [1, 2, 3].find(() => start(storage, "crash").safeMode);
  });
  assert.deepEqual(outcomes, [3, 2]);
});

test("outputs that crash safe mode too are left alone, and the device is reachable with its Wi-Fi and its data", async () => {
  const first = await bootDevice();
  const { storage } = first;
  const config = first.ok("PUT", "/api/config", { outputs: [{ pin: 18, chip: "ws2815", pixels: 9 }] });
  first.device.store.write("wifi", undefined, { ssid: "Home", key: "wireless-secret" });

  for (const reason of ["power", "crash", "crash", "crash"]) {
    const board = await createTestBoard({ storage, reason });
    // A panic cannot be caught: nothing that the firmware does after it reaches the flash.
    const open = board.outputs.open.bind(board.outputs);
    let atPanic;
    board.outputs.open = (outputs, onSent) => {
      if (outputs[0].pin === 18) atPanic ??= new Map(storage.files);
      return open(outputs, onSent);
    };
    main(board);
    storage.files.clear();
    for (const [name, bytes] of atPanic) storage.files.set(name, bytes);
  }

  const safe = await bootDevice({ storage, reason: "crash" });
  safe.clock.advance(200);
  const info = safe.ok("GET", "/api/info");
  assert.deepEqual([info.safeMode, info.outputs[0].pin], [true, 4]);
  assert.match(safe.ok("GET", "/api/frame").outputs[0].pixels, /^0+$/);
  assert.equal(safe.ok("GET", "/api/wifi").ssid, "Home");
  assert.deepEqual(safe.ok("GET", "/api/config"), config);
});

test("safe mode waits while the owner works, stays dark through a restore, and forgets the state only when told to", async () => {
  const first = await bootDevice();
  const { storage } = first;
  first.ok("PUT", "/api/config", {
    maxFps: 1,
    live: { wakes: true },
    outputs: [{ pin: 4, chip: "ws2815", pixels: 9 }],
  });
  first.ok("PATCH", "/api/state", { pattern: "fire" });
  const backup = first.ok("GET", "/api/backup");
  const nextPattern = async () =>
    (await bootDevice({ storage: copyOf(storage) })).ok("GET", "/api/state").pattern;
  for (const reason of ["crash", "crash"]) start(storage, reason);

  const safe = await bootDevice({ storage, reason: "crash" });
  safe.clock.advance(4 * MINUTE);
  assert.equal(safe.ok("GET", "/api/info").retrySeconds, 60);
  safe.ok("PUT", "/api/backup", backup);
  safe.ok("PUT", "/api/map", [
    [0, 0],
    [1, 1],
  ]);
  safe.clock.advance(5 * MINUTE - 1000);
  safe.deliver(4048, [0x41, 1, 0x0b, 1, 0, 0, 0, 0, 0, 3, 255, 255, 255]);
  safe.clock.advance(999);
  assert.match(safe.ok("GET", "/api/frame").outputs[0].pixels, /^0+$/);
  assert.deepEqual([safe.restarts, await nextPattern()], [0, "fire"]);
  safe.clock.advance(1);
  assert.equal(safe.restarts, 1);
  safe.ok("DELETE", "/api/state");
  assert.equal(await nextPattern(), "rainbow");
});
