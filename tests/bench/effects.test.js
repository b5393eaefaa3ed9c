import assert from "node:assert/strict";
import { test } from "node:test";
import { tryPattern } from "../../language/trial";
import { loadCore } from "../../targets/node/core";
import { effectJobs, MOST_INSTRUCTIONS } from "../../tools/bench/effects";
import { MATRIX } from "../../tools/bench/instructions";
import { measure, missingFor, WITH_FPU } from "../../tools/bench/machines";
import { builtInProgram } from "../../tools/built-ins";
import { compile, withImports } from "../engine/support";
import { scratch } from "../support/programs.js";

const missing = missingFor(WITH_FPU);
const skip = missing.length > 0 && `${missing.join(" and ")} is not installed`;

const ROWS_AND_COLUMNS = withImports(`const all = new Array(width * height).fill(WHITE);
  export function frame() {
    for (let row = 0; row < height; row++)
      for (let column = 0; column < width; column++) all[row * width + column] = scaleColor(all[row * width + column], 0.8);
  }
  export const pixel = ({ index }) => all[index];`);

test(
  "six well-known effects keep their budgets, and a printed cost is within 2× of the count",
  { skip },
  async () => {
    const core = await loadCore();
    const jobs = [
      ...(await effectJobs()),
      ...["fireworks", "fire", "snow", "plasma"].map((name) => ({
        name,
        program: builtInProgram(name),
        ...MATRIX,
      })),
      { name: "rows-and-columns", program: (await compile(ROWS_AND_COLUMNS)).program, ...MATRIX },
    ];
    for (const { job, total, pattern } of await measure(core, WITH_FPU, jobs, scratch())) {
      const { name, program, width, height } = job;
      if (name in MOST_INSTRUCTIONS) assert.ok(total <= MOST_INSTRUCTIONS[name], `${name} takes ${total}`);
      const printed = tryPattern(core, program, { count: width * height, width, height }).cost.withFpu;
      assert.ok(printed < 2 * pattern && pattern < 2 * printed, `${name} takes ${pattern}, not ${printed}`);
    }
  },
);
