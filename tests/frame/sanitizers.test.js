import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { compileSanitized, missing } from "../support/programs.js";

test("composing stays inside its buffers", { skip: missing("cc") }, () => {
  const program = compileSanitized([
    "tests/frame/compose.c",
    "modules/frame/pw_compose.c",
    "modules/frame/pw_white.c",
    "modules/color/pw_frame.c",
  ]);
  assert.equal(execFileSync(program, { encoding: "utf8" }), "ok\n");
});
