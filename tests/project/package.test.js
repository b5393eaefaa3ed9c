// The packed file, with its runtime dependencies and nothing else, in a folder outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { before, describe, test } from "node:test";
import { inPackage, packageRoot } from "../../targets/node/package-paths";
import { FIRMWARE_SOURCES } from "../../tools/sdk/sources";
import { missing, scratch } from "../support/programs.js";
import { until } from "../support/simulator.js";

const { dependencies, scripts } = JSON.parse(readFileSync(inPackage("package.json"), "utf8"));

describe("the packed file", { skip: missing("npm", "tar") }, () => {
  const cwd = join(scratch(), "Mes lumières");
  const installed = join(cwd, "node_modules", "pixelwire");
  const command = join(installed, "bin", "pixelwire.js");
  const run = (...args) => execFileSync(process.execPath, [command, ...args], { cwd, encoding: "utf8" });

  before(() => {
    mkdirSync(installed, { recursive: true });
    const pack = ["pack", "--ignore-scripts", "--silent", "--pack-destination", cwd];
    const file = execFileSync("npm", pack, { cwd: packageRoot, encoding: "utf8" }).trim().split("\n").at(-1);
    execFileSync("tar", ["-xzf", join(cwd, file), "-C", installed, "--strip-components=1"]);
    const folders = createRequire(import.meta.url).resolve.paths("any-package");
    for (const name of Object.keys(dependencies)) {
      const link = join(cwd, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(folders.map((folder) => join(folder, name)).find(existsSync), link);
    }
  });

  test("holds the firmware's sources, and builds nothing when it is installed", () => {
    for (const path of FIRMWARE_SOURCES) assert.ok(existsSync(join(installed, path)), path);
    assert.deepEqual(
      Object.keys(scripts).filter((name) => name.endsWith("install")),
      [],
    );
  });

  test("loads every command", () => assert.match(run("--help"), /discover/));

  test("starts a pattern, renders it, and pushes it to its own simulator", async (t) => {
    run("new", "glow");
    const pattern = join("glow", "glow.ts");
    run("render", "--chip", "ws2812b", "--pixels", "8", "--pattern", pattern, "--out", "glow.json");
    assert.match(
      JSON.parse(readFileSync(join(cwd, "glow.json"), "utf8")).frames[0].outputs[0].pixels,
      /^[0-9a-f]{48}$/,
    );

    const ports = ["--port", "--ddp-port", "--sacn-port", "--artnet-port"].flatMap((flag) => [flag, "0"]);
    const simulator = spawn(process.execPath, [command, "sim", "--password", "test-password", ...ports], {
      cwd,
    });
    t.after(() => simulator.kill());
    let output = "";
    simulator.stdout.on("data", (text) => (output += text));
    const [url] = await until(() => /http:\/\/[\d.:]+(?=\/?\n)/.exec(output));
    run("push", pattern, "--to", new URL(url).host, "--password", "test-password");
    assert.equal((await (await fetch(`${url}/api/state`)).json()).pattern, "glow");
    assert.match(await (await fetch(url)).text(), /<title>/);
  });
});
