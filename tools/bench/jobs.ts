// Writes the C that lists what the harness measures.
import type { Core } from "../../modules/board/core";
import { PatternInstance } from "../../modules/engine/instance";

/** Far apart, so that a few frames see a pattern in different states. */
export const FRAME_MILLIS = 375;

export interface Job {
  readonly name: string;
  readonly program: Uint8Array;
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** Measures this hand-written version instead, straight after the job for the engine. */
  readonly twin?: "float" | "fixed";
}

const SETTERS = ["number", "color", "item"] as const;

function open(core: Core, { program, width, height }: Job): PatternInstance {
  return new PatternInstance(core, program, {
    count: width * height,
    width,
    height,
    first: 0,
    coordinates: 0,
  });
}

/** The firmware's own calls that give the controls their defaults, as C. */
function controlCalls(core: Core, job: Job): string {
  let calls = "";
  const recorder = { ...core };
  for (const setter of SETTERS)
    recorder[`pw_settings_add_${setter}`] = (settings: number, ...values: number[]) => {
      calls += `  pw_engine_set_${setter}(engine, ${values.join(", ")});\n`;
      Reflect.apply(core[`pw_settings_add_${setter}`], core, [settings, ...values]);
    };
  open(recorder, job).close();
  return calls;
}

export function jobsAsC(core: Core, jobs: readonly Job[]): string {
  const programs = [...new Set(jobs.map((job) => job.program))];
  const tables = programs.map((bytes, at) => `static const uint8_t program${at}[] = {${bytes.join()}};\n`);
  const steps = jobs.map((job) => {
    const { name, program, width, height, frames, twin } = job;
    if (twin) return `  measure_twin(${name}_${twin}, ${width}, ${frames});\n`;
    const opening = `  engine = pw_engine_open(program${programs.indexOf(program)}, ${program.length});\n`;
    return `${opening}${controlCalls(core, job)}  measure_engine(engine, ${width}, ${height}, ${frames});\n`;
  });
  return `#include "harness.h"\n${tables.join("")}void run_jobs(void) {\n  pw_engine *engine;\n${steps.join("")}}\n`;
}

/** What the harness prints for the job's last frame, if its build of the engine agrees with `core`. */
export function expectedChecksum(core: Core, job: Job): number {
  const count = job.width * job.height;
  const instance = open(core, job);
  const pixels = core.pw_alloc(count * 4);
  for (let frame = 0; frame <= job.frames; frame++) {
    instance.frame(frame * FRAME_MILLIS, frame ? FRAME_MILLIS / 1000 : 0);
    core.pw_engine_render(instance.pointer, 0, count, pixels);
  }
  const frame = new Uint32Array(core.read(pixels, count * 4).buffer);
  core.pw_free(pixels);
  instance.close();
  return frame.reduce((sum, pixel) => (Math.imul(sum, 31) + pixel) >>> 0, 0);
}
