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

interface MemoryCost {
  readonly name: string;
  readonly perPixel: number;
  readonly besides: number;
  /** The target for `perPixel`. */
  readonly most: number;
}

export async function memoryCosts(): Promise<MemoryCost[]> {
  const costs: MemoryCost[] = [];
  for (const [name, chip, most] of [
    ["RGB", "ws2812b", 12],
    // A white that can be set takes a second frame.
    ["RGBW", RGBW, 16],
  ] as const) {
    const few = await nativeBytes(chip, FEW);
    const perPixel = ((await nativeBytes(chip, MANY)) - few) / (MANY - FEW);
    costs.push({ name, perPixel, besides: few - FEW * perPixel, most });
  }
  return costs;
}

export async function measureMemory(): Promise<void> {
  const costs = await memoryCosts();
  printTable(
    "Native memory during a crossfade, in bytes",
    ["Chip", "A pixel", "Besides"],
    costs.map(({ name, perPixel, besides }) => [name, perPixel, besides]),
  );
  console.log();
  for (const { name, perPixel, most } of costs) printTarget(`native bytes a pixel, ${name}`, perPixel, most);
}
