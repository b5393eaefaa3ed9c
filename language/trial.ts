// Plays a program for a moment in WebAssembly, to learn what it costs on given lights and whether it keeps going there.
import type { Core } from "../modules/board/core";
import { describeFault, FAULT_OVERRUN } from "../modules/engine/faults";
import { inspectProgram } from "../modules/engine/program";
import type { Layout } from "../modules/map/layout";
import { InputError } from "../modules/text/errors";
import { costOf, OPERATIONS } from "./compiler/operations";
import { ShapedPattern, type Shape } from "./shaped-pattern";

/** Instructions a pixel, for the pattern alone. */
export interface Cost {
  readonly withFpu: number;
  readonly withoutFpu: number;
}

export function shapeLike({ kind, width, height, points, depths }: Layout): Shape {
  if (kind !== "points") return { count: width * height, width, height };
  const placed = Array.from(points).filter((value) => value >= 0);
  const coordinates = Uint16Array.from(
    placed.flatMap((value, at) => (at % 2 ? [value, depths?.[at >> 1] ?? 0] : value)),
  );
  return { count: placed.length / 2, width, height, coordinates };
}

export interface Trial {
  /** Missing if no frame was finished. */
  readonly cost?: Cost;
  /** What would stop the pattern. */
  readonly warning?: string;
}

const [FRAMES, FRAME_SECONDS] = [48, 1 / 16];
/** A heavy pattern is played for fewer frames. */
const MOST_WORK = 150e6;

/** What an FPU would have saved of all that the engine has done, in 32 bits that wrap. */
function savedSoFar(core: Core): number {
  const tally = new Uint32Array(core.read(core.pw_engine_tally(), OPERATIONS.length * 4).buffer);
  return OPERATIONS.map(costOf).reduce(
    (sum, { withFpu, withoutFpu }, at) => (sum + Math.imul(tally[at], withoutFpu - withFpu)) | 0,
    0,
  );
}

function play(
  core: Core,
  program: Uint8Array,
  shape: Shape,
  values: Record<string, number>,
): { cost?: Cost; fault: number } {
  const pattern = new ShapedPattern(core, program, shape);
  const { instance } = pattern;
  try {
    for (const [name, value] of Object.entries(values)) instance.set(name, value);
    const before = savedSoFar(core);
    let [frames, work, fault] = [0, 0, 0];
    for (; frames < FRAMES && work < MOST_WORK && !fault; frames++) {
      fault = pattern.draw(frames * FRAME_SECONDS * 1000, FRAME_SECONDS);
      work += core.pw_engine_work(instance.pointer);
    }
    const [withFpu, withoutFpu] = [work - ((savedSoFar(core) - before) | 0), work].map((all) =>
      Math.round(all / frames / shape.count),
    );
    return { cost: fault ? undefined : { withFpu, withoutFpu }, fault };
  } finally {
    pattern.close();
  }
}

/** With the controls as they start, and then, for an overrun, with every slider at its top. */
export function tryPattern(core: Core, program: Uint8Array, shape: Shape): Trial {
  const lights =
    shape.height > 1 && !shape.coordinates
      ? `${shape.width} × ${shape.height} pixels`
      : `${shape.count} pixels`;
  try {
    const { cost, fault } = play(core, program, shape, {});
    if (fault) return { warning: `On ${lights} the device will stop this pattern. ${describeFault(fault)}` };
    const tops = inspectProgram(core, program).flatMap((control) =>
      control.kind === "slider" ? [[control.name, control.max]] : [],
    );
    const overruns =
      tops.length > 0 && play(core, program, shape, Object.fromEntries(tops)).fault === FAULT_OVERRUN;
    const warning = `On ${lights}, with its sliders at the top, the device will stop this pattern. ${describeFault(FAULT_OVERRUN)}`;
    return { cost, warning: overruns ? warning : undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warning: `On ${lights} the device will refuse this pattern. ${error.message}` };
  }
}
