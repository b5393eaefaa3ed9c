// All the C that XS and the frame task share, on two real threads.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, describe, test } from "node:test";
import { compilePattern } from "../../language/compiler/compile";
import { listFiles } from "../../tools/build/files";
import { writePackets } from "../live/damaged-packets.js";
import { compileSanitized, missing, scratch } from "../support/programs.js";

const PATTERN = `import { hsv, slider, time } from "pixelwire/pattern";
  export const fails = slider({ value: 0 });
  const levels = new Array(2).fill(1);
  export function frame() { levels[fails.value * 5] = time(1); }
  export function pixel({ x }) { return hsv(x + levels[0], 1, 1); }`;
const SOURCES = [
  ...[
    "tests/frame/two_tasks.c",
    "targets/xs/pw_frame_task.c",
    "targets/sim/pw_thread.c",
    "modules/board/pw_core.c",
    "modules/strip/pw_wire_order.c",
  ],
  ...["frame", "live", "engine", "color"].flatMap((folder) => listFiles(`modules/${folder}`, /\.c$/)),
];

describe("two tasks", { skip: missing("clang", "setarch") }, () => {
  let inputs;
  before(async () => {
    inputs = [join(scratch(), "program"), writePackets(5, 3000)];
    writeFileSync(inputs[0], (await compilePattern({ "a.ts": PATTERN }, "a.ts")).program);
  });
  // ThreadSanitizer cannot place its shadow memory where the kernel scatters addresses widely.
  function run(sanitizers, flags = []) {
    const program = compileSanitized(SOURCES, ["-pthread", "-O0", ...flags], "clang", sanitizers);
    const options = { encoding: "utf8", env: { ...process.env, TSAN_OPTIONS: "halt_on_error=1" } };
    const unscattered = spawnSync("setarch", ["-R", program, ...inputs], options);
    return unscattered.stderr.startsWith("setarch:") ? spawnSync(program, inputs, options) : unscattered;
  }

  for (const sanitizers of ["thread", "address,undefined"])
    test(`are clean under -fsanitize=${sanitizers}`, () => {
      const { status, stdout, stderr } = run(sanitizers);
      assert.deepEqual([stderr, status], ["", 0]);
      const { isProgramShared, ...seen } = JSON.parse(stdout);
      for (const [what, count] of Object.entries(seen)) assert.ok(count > 0, `no ${what}`);
      assert.equal(isProgramShared, 0, "every pattern that started has been freed");
    });

  test("race without their locks, and the sanitizer says so", () => {
    const { stderr } = run("thread", ["-DWITHOUT_LOCKS", "-Wl,--wrap=pw_lock,--wrap=pw_unlock"]);
    assert.match(stderr, /ThreadSanitizer: (data race|heap-use-after-free)/);
  });
});
