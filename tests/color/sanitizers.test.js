import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { compileSanitized, missing } from "../support/programs.js";

test("extreme settings are safe under the sanitizers", { skip: missing("cc") }, () => {
  const program = compileSanitized([
    "tests/color/exercise.c",
    "modules/color/pw_color.c",
    "modules/color/pw_limit.c",
    "modules/color/pw_rgbw.c",
    "modules/strip/pw_wire_order.c",
    "modules/board/pw_core.c",
  ]);
  assert.equal(execFileSync(program, { encoding: "utf8" }), "765\n255\n765\n255\n");
});
