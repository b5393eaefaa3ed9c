import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { VERSION } from "../../modules/board/version";
import { inPackage } from "../../targets/node/package-paths";
import { pixelwire } from "../support/programs.js";

const PROMISED = "sim render check patterns push backup restore update new chips power discover build flash";

test("every command is listed, and has help with an example", async () => {
  const names = [...(await pixelwire(["--help"])).stdout.matchAll(/^ {2}([a-z]+) {2}/gm)].map(
    ([, name]) => name,
  );
  for (const name of PROMISED.split(" ")) assert.ok(names.includes(name), name);
  for (const name of names) {
    const { status, stdout } = await pixelwire([name, "--help"]);
    assert.equal(status, 0);
    assert.match(stdout, new RegExp(`Example:\\n .*pixelwire ${name}`));
  }
});

test("a mistyped command suggests the right one", async () => {
  const { status, stderr } = await pixelwire(["rendr"]);
  assert.equal(status, 1);
  assert.match(stderr, /^pixelwire: .*Did you mean "render"/);
});

test("the command, the firmware and the package have one version", async () => {
  const { version } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));
  assert.deepEqual([(await pixelwire(["--version"])).stdout.trim(), VERSION], [version, version]);
});
