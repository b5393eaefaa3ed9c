// Six well-known effects, written as their designs suggest, and what each may take.
import { basename } from "node:path";
import { loadCore } from "../../targets/node/core";
import { inPackage } from "../../targets/node/package-paths";
import { compileFile } from "../compile-file";
import { tryPattern } from "../../language/trial";
import { MATRIX, requireCounting, STRIP } from "./instructions";
import type { Job } from "./jobs";
import { measure, WITH_FPU, WITHOUT_FPU } from "./machines";
import { printTable, printTarget } from "./report";

/** Instructions a pixel over the whole path, with an FPU. */
export const MOST_INSTRUCTIONS: Readonly<Record<string, number>> = {
  rainbow: 270,
  "palette-noise": 430,
  trail: 480,
  "heat-fire": 550,
  pride: 750,
  pacifica: 3000,
};

export async function jobFor(path: string, shape = STRIP): Promise<Job> {
  return { name: basename(path, ".ts"), program: (await compileFile(inPackage(path))).program, ...shape };
}

export const effectJobs = (): Promise<Job[]> =>
  Promise.all(
    Object.keys(MOST_INSTRUCTIONS).map((name) =>
      jobFor(`tools/bench/patterns/${name}.ts`, name === "trail" ? MATRIX : STRIP),
    ),
  );

export async function countEffects(): Promise<void> {
  requireCounting();
  const [core, jobs] = await Promise.all([loadCore(), effectJobs()]);
  const [fast, slow] = await Promise.all(
    [WITH_FPU, WITHOUT_FPU].map((machine) => measure(core, machine, jobs, inPackage("build/bench"))),
  );
  const rows = jobs.map(({ name, program, width, height }, at) => {
    const { cost } = tryPattern(core, program, { count: width * height, width, height });
    return [
      name,
      fast[at].total,
      fast[at].pattern,
      cost?.withFpu ?? NaN,
      slow[at].total,
      slow[at].pattern,
      cost?.withoutFpu ?? NaN,
    ];
  });
  printTable(
    "Instructions a pixel at 1,024 pixels",
    ["Effect", "FPU", "Pattern", "Printed", "No FPU", "Pattern", "Printed"],
    rows,
  );
  console.log();
  for (const { job, total } of fast) printTarget(job.name, total, MOST_INSTRUCTIONS[job.name]);
}
