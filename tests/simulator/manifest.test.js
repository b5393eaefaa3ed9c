import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { test } from "node:test";
import { listFiles } from "../../tools/build/files";
import { inPackage } from "../../targets/node/package-paths";

// These would otherwise show only where the SDK is installed.
test("the manifest names every folder of modules", () => {
  const { modules } = JSON.parse(readFileSync(inPackage("manifest.json"), "utf8"));
  const folders = new Set(listFiles("modules").map((file) => `${dirname(file)}/*`));
  assert.deepEqual(Object.keys(modules).sort(), ["main", ...folders].sort());
});

test("no two C files share a name, since mcconfig puts all objects in one folder", () => {
  const names = ["modules", "targets"]
    .flatMap((path) => listFiles(path, /\.[ch]$/))
    .map((file) => basename(file));
  assert.deepEqual(
    names.filter((name, at) => names.indexOf(name) !== at),
    [],
  );
});
