import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { compileFile } from "../../tools/compile-file";
import { inPackage } from "../../targets/node/package-paths";
import { pixelwire, scratch } from "../support/programs.js";

test("patterns lists each file of patterns/, as text and as JSON", async () => {
  const files = readdirSync(inPackage("patterns"))
    .filter((file) => file.endsWith(".ts"))

    .map((file) => file.slice(0, -3))
    .sort();
  assert.deepEqual(
    JSON.parse((await pixelwire(["patterns", "--json"])).stdout)
      .map(({ name }) => name)
      .sort(),
    files,
  );
  assert.match((await pixelwire(["patterns"])).stdout, /^solid +One steady colour\.$/m);
  assert.match((await pixelwire(["patterns", "--palettes"])).stdout, /^rainbow +ff0000 ffff00 /m);
});

test("new makes a folder that type-checks with nothing installed, and whose pattern compiles", async () => {
  const cwd = scratch();
  assert.match((await pixelwire(["new", "café porch"], { cwd })).stdout, /push 'café porch\/café porch.ts'/);
  const folder = join(cwd, "café porch");
  assert.equal((await pixelwire(["new", "hearth.ts", "--from", "Fire"], { cwd: folder })).status, 0);
  assert.deepEqual(readFileSync(join(folder, "hearth.ts")), readFileSync(inPackage("patterns/fire.ts")));
  assert.deepEqual((await compileFile(join(folder, "café porch.ts"))).warnings, []);

  writeFileSync(
    join(folder, "wrong.ts"),
    'import { palette } from "pixelwire/pattern";\npalette("no such");\n',
  );
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: "utf8" });
  assert.deepEqual(stdout.match(/^\S+: error TS\d+/gm), ["wrong.ts(2,9): error TS2345"]);
});

test("new replaces none of the user's files, and names the nearest built-in", async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "mine.ts"), "mine");
  writeFileSync(join(cwd, "tsconfig.json"), "{}");
  assert.match((await pixelwire(["new", "mine.ts"], { cwd })).stderr, /mine.ts already exists/);
  assert.match((await pixelwire(["new", "other.ts"], { cwd })).stdout, /tsconfig.json was left as it is/);
  assert.deepEqual(
    ["mine.ts", "tsconfig.json"].map((file) => readFileSync(join(cwd, file), "utf8")),
    ["mine", "{}"],
  );
  assert.match((await pixelwire(["new", "--from", "twinkel"], { cwd })).stderr, /Did you mean "twinkle"/);
});
