import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { inPackage } from "../../targets/node/package-paths";
import { missing } from "../support/programs.js";
import { eachEngine } from "../support/simulator.js";

const inNamespace = (...command) =>
  spawnSync("unshare", ["--map-root-user", "--net", ...command], { encoding: "utf8" });
const skip =
  missing("unshare", "ip") ||
  (inNamespace("ip", "link", "add", "type", "veth").status !== 0 &&
    "this user cannot make a network namespace");

eachEngine("a simulator on a network", (engine) => {
  test("takes multicast sACN and broadcast Art-Net, and is found as a WLED", { skip }, () => {
    const { status, stderr } = inNamespace(
      process.execPath,
      "--import",
      "tsx",
      inPackage("tests/live/private-network.js"),
      engine,
    );
    assert.equal(status, 0, stderr);
  });
});
