import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { compilePattern } from "../../language/compiler/compile";
import { compileFile } from "../../tools/compile-file";
import { scratch } from "../support/programs";

const GLOW =
  '// Écrit à la main\nimport { rgb } from "pixelwire/pattern";\nexport const glow = (v: number) => rgb(v, 0, 0);\n';
const MAIN =
  'import { glow } from "../côté b/glow.js";\nexport const pixel = ({ x }: { x: number }) => glow(x);\n';

function folderWith(files) {
  const folder = scratch();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const SAVED_AS = {
  "UTF-8": (text) => text,
  "UTF-8 with a mark and CRLF": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "CR alone": (text) => text.replaceAll("\n", "\r"),
};

for (const [name, save] of Object.entries(SAVED_AS))
  test(`files saved as ${name} compile alike`, async () => {
    const folder = folderWith({ "a/main.ts": save(MAIN), "côté b/glow.ts": save(GLOW), "a/unused.ts": "?" });
    const { program, entry, files, paths } = await compileFile(join(folder, "a/main.ts"));
    assert.deepEqual(
      program,
      (await compilePattern({ "main.ts": MAIN, "../côté b/glow.ts": GLOW }, "main.ts")).program,
    );
    assert.deepEqual([entry, Object.keys(files)], ["main.ts", ["main.ts", "../côté b/glow.ts"]]);
    assert.deepEqual(paths, [join(folder, "a/main.ts"), join(folder, "côté b/glow.ts")]);
  });

test("a mistake is reported by the path of its file", async () => {
  const folder = folderWith({
    "a/main.ts": MAIN,
    "côté b/glow.ts": `${GLOW}let n: number = ;`,
    "b.ts": 'export * from "./c";',
  });
  await assert.rejects(compileFile(join(folder, "a/main.ts")), ({ message }) =>
    message.startsWith(`${join(folder, "côté b/glow.ts")}:4:17: `),
  );
  await assert.rejects(compileFile(join(folder, "b.ts")), /b\.ts:1:15: There is no file c\.ts/);
  await assert.rejects(compileFile(join(folder, "absent.ts")), /Cannot read .*absent\.ts/);
});
