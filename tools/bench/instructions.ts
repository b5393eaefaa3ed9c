// RV32 instructions a pixel for the whole path: pattern, colour and symbols.
import { InputError } from "../../modules/text/errors";
import { loadCore } from "../../targets/node/core";
import { inPackage } from "../../targets/node/package-paths";
import type { Job } from "./jobs";
import { measure, missingFor, WITH_FPU, WITHOUT_FPU, type Cost } from "./machines";
import { median, printTable, printTarget, times } from "./report";

export const TWINNED = ["rainbow", "plasma", "fire"];
export const STRIP = { width: 1024, height: 1, frames: 4 };
export const MATRIX = { width: 32, height: 32, frames: 4 };
const SHORT = { width: 100, height: 1, frames: 4 };
const LONG = { width: 10_000, height: 1, frames: 1 };
/** With an FPU, and without. */
export const MOST_MEDIAN = [480, 560];
const MATRIX_ALLOWANCE = 1.1;
const TWINS = ["float", "fixed"] as const;

type Shape = typeof STRIP;

function jobsFor(name: string, program: Uint8Array): Job[] {
  const twins = TWINNED.includes(name) ? TWINS.map((twin) => ({ ...STRIP, twin })) : [];
  return [STRIP, ...twins, MATRIX, SHORT, LONG].map((shape) => ({ name, program, ...shape }));
}

function find(costs: readonly Cost[], name: string, { width }: Shape, twin?: string): Cost {
  const cost = costs.find(({ job }) => job.name === name && job.width === width && job.twin === twin);
  if (!cost) throw new Error(`${name} was not measured.`);
  return cost;
}

function printTwins(names: readonly string[], both: readonly Cost[][]): void {
  const rows = names.flatMap((name) =>
    both.map((costs, at) => {
      const engine = find(costs, name, STRIP);
      const twins = TWINS.map((twin) => find(costs, name, STRIP, twin));
      const beside = twins.flatMap(({ total, pattern }) => [
        total,
        times(engine.total / total),
        times(engine.pattern / pattern),
      ]);
      return [`${name}, ${at ? "no FPU" : "FPU"}`, engine.total, ...beside];
    }),
  );
  const heads = [
    "Pattern",
    "Engine",
    "Float C",
    "Ratio",
    "Pattern alone",
    "Fixed-point C",
    "Ratio",
    "Pattern alone",
  ];
  printTable("Beside hand-written C, whole path at 1,024 pixels", heads, rows);
}

export function requireCounting(): void {
  if (missingFor(WITH_FPU).length)
    throw new InputError(
      "Counting instructions needs Debian's gcc-riscv64-unknown-elf, picolibc-riscv64-unknown-elf and qemu-system-misc. Install them.",
    );
}

export async function countInstructions(programs: ReadonlyMap<string, Uint8Array>): Promise<void> {
  requireCounting();
  const core = await loadCore();
  const names = [...programs.keys()];
  const jobs = [...programs].flatMap(([name, program]) => jobsFor(name, program));
  const both = await Promise.all(
    [WITH_FPU, WITHOUT_FPU].map((machine) => measure(core, machine, jobs, inPackage("build/bench"))),
  );
  const middle = (costs: readonly Cost[], shape: Shape, part: Exclude<keyof Cost, "job"> = "total"): number =>
    median(names.map((name) => find(costs, name, shape)[part]));

  printTable(
    "Instructions a pixel at 1,024 pixels, whole path",
    ["Pattern", "Strip, FPU", "Matrix, FPU", "Strip, no FPU", "Matrix, no FPU"],
    names.map((name) => [
      name,
      ...both.flatMap((costs) => [STRIP, MATRIX].map((shape) => find(costs, name, shape).total)),
    ]),
  );
  printTable(
    "The median pattern",
    ["Instructions a pixel", "FPU", "No FPU"],
    [
      ...(["pattern", "color", "symbols"] as const).map((part) => [
        part,
        ...both.map((costs) => middle(costs, STRIP, part)),
      ]),
      ...[SHORT, STRIP, LONG, MATRIX].map((shape) => [
        `all, ${shape.width} × ${shape.height}`,
        ...both.map((costs) => middle(costs, shape)),
      ]),
    ],
  );
  const twinned = TWINNED.filter((name) => programs.has(name));
  if (twinned.length) printTwins(twinned, both);

  console.log();
  both.forEach((costs, at) => {
    const build = at ? "no FPU" : "FPU";
    const lengths = [SHORT, STRIP, LONG].map((shape) => middle(costs, shape));
    const ratios = twinned.flatMap((name) =>
      TWINS.map((twin) => find(costs, name, STRIP).total / find(costs, name, STRIP, twin).total),
    );
    printTarget(`median on a strip, ${build}`, middle(costs, STRIP), MOST_MEDIAN[at]);
    printTarget(`median on a matrix, ${build}`, middle(costs, MATRIX), MOST_MEDIAN[at] * MATRIX_ALLOWANCE);
    printTarget(`dearest over cheapest length, ${build}`, Math.max(...lengths) / Math.min(...lengths), 1.25);
    if (twinned.length) printTarget(`worst ratio to the quicker C, ${build}`, Math.max(...ratios), 2);
  });
}
