// `npm run lint` holds the TypeScript to the rows. This shows that its rules can fail, and holds the C to them too.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROWS } from "../../.dependency-cruiser.js";
import { inPackage } from "../../targets/node/package-paths";
import { listFiles } from "../../tools/build/files";
import { scratch } from "../support/programs.js";

test("each rule of the layout refuses an import that breaks it", () => {
  const cwd = scratch();
  for (const [file, imported] of Object.entries({
    "modules/text/upwards.ts": "../board/sound",
    "modules/color/sideways.ts": "../engine/sound",
    "modules/show/one.ts": "./other",
    "modules/show/other.ts": "./one",
    "modules/show/unlisted.ts": "../unlisted/sound",
    "modules/api/unportable.ts": "../../targets/sound",
    "targets/tooled.ts": "../tools/sound",
    "language/targeted.ts": "../targets/sound",
    "modules/api/downwards.ts": "../board/sound",
  })) {
    const target = `${join(cwd, dirname(file), imported)}.ts`;
    for (const path of [target, join(cwd, file)]) mkdirSync(dirname(path), { recursive: true });
    writeFileSync(target, "", { flag: "a" });
    writeFileSync(join(cwd, file), `import "${imported}";`);
  }
  const args = ["--config", inPackage(".dependency-cruiser.js"), "modules", "targets", "language"];
  const { stdout, status } = spawnSync(inPackage("node_modules/.bin/depcruise"), args, {
    cwd,
    encoding: "utf8",
  });
  assert.deepEqual([...stdout.matchAll(/error (\S+: \S+)/g)].map(([, found]) => found).sort(), [
    "every-folder-has-a-row: modules/show/unlisted.ts",
    "modules-are-portable: modules/api/unportable.ts",
    "no-circles: modules/show/one.ts",
    "nothing-in-the-firmware-imports-tools: targets/tooled.ts",
    "only-rows-below: modules/color/sideways.ts",
    "only-rows-below: modules/text/upwards.ts",
    "the-language-needs-no-target: language/targeted.ts",
  ]);
  assert.notEqual(status, 0);
});

test("a folder's C includes headers only from the rows below its own", () => {
  const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));
  const includes = listFiles("modules", /\.[ch]$/).flatMap((file) =>
    [...readFileSync(inPackage(file), "utf8").matchAll(/#include "\.\.\/([^/]+)/g)].map(([, to]) => [
      file,
      to,
    ]),
  );
  assert.ok(includes.length > 10);
  assert.deepEqual(
    includes.filter(([file, to]) => rowOf(to) <= rowOf(file.split("/")[1])),
    [],
  );
});
