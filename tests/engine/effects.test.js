// Well-known effects, each written as its design suggests and with no thought for the compiler.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inPackage } from "../../targets/node/package-paths";
import { listFiles } from "../../tools/build/files";
import { assertSamePicture, matrix } from "./support";

for (const file of ["tests/engine/effects", "tools/bench/patterns"].flatMap((folder) =>
  listFiles(folder, /\.ts$/),
))
  test(`${file} shows what plain JavaScript shows`, async () => {
    const source = readFileSync(inPackage(file), "utf8");
    const { warnings } = await assertSamePicture(source, {
      layout: matrix(11, 7),
      frames: 300,
      start: 1234.567,
    });
    assert.deepEqual(warnings, []);
  });
