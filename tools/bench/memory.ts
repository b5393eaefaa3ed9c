// Native memory a pixel, and what a steady frame allocates on the XS heap.
import { readFileSync } from "node:fs";
import { readConfig } from "../../modules/device/config";
import { PatternLibrary } from "../../modules/library/library";
import { Show } from "../../modules/show/show";
import { FRESH_STATE } from "../../modules/show/state";
import { Store } from "../../modules/store/store";
import { loadCore } from "../../targets/node/core";
import { FolderFiles } from "../../targets/node/files";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { inPackage } from "../../targets/node/package-paths";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";
import { printTable, printTarget } from "./report";
import { bundleScript, XsMachine } from "./xs-machine";

const [FEW, MANY] = [1024, 4096];
const RGBW = { t0hNanos: 300, t0lNanos: 900, t1hNanos: 600, t1lNanos: 600, resetMicros: 80, order: "GRBW" };
const SEGMENTS = [
  { name: "Left", start: 0, length: 100, pattern: "fire", mirror: true, brightness: 100 },
  { name: "Right", start: 100, length: 100, pattern: "rainbow", reverse: true },
];

/** The worker has 32 MB for strings and arrays. With this much filled, 16 bytes a frame force a collection. */
const BALLAST_BYTES = 30 * 1024 * 1024;
const XS_FRAMES = 140_000;

/** Taken in the middle of a crossfade, when two patterns are loaded. */
async function nativeBytes(chip: unknown, pixels: number): Promise<number> {
  const core = await loadCore();
  const clock = new VirtualClock();
  const store = new Store(new MemoryStorage(), core);
  const library = new PatternLibrary(core, store, new FolderFiles(inPackage("dist/assets")));
  const config = readConfig({ outputs: [{ pin: 4, chip, pixels }] });
  const show = new Show(
    { core, clock, outputs: new VirtualOutputs(core, clock, {}) },
    store,
    library,
    config,
    () => undefined,
  );
  show.start(FRESH_STATE);
  show.update({ pattern: "fire" }, 2000);
  clock.advance(500);
  return core.pw_allocated_bytes();
}

/** Slots made in a frame, or Infinity if the frames made the collector run. */
async function slotsInFrame(xs: XsMachine, perFrame = "undefined"): Promise<number> {
  await xs.evaluate(
    `still.run(1000); gc(); new ArrayBuffer(${BALLAST_BYTES}); Array.from({ length: 1000 }, () => ({}));`,
  );
  const counts = [];
  for (const frames of [0, 0, XS_FRAMES]) counts.push(await xs.evaluate(`still.run(${frames}, ${perFrame})`));
  const made = counts[2] - counts[1] - (counts[1] - counts[0]);
  return made < 0 ? Infinity : made / XS_FRAMES;
}

async function steadySlots(): Promise<number[]> {
  const functions = Object.keys(await loadCore()).filter((name) => name.startsWith("pw_"));
  const names = [
    "patterns.json",
    ...["rainbow", "fire"].flatMap((name) => [`pattern-${name}.bin`, `pattern-${name}.json`]),
  ];
  const files = Object.fromEntries(
    names.map((name) => [name, [...readFileSync(inPackage("dist/assets", name))]]),
  );
  const config = { outputs: [4, 13].map((pin) => ({ pin, chip: "ws2812b", pixels: 100 })) };
  const boot = `import { bootStill } from ${JSON.stringify(inPackage("tools/bench/still-board.ts"))};
    globalThis.still = bootStill(...${JSON.stringify([config, functions, files])});`;
  const xs = new XsMachine();
  try {
    await xs.evaluate(await bundleScript("boot", { boot }));
    const plain = await slotsInFrame(xs);
    await xs.evaluate(`still.device.show.update(${JSON.stringify({ segments: SEGMENTS })}, 0)`);
    const segmented = await slotsInFrame(xs);
    for (const control of ["(frame) => ({})", "(frame) => 'x' + frame"])
      if (!(await slotsInFrame(xs, control))) throw new Error(`The allocation in ${control} went unnoticed.`);
    return [plain, segmented];
  } finally {
    xs.close();
  }
}

export async function measureMemory(): Promise<void> {
  const rows: [string, number, number][] = [];
  for (const [name, chip] of [
    ["RGB", "ws2812b"],
    ["RGBW", RGBW],
  ] as const) {
    const few = await nativeBytes(chip, FEW);
    const perPixel = ((await nativeBytes(chip, MANY)) - few) / (MANY - FEW);
    rows.push([name, perPixel, few - FEW * perPixel]);
  }
  printTable("Native memory during a crossfade, in bytes", ["Chip", "A pixel", "Besides"], rows);
  const [plain, segmented] = await steadySlots();
  console.log();
  printTarget("native bytes a pixel", Math.max(...rows.map(([, perPixel]) => perPixel)), 12);
  printTarget("XS slots made in a steady frame, one pattern", plain, 0);
  printTarget("XS slots made in a steady frame, two segments", segmented, 0);
}
