// `build` and `flash` with stand-ins for mcconfig and Espressif's tools, which record how they were run.
import assert from "node:assert/strict";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, test } from "node:test";
import { omitPatterns } from "../../tools/esp32/omissions";
import { choosePort } from "../../tools/esp32/serial-port";
import { BUILT_FILES, installerOf } from "../support/installer.js";
import { pixelwire, scratch } from "../support/programs.js";

function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: 0o755 });
  }
  return folder;
}

const version = (major, minor) => ({
  "tools/cmake/version.cmake": `set(IDF_VERSION_MAJOR ${major})\nset(IDF_VERSION_MINOR ${minor})\nset(IDF_VERSION_PATCH 2)`,
});
const recorder = (then = "") => `#!/bin/sh\necho "\${0##*/} $*" >> "$RECORD"\n${then}\n`;

const cache = scratch();

/** Everything installed. mcconfig's fourth argument is its output folder. */
function installation() {
  const project = "tmp/esp32/xsProj-esp32c3";
  const mcconfig = recorder(
    `[ "$1" = -m ] || { mkdir -p "$4/${project}" "$4/tmp/esp32/modules"; : > "$4/tmp/esp32/makefile"; }`,
  );
  const sdk = { "tools/mcconfig.js": "", "tools/VERSION": "8" };
  for (const host of ["lin", "mac"]) sdk[`build/bin/${host}/release/mcconfig`] = mcconfig;
  const idf = writeFiles(scratch(), {
    ...version(6, 0),
    ".git/HEAD": "",
    "components/lwip/lwip/src/core.c": "",
    "export.sh": 'export PATH="$IDF_PATH/bin:$PATH"',
    "bin/riscv32-esp-elf-gcc": "",
    "bin/cmake": "",
    "bin/make": "",
    "bin/git": "",
    "bin/idf.py": recorder(
      `[ "$FAIL" = idf ] && exit 2
      bytes=950272
      [ "$FAIL" = size ] && bytes=1901568
      mkdir -p build/bootloader build/partition_table; (cd build; touch ${BUILT_FILES.join(" ")})
      head -c $bytes /dev/zero > build/xs_esp32.bin
      [ $bytes = 950272 ]`,
    ),
    "bin/python": recorder('[ "$FAIL" != esptool ] && [ -s blank-nvs.bin ]'),
  });
  const folder = writeFiles(scratch(), { record: "", port: "" });
  const env = {
    PATH: ["/usr/bin", "/bin"].join(delimiter),
    MODDABLE: writeFiles(scratch(), sdk),
    IDF_PATH: idf,
    XDG_CACHE_HOME: cache,
    RECORD: join(folder, "record"),
  };
  return {
    folder,
    idf,
    run: (args, changes) => pixelwire(args, { cwd: folder, env: { ...env, ...changes } }),
    record: () => readFileSync(env.RECORD, "utf8").trim().split("\n"),
  };
}

function assertFails({ status, stderr }, message) {
  assert.equal(status, 1);
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /\n +at /);
}

describe("build and flash", { skip: process.platform === "win32" && "they need Linux or macOS" }, () => {
  const build = ["build", "--board", "ESP32C3"];

  test("each thing that can be missing is named, with the way out", async () => {
    const { run, record } = installation();
    const idfWith = (files) => ({ IDF_PATH: writeFiles(scratch(), files) });
    const cases = [
      [["build"], {}, /--board is missing; it must be one of esp32, esp32s2/],
      [["build", "--board", "esp32-c3"], {}, /Did you mean "esp32c3"/],
      [build, { MODDABLE: scratch() }, /Moddable SDK is not at .*MODDABLE/],
      [build, idfWith({}), /ESP-IDF is not at .*IDF_PATH/],
      [build, idfWith(version(5, 4)), /is v5\.4\. Install ESP-IDF v6\.0/],
      [["build", "--board", "esp32s3"], {}, /xtensa-esp32s3-elf-gcc.*Run: .*install\.sh esp32s3/],
      [["flash", "--board", "esp32c3", "--port", "absent"], {}, /no serial port absent/],
      [
        ["flash", "--board", "esp32c3", "--port", "absent"],
        idfWith({}),
        /ESP-IDF is not.*\nAlso: .*no serial port/,
      ],
    ];
    await Promise.all(cases.map(async ([args, env, message]) => assertFails(await run(args, env), message)));
    assert.deepEqual(record(), [""], "nothing was started");
  });

  test("build leaves the image in the current folder, and never an old one after a failure", async () => {
    const { run, folder, record } = installation();
    const { stdout, stderr } = await run(build);
    assert.match(stdout, /Built pixelwire-esp32c3\.bin: 928 KB, 50% of a firmware slot/, stderr);
    assert.equal(readFileSync(join(folder, "pixelwire-esp32c3.bin")).length, 950272);
    assert.match(record()[1], /^mcconfig -m -t buildArchive -p esp32:\S+boards\/esp32c3 /);
    assertFails(await run([...build, "--out", "second.bin"], { FAIL: "idf" }), /could not make the image/);
    assert.throws(() => readFileSync(join(folder, "second.bin")));
  });

  test("an image that is too large with only the standard patterns is refused", async () => {
    assertFails(
      await installation().run(build, { FAIL: "size" }),
      /1 KB larger than a firmware slot.*--flash-size 8MB/,
    );
  });

  test("extra patterns are left out from the last, as few as will do, and never a standard one", () => {
    const names = Array.from({ length: 60 }, (_, at) => `p${at}`);
    function omitting(bytes) {
      const assets = names.flatMap((name) => [`pattern-${name}.program`, `pattern-${name}.text`]);
      const files = new Map(assets.map((asset) => [`dist/assets/${asset}`, Buffer.alloc(100)]));
      files.set("dist/assets/patterns.json", Buffer.from(JSON.stringify(names.map((name) => ({ name })))));
      const omitted = omitPatterns(files, bytes);
      const kept = JSON.parse(files.get("dist/assets/patterns.json")).map(({ name }) => name);
      assert.deepEqual([[...kept, ...omitted], files.size], [names, 2 * kept.length + 1]);
      return omitted;
    }
    assert.deepEqual([0, 200, 201].map(omitting), [[], ["p59"], ["p58", "p59"]]);
    assert.deepEqual(omitting(1e6), names.slice(56));
  });

  test("another ESP-IDF compiles everything again, and a folder unused for a month goes", async () => {
    const { run, idf } = installation();
    const own = { XDG_CACHE_HOME: scratch() };
    const root = join(own.XDG_CACHE_HOME, "pixelwire");
    await run(build, own);
    const folders = readdirSync(root);
    const object = join(
      root,
      folders.find((name) => existsSync(join(root, name, "tmp"))),
      "tmp",
      "old.o",
    );
    writeFiles(root, { "0123456789ab/tmp/makefile": "" });
    utimesSync(join(root, "0123456789ab"), 0, Date.now() / 1000 - 31 * 24 * 3600);
    writeFileSync(object, "");
    await run(build, own);
    assert.ok(existsSync(object));
    appendFileSync(join(idf, "tools/cmake/version.cmake"), "3");
    await run(build, own);
    assert.deepEqual([existsSync(object), readdirSync(root)], [false, folders]);
  });

  test("--installer adds a board to its own folder, and touches nobody else's", async () => {
    const { run, folder, record } = installation();
    const other = writeFiles(scratch(), { "index.html": "My site" });
    assertFails(await run([...build, "--installer", other]), /index\.html is not from Pixelwire/);
    assertFails(await run([...build, "--installer", "port"]), /port is a file/);
    assert.deepEqual(record(), [""], "nothing was started");

    installerOf(
      [{ board: "esp32c3" }, { board: "esp32s3", hasLargeFlash: true }, { board: "esp32" }],
      join(folder, "my site"),
    );
    const { stdout, stderr } = await run([...build, "--installer", "my site"]);
    assert.match(stdout, /my site now installs on: ESP32, ESP32-C3 \(4 MB\); ESP32-S3 \(8 MB\)/, stderr);
    assert.equal(readFileSync(join(folder, "my site/esp32c3/firmware.bin")).length, 950272);
  });

  test("flash writes every part, and erases the user's data only when told to", async () => {
    const { run, folder, record } = installation();
    const flash = ["flash", "--board", "esp32c3", "--port", join(folder, "port")];
    assert.equal((await run(flash)).status, 0);
    const connect = `python -m esptool --chip esp32c3 --port ${join(folder, "port")} --baud 460800`;
    assert.equal(record().at(-1), `${connect} write-flash @flash_args 0x9000 blank-nvs.bin`);
    assertFails(await run([...flash, "--erase"], { FAIL: "esptool" }), /hold the BOOT button/);
    assert.match(record().at(-1), /write-flash --erase-all @flash_args/);
  });

  test("the port is found only when there is exactly one", () => {
    const devices = writeFiles(scratch(), { ttyS0: "", "cu.Bluetooth-Incoming-Port": "" });
    assert.throws(() => choosePort(undefined, devices), /no USB serial port.*cable that carries data/);
    assert.equal(choosePort(undefined, writeFiles(devices, { ttyACM0: "" })), join(devices, "ttyACM0"));
    writeFiles(devices, { "cu.usbserial-0001": "" });
    assert.throws(
      () => choosePort(undefined, devices),
      /several.*--port one of: .*usbserial-0001, .*ttyACM0/,
    );
  });
});
