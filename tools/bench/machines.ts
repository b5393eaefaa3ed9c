// Builds the harness for a machine and runs it there.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Core } from "../../modules/board/core";
import { listFiles } from "../build/files";
import { inPackage } from "../../targets/node/package-paths";
import { writeFile } from "../read-file";
import { isOnPath } from "../sdk/sdk";
import { expectedChecksum, FRAME_MILLIS, jobsAsC, type Job } from "./jobs";

const run = promisify(execFile);

export interface Machine {
  readonly name: string;
  readonly compiler: string;
  readonly flags: readonly string[];
  /** What comes before the program's path on the command line that runs it. */
  readonly emulator: readonly string[];
}

/** For one pixel: instructions under QEMU, and nanoseconds on the host. */
export interface Cost {
  readonly job: Job;
  readonly pattern: number;
  readonly color: number;
  readonly symbols: number;
  readonly total: number;
}

/** With `riscv`'s own, these are the options that targets/esp32/manifest.json gives the C core. */
const FLAGS = ["-std=c11", "-O2", "-finline-functions", "-ffp-contract=off", "-Wall", "-Wextra", "-Werror"];
const INTERRUPT = "targets/esp32/rmt/pw_rmt_interrupt.c";
/** What it includes, for which the tests' one header stands in. */
const IDF_HEADERS = [
  "esp_attr",
  "esp_err",
  "esp_timer",
  "driver/rmt_tx",
  "freertos/FreeRTOS",
  "freertos/semphr",
].map((name) => `${name}.h`);
const MEMORY = {
  __flash: 0x80000000,
  __flash_size: 0x400000,
  __ram: 0x80400000,
  __ram_size: 0x1000000,
  __stack_size: 0x10000,
};
/** 2/255, in a frame's ten bits. */
const TWIN_TOLERANCE = 8;

function riscv(name: string, architecture: string, abi: string): Machine {
  const memory = Object.entries(MEMORY).map(([symbol, value]) => `-Wl,--defsym=${symbol}=${value}`);
  const library = ["--specs=picolibc.specs", "--oslib=semihost"];
  const qemu = "qemu-system-riscv32 -M virt -bios none -nographic -semihosting -icount shift=0 -kernel";
  return {
    name,
    compiler: "riscv64-unknown-elf-gcc",
    flags: [`-march=${architecture}`, `-mabi=${abi}`, "-fno-tree-switch-conversion", ...library, ...memory],
    emulator: qemu.split(" "),
  };
}

export const WITH_FPU = riscv("fpu", "rv32imafc", "ilp32f");
export const WITHOUT_FPU = riscv("no-fpu", "rv32imac", "ilp32");
export const HOST: Machine = { name: "host", compiler: "cc", flags: [], emulator: [] };

/** The programs that a machine needs and that are not installed. */
export function missingFor({ compiler, emulator }: Machine): string[] {
  return [compiler, ...emulator.slice(0, 1)].filter((program) => !isOnPath(program));
}

async function build(core: Core, machine: Machine, jobs: readonly Job[], folder: string): Promise<string> {
  const [list, fixed, program] = ["jobs.c", "fixed.o", "harness"].map((file) =>
    join(folder, `${machine.name}-${file}`),
  );
  writeFile(list, jobsAsC(core, jobs));
  const firmware = ["board", "engine", "color", "strip"].flatMap((part) =>
    listFiles(`modules/${part}`, /\.c$/),
  );
  for (const header of IDF_HEADERS) writeFile(join(folder, header), '#include "esp_idf.h"\n');
  const sources = [...firmware, INTERRUPT, "tools/bench/harness.c", "tools/bench/twins.c"];
  const includes = ["tools/bench", "tests/rmt/fake", folder].map((path) => `-I${path}`);
  const flags = [...FLAGS, ...machine.flags, `-DFRAME_MILLIS=${FRAME_MILLIS}`, ...includes];
  const options = { cwd: inPackage() };
  await run(machine.compiler, [...flags, "-DFIXED_POINT", "-c", "tools/bench/twins.c", "-o", fixed], options);
  await run(machine.compiler, [...flags, ...sources, list, fixed, "-lm", "-o", program], options);
  return program;
}

/** Fails unless the engine draws there what it draws in `core`, and each twin draws the same picture. */
export async function measure(
  core: Core,
  machine: Machine,
  jobs: readonly Job[],
  folder: string,
): Promise<Cost[]> {
  const [command, ...args] = [...machine.emulator, await build(core, machine, jobs, folder)];
  const { stdout, stderr } = await run(command, args, { timeout: 600_000 });
  // QEMU passes a program's output to its own stderr.
  const lines = (stdout + stderr).trim().split("\n");
  return jobs.map((job, at) => {
    const line = JSON.parse(lines[at]) as Record<string, number>;
    if (job.twin && line.difference > TWIN_TOLERANCE)
      throw new Error(
        `The ${job.twin} twin of ${job.name} is ${line.difference}/1023 from the pattern. Update twins.c.`,
      );
    if (!job.twin && line.checksum !== expectedChecksum(core, job))
      throw new Error(`${job.name} draws differently on the ${machine.name} build than in WebAssembly.`);
    const pixels = job.width * job.height * job.frames;
    const [pattern, color, symbols] = [line.pattern, line.color, line.symbols].map((sum) => sum / pixels);
    return { job, pattern, color, symbols, total: pattern + color + symbols };
  });
}
