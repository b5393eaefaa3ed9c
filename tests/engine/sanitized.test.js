// The engine's C, run natively under ASan and UBSan.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { listFiles } from "../../tools/build/files";
import { inPackage } from "../../targets/node/package-paths";
import { compileSanitized, missing, scratch } from "../support/programs";
import { generatePattern } from "./generator";
import { compile, withImports } from "./support";

// For a longer hunt: FUZZ_RUNS=5000000 FUZZ_SEED=2 node --import tsx tests/engine/sanitized.test.js
const RUNS = Number(process.env.FUZZ_RUNS ?? 8000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);

const RARE_OPERATIONS = [
  withImports(`export const words = textInput("Hi"); const board = canvas();
    export function frame(s) { board.scroll(s * 90, -1); board.line(s, 2, 9, 7, WHITE); board.text(words.value, s, 0, WHITE); }
    export const pixel = ({ index }) => board.at(index);`),
  "export function render3D(index, x, y, z) { hsv(perlinFbm(x, y, z, 2, 0.5, 2), 1, has3DMap()) }",
];

test("arithmetic without an FPU agrees with an FPU and libm", { skip: missing("cc") }, () => {
  const program = compileSanitized([
    "tests/engine/arithmetic.c",
    "modules/engine/pw_wide.c",
    "modules/engine/pw_float.c",
  ]);
  assert.equal(
    spawnSync(program, [String(RUNS * 20)], { encoding: "utf8" }).stdout,
    `${RUNS * 20} pairs agree\n`,
  );
});

test("the verifier and the engine survive fuzzing", { skip: missing("clang") }, async () => {
  const corpus = scratch();
  const builtIns = ["patterns", "tests/engine/effects", "tools/bench/patterns"]
    .flatMap((folder) => listFiles(folder, /\.ts$/))
    .map((file) => readFileSync(inPackage(file), "utf8"));
  const generated = Array.from({ length: 30 }, (_, seed) => withImports(generatePattern(seed)));
  for (const [at, source] of [...builtIns, ...generated, ...RARE_OPERATIONS].entries())
    writeFileSync(join(corpus, String(at)), (await compile(source)).program);

  const files = ["tests/engine/fuzz.c", "modules/board/pw_core.c", ...listFiles("modules/engine", /\.c$/)];
  // A short allowance, or most of the time would go on loops with no end.
  const flags = ["-O0", "-fsanitize=fuzzer", "-DPW_BASE_FUEL=100000", `-DPW_SOFT_FLOAT=${SEED % 2}`];
  const fuzzer = compileSanitized(files, flags, "clang");
  const options = [
    `-runs=${RUNS}`,
    `-seed=${SEED}`,
    "-max_len=4096",
    "-timeout=30",
    "-verbosity=0",
    "-print_final_stats=1",
  ];
  const { status, stderr } = spawnSync(fuzzer, [...options, corpus], { cwd: scratch(), encoding: "utf8" });
  assert.equal(status, 0, stderr);
  assert.match(stderr, new RegExp(`number_of_executed_units: ${RUNS}\\n`));
});
