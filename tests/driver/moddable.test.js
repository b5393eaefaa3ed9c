// The driver alone, built by mcconfig into apps that have none of the firmware.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { before, describe, test } from "node:test";
import { promisify } from "node:util";
import { idfFolder, idfLack } from "../../tools/esp32/idf";
import { inPackage, packageRoot } from "../../targets/node/package-paths";
import { mcconfig } from "../../tools/sdk/mcconfig";
import { requireSdk, sdkLack, sdkPrograms, xsEngineLack } from "../../tools/sdk/sdk";
import { changesOf, light, writeFakeHeaders } from "../rmt/fake-chip";
import { missing, scratch } from "../support/programs";
import { output } from "../wire/rig";

const badPath = /\s/.test(packageRoot)
  ? "mcconfig cannot build an app whose path has a space in it"
  : undefined;

const manifest = inPackage("tests/driver/fixtures/manifest.json");

/** Runs the app until `isEnough` holds, and gives each pin's frames as the virtual chips showed them, and its other lines. */
async function play(library, isEnough) {
  const home = scratch();
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    XDG_CONFIG_HOME: home,
    TMPDIR: home,
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
  };
  const mcsim = join(sdkPrograms(requireSdk()), "mcsim");
  const child = spawn("xvfb-run", ["-a", mcsim, library], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const stop = () => child.exitCode === null && process.kill(-child.pid);
  const watchdog = setTimeout(stop, 60_000);
  const [frames, others] = [{}, []];
  for await (const line of createInterface(child.stdout)) {
    const [, pin, hex] = /^pin (\d+): (\w+)$/.exec(line) ?? [];
    if (pin) (frames[pin] ??= []).push(hex.match(/.{6}/g).join(" "));
    else others.push(line);
    if (isEnough(frames)) break;
  }
  clearTimeout(watchdog);
  stop();
  return { frames, others };
}

describe("an app on the simulator", { skip: badPath ?? xsEngineLack() ?? missing("xvfb-run") }, () => {
  const ofLength = (frames, pixels) => (frames[4] ?? []).filter((frame) => frame.length === pixels * 7 - 1);
  let frames, others;

  before(async () => {
    const env = { C_FLAGS: writeFakeHeaders(inPackage("build/fake-idf")).join(" ") };
    const { binFolder } = await mcconfig({ platform: "sim", target: "build", manifest, env });
    const isEnough = (all) => ofLength(all, 12).length > 2 && ofLength(all, 150).length > 2;
    ({ frames, others } = await play(join(binFolder, "mc.so"), isEnough));
  });

  test("the examples light the virtual chips", () => {
    const dots = ofLength(frames, 150).map((frame) => frame.split(" ").indexOf("7f3000"));
    assert.deepEqual(dots.slice(0, 3), [0, 1, 2]);
    assert.match(ofLength(frames, 12)[1], /^3f0000 3f1f00 3f3f00 1f3f00 003f00 /);
  });

  test("the drop-in starts dark and a quarter bright, keeps to its pixels, and goes dark on closing", () => {
    const dark = "000000 000000 000000 000000";
    assert.deepEqual(frames[5], [dark, "3f2001 3f2001 3f2001 3f2001", "0000fe fe7f03 0000c8 0000fe", dark]);
  });

  test("the drop-in makes colours, takes a manifest's defines, and can be extended", () => {
    assert.equal(frames[6].at(-1), "1e7814");
    assert.equal(frames[7].at(-1), "fe0000 fe7e00 00fefe fe00fe fe0000 326532");
    assert.equal(frames[9].at(-1), "000001 020000");
  });

  test("the ESP32 build's frames go from JavaScript through the fake RMT to the chips", () => {
    const events = others.filter((line) => line.startsWith("[")).map((line) => JSON.parse(line));
    const shown = (pin, chip) => {
      const changes = changesOf(events, pin);
      const { frames, faults } = light(output({ chip, pixels: 1 }), changes, changes.at(-1)[1] + 1e6);
      return [frames.map((frame) => frame.join()), faults];
    };
    assert.deepEqual(shown(0, "ws2812b"), [["10,20,1", "10,20,2", "10,20,3", "10,20,4"], []]);
    assert.deepEqual(shown(1, "ws2812b-v5"), [["0,0,0", "1,2,3", "0,0,0"], []]);
  });

  test("the ESP32 build turns ESP-IDF's errors into exceptions, and frees everything", () => {
    const { third, flash, reserved, memory, stuck, ...rest } = JSON.parse(
      others.find((line) => line.startsWith("report ")).slice(7),
    );
    assert.deepEqual(rest, { read: [10, 20, 2], lateRefills: 0, allocations: 0 });
    assert.match(third, /No RMT channel is free/);
    assert.match(flash, /GPIO 12 is wired to the ESP32-C3's flash/);
    assert.match(reserved, /GPIO 11 is in use/);
    assert.match(memory, /not enough memory.*ESP_ERR_NO_MEM/);
    assert.match(stuck, /RMT driver has failed.*ESP_ERR_TIMEOUT/);
  });
});

// The SDK's C3 target brings its own neopixel, for the LED on the board, and ours must take its place.
for (const platform of ["esp32", "esp32/esp32c3"])
  test(
    `for ${platform}, an app links with the driver's C and no other of ours`,
    { skip: badPath ?? sdkLack() ?? idfLack() ?? missing("make") },
    async () => {
      const { tmpFolder, env } = await mcconfig({
        platform,
        manifest: inPackage("examples/strip/manifest.json"),
        env: { IDF_PATH: idfFolder() },
      });
      const makefile = join(tmpFolder, "makefile");
      await promisify(execFile)(
        "make",
        ["-f", makefile, "IDF_VERSION=v6.0", "SDKCONFIG_H=", join(tmpFolder, "mc.xs.c")],
        { env },
      );

      const sdkconfig = readFileSync(join(tmpFolder, `xsProj-${basename(platform)}`, "sdkconfig.mc"), "utf8");
      assert.match(sdkconfig, /^CONFIG_RMT_TX_ISR_CACHE_SAFE=y$/m);
      const rules = readFileSync(makefile, "utf8");
      assert.doesNotMatch(rules, /drivers\/neopixel\/\S+\.(c|js)\b/);
      const sources = [...rules.matchAll(/^\S+\.c\.o: (\S+\.c) /gm)]
        .map(([, file]) => file)
        .filter((file) => file.startsWith(packageRoot));
      for (const file of sources)
        assert.match(file, /\/(pw_(rmt\w*|encoder|wire_order|neopixel|core|machine)|(base|strip)-glue)\.c$/);
      const code = sources.map((file) => readFileSync(file, "utf8")).join("");
      const natives = readFileSync(join(tmpFolder, "mc.xs.c"), "utf8").match(/\bxs_pw_\w+/g);
      assert.ok(natives.includes("xs_pw_rmt_send") && natives.includes("xs_pw_neopixel_set"));
      assert.deepEqual(
        natives.filter((name) => !code.includes(`void ${name}(`)),
        [],
      );
    },
  );
