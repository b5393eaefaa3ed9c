// Native memory a pixel.
import { BuiltIns } from "../../modules/library/built-ins";
import { FrameLoop } from "../../modules/frame/frame-loop";
import { TimerFrameTask } from "../../targets/virtual/frame-task";
import { readConfig } from "../../modules/device/config";
import { PatternLibrary } from "../../modules/library/library";
import { Show } from "../../modules/show/show";
import { FRESH_STATE } from "../../modules/show/state";
import { Store } from "../../modules/store/store";
import { loadCore } from "../../targets/node/core";
import { FolderFiles } from "../../targets/node/files";
import { MemoryStorage } from "../../targets/virtual/memory-storage";
import { inPackage } from "../../targets/node/package-paths";
import { asRows } from "../../modules/text/rows";
import { VirtualClock } from "../../targets/virtual/clock";
import { VirtualOutputs } from "../../targets/virtual/outputs";
import { printTable, printTarget } from "./report";

const [FEW, MANY] = [1024, 4096];
const RGBW = { t0hNanos: 300, t0lNanos: 900, t1hNanos: 600, t1lNanos: 600, resetMicros: 80, order: "GRBW" };

/** Taken in the middle of a crossfade, when two patterns are loaded. */
async function nativeBytes(chip: unknown, pixels: number): Promise<number> {
  const core = await loadCore();
  const clock = new VirtualClock();
  const store = new Store(new MemoryStorage(), core);
  const library = new PatternLibrary(core, store, new BuiltIns(new FolderFiles(inPackage("dist/assets"))));
  const config = readConfig({ outputs: [{ pin: 4, chip, pixels }] });
  const board = {
    core,
    clock,
    outputs: new VirtualOutputs(core, clock),
    frameTask: new TimerFrameTask(core, clock),
  };
  const frames = new FrameLoop(board, store);
  frames.open({ ...config, outputs: asRows(config.outputs) });
  const show = new Show(board, frames, store, library);
  show.start(FRESH_STATE);
  show.update({ pattern: "fire" }, 2000);
  clock.advance(500);
  return core.pw_allocated_bytes();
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
  console.log();
  printTarget("native bytes a pixel", Math.max(...rows.map(([, perPixel]) => perPixel)), 12);
}
