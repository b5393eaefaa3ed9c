import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describeProcess, descendantsOf } from "../support/processes.js";
import { seeded } from "../support/random.js";
import { startSimulator } from "../support/simulator.js";
import { CONFIG, FRAME_MILLIS, USERS } from "./actions.js";

const SAMPLE_MILLIS = 100;
const PATIENCE_MILLIS = 60_000;

async function act(device, actions, random, isOver, report) {
  do {
    const action = random.pick(actions);
    report.actions[action.name] = (report.actions[action.name] ?? 0) + 1;
    const hung = sleep(PATIENCE_MILLIS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error("it hung")),
    );
    await Promise.race([action(device, random), hung]).catch((error) =>
      report.failures.push(`${action.name}: ${error.message}`),
    );
    await sleep(random.integer(0, 200));
  } while (!isOver());
}

/** A stall is the time between two samples that their frames do not account for. A stream sets its own pace. */
async function watchFrames(device, isOver, report) {
  for (let last; !isOver(); await sleep(SAMPLE_MILLIS)) {
    const info = await device.get("/api/info").catch(() => undefined);
    if (info && last && !info.live.active && !last.live.active && packetsOf(info) === packetsOf(last)) {
      const stall = info.uptimeMillis - last.uptimeMillis - (info.frames - last.frames) * FRAME_MILLIS;
      report.longestStallMillis = Math.max(report.longestStallMillis, stall);
    }
    report.mostHeapBytes = Math.max(report.mostHeapBytes, info?.memory.heapUsed ?? 0);
    last = info;
  }
}

function abortsOf(device) {
  return device.output().match(/^The firmware crashed.*(\n +at .*)*/gm) ?? [];
}

function packetsOf({ live }) {
  return live.ddp.packets + live.sacn.packets + live.artnet.packets;
}

/** Memory in one fixed state, once it has stopped changing. */
async function measureAtRest(device) {
  const segments = [{ name: "All", start: 0, pattern: "rainbow" }];
  await device.until(async () => (await device.request("PATCH", "/api/state", { segments })).status === 200);
  let before;
  const { heapUsed, nativeUsed } = await device.until(async () => {
    await sleep(1000);
    const { memory, live } = await device.get("/api/info");
    const isSteady = !live.active && memory.nativeUsed === before?.nativeUsed;
    return (before = memory) && isSteady && memory;
  });
  if (!existsSync("/proc/self")) return { heapUsed, nativeUsed };
  const firmware =
    descendantsOf(device.pid).find(({ name }) => name === "mcsim") ?? describeProcess(device.pid);
  return {
    heapUsed,
    nativeUsed,
    residentKilobytes: firmware.residentKilobytes(),
    openFiles: firmware.openFiles(),
  };
}

/** Works the device hard for `seconds` in all, and measures its memory at rest after each of `rounds`. */
export async function soak({ engine, seconds, rounds, seed, onRound }) {
  const device = await startSimulator({ engine, config: CONFIG });
  const report = { actions: {}, failures: [], longestStallMillis: 0, mostHeapBytes: 0, atRest: [] };
  const randoms = USERS.map((_, user) => seeded(seed * 100 + user));
  try {
    for (let round = 0; round < rounds; round++) {
      const end = performance.now() + (seconds * 1000) / rounds;
      const isOver = () => performance.now() > end;
      const users = USERS.map((actions, user) => act(device, actions, randoms[user], isOver, report));
      await Promise.all([...users, watchFrames(device, isOver, report)]);
      report.atRest.push(await measureAtRest(device));
      onRound?.(report.atRest.at(-1), [...abortsOf(device), ...report.failures]);
    }
    const { frames, memory } = await device.get("/api/info");
    return {
      ...report,
      frames,
      heapSize: memory.heapSize,
      aborts: abortsOf(device),
    };
  } finally {
    await device.stop();
  }
}
