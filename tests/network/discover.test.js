// Multicast stays between two network namespaces that this test makes.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inPackage } from "../../targets/node/package-paths";
import { missing, scratch } from "../support/programs.js";
import { until } from "../support/simulator.js";

const [roof, desk] = ["roof", "desk"].map((name) => `pixelwire-${name}-${process.pid}`);
const ip = (line) => execFileSync("ip", line.split(" "), { stdio: "pipe" });
const command = (namespace, ...args) => [
  "netns",
  "exec",
  namespace,
  process.execPath,
  inPackage("bin/pixelwire.js"),
  ...args,
];
const discover = (...args) =>
  spawnSync("ip", command(desk, "discover", "--seconds", "1", ...args), { encoding: "utf8" });

test("discover finds a simulator on another host", { skip: missing("ip") }, async (context) => {
  if (spawnSync("ip", ["netns", "add", desk]).status !== 0)
    return context.skip("network namespaces need root");
  context.after(() => ip(`netns delete ${desk}`));
  ip(`netns add ${roof}`);
  context.after(() => ip(`netns delete ${roof}`));
  assert.match(discover().stderr, /on no network/);

  ip(`-n ${desk} link add wire type veth peer name wire netns ${roof}`);
  for (const [index, namespace] of [desk, roof].entries()) {
    ip(`-n ${namespace} address add 10.99.0.${index + 1}/24 dev wire`);
    for (const link of ["lo", "wire"]) ip(`-n ${namespace} link set ${link} up`);
  }
  await until(() => /No device answered/.test(discover().stdout));

  const config = join(scratch(), "config.json");
  const name = 'Véranda <b>x</b>"';
  writeFileSync(
    config,
    JSON.stringify({ name, board: "esp32c3", outputs: [{ pin: 4, chip: "ws2812b", pixels: 3 }] }),
  );
  const flags = ["--host", "10.99.0.2", "--port", "8080", "--config", config, "--data", scratch()];
  const simulator = spawn("ip", command(roof, "sim", ...flags), { stdio: "ignore" });
  const ended = once(simulator, "close");
  context.after(() => (simulator.kill(), ended));

  const found = await until(() => JSON.parse(discover("--json").stdout)[0]);
  assert.deepEqual([found.name, found.address, found.board], [name, "10.99.0.2:8080", "esp32c3"]);
  await until(() => discover().stdout.startsWith(`${name}  http://10.99.0.2:8080/  esp32c3  `));
});
