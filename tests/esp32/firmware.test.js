import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { BOARD_IDS } from "../../modules/board/rules";
import { listFiles } from "../../tools/build/files";
import { bundleInto } from "../../tools/esp32/bundle";
import { requestFor } from "../../tools/esp32/firmware";
import { idfFolder, idfLack } from "../../tools/esp32/idf";
import { applySettings } from "../../tools/esp32/settings";
import { inPackage } from "../../targets/node/package-paths";
import { sdkLack } from "../../tools/sdk/sdk";
import { compileForChip, lacksEspHeaders, RISCV_CHIPS } from "../support/esp-idf.js";
import { missing } from "../support/programs.js";
import { generate, SDKCONFIG, settingsOf } from "./builds.js";
import { writeHeaders } from "./chip/image.js";

let bundled;
/** The sources are bundled once, since they are the same for every board. `lastLine` goes at the bundle's end. */
function bundledFor(board, lastLine = "") {
  const entry = "targets/esp32/board.js";
  return {
    ...requestFor({ board }),
    async edit(files) {
      const edited = await (bundled ??= bundleInto(files, "targets/esp32/board").then(() => new Map(files)));
      files.clear();
      for (const [path, content] of edited) files.set(path, content);
      applySettings(files, { board });
      files.set(entry, Buffer.from(`${files.get(entry)}${lastLine}`));
    },
  };
}

/** Compiles and links the JavaScript, which also runs every preloaded module. Resolves to the C that it becomes. */
async function linkScripts({ tmpFolder, make }) {
  await make(join(tmpFolder, "mc.xs.c"));
  return ["h", "c"].map((extension) => readFileSync(join(tmpFolder, `mc.xs.${extension}`), "utf8")).join("");
}

function undefinedNatives(linked, { makefile }) {
  const sources = [...makefile.matchAll(/^\$\(TMP_DIR\)\/\S+\.c\.o: (\/\S+\.c) /gm)].map(([, file]) =>
    readFileSync(file, "utf8"),
  );
  const defined = new Set(sources.flatMap((text) => text.match(/\b\w+(?=\([^)]*\)\s*\{)/g)));
  const natives = [...linked.matchAll(/^extern void (xs_\w+)\(/gm)].map(([, name]) => name);
  assert.ok(natives.includes("xs_wifi_connect"));
  return natives.filter((name) => !defined.has(name));
}

describe("the firmware for a board", { skip: sdkLack() ?? idfLack() ?? missing("make") }, () => {
  for (const board of BOARD_IDS)
    test(`it resolves, compiles and links for the ${board}`, async () => {
      const build = await generate(bundledFor(board));
      const read = (name) => readFileSync(join(build.tmpFolder, `xsProj-${board}`, name), "utf8");
      assert.equal(read("partitions.csv"), readFileSync(inPackage("targets/esp32/partitions.csv"), "utf8"));
      assert.match(read("components/pixelwire/CMakeLists.txt"), /--wrap=esp_panic_handler/);
      assert.match(build.makefile, /^CREATION = .*,94208,targets\/esp32\/main,/m);
      for (const component of /ESP_COMPONENTS (.*) \)/.exec(read("../xs_idf_deps.txt"))[1].split(" "))
        assert.ok(existsSync(join(idfFolder(), "components", component)), component);
      assert.deepEqual(undefinedNatives(await linkScripts(build), build), []);
    });

  test("with 8 MB of flash it has the larger table, and tells the bootloader", async () => {
    const { tmpFolder } = await generate(requestFor({ board: "esp32s3", hasLargeFlash: true }));
    const read = (name) => readFileSync(join(tmpFolder, "xsProj-esp32s3", name), "utf8");
    assert.equal(read("partitions.csv"), readFileSync(inPackage("targets/esp32/partitions-8mb.csv"), "utf8"));
    const sizes = Object.entries(settingsOf(read("sdkconfig.mc"))).filter(([name]) =>
      /FLASHSIZE_\d/.test(name),
    );
    assert.deepEqual(
      sizes.filter(([, value]) => value === "y"),
      [["ESPTOOLPY_FLASHSIZE_8MB", "y"]],
    );
  });

  test("plain mcconfig links it too, for one of the SDK's own boards", async () => {
    const build = await generate({ platform: "esp32/esp32c3" });
    assert.deepEqual(undefinedNatives(await linkScripts(build), build), []);
  });

  test("another setting, manifest, list of C files or toolchain compiles everything again, in the same folder", async () => {
    const request = bundledFor("esp32c6");
    const appending = (path, text) => ({
      edit: (files) =>
        request.edit(files).then(() => files.set(path, Buffer.from(`${files.get(path) ?? ""}${text}`))),
    });
    async function keepsObjects(change) {
      const object = join((await generate(request)).tmpFolder, "pw_color.c.o");
      writeFileSync(object, "");
      assert.equal(join((await generate({ ...request, ...change })).tmpFolder, "pw_color.c.o"), object);
      return existsSync(object);
    }
    assert.equal(await keepsObjects(appending("modules/color/pw_frame.c", "\n")), true);
    for (const change of [
      appending("targets/esp32/sdkconfig.defaults", "CONFIG_FREERTOS_HZ=100\n"),
      appending("targets/esp32/manifest.json", "\n"),
      appending("modules/color/pw_new.c", "\n"),
      { toolchain: "another" },
    ])
      assert.equal(await keepsObjects(change), false);
  });

  test("the check sees a missing C function, a missing module and a preload error", async () => {
    const link = async (line) => {
      const build = await generate(bundledFor("esp32", line));
      return undefinedNatives(await linkScripts(build), build);
    };
    assert.deepEqual(await link('export const typo = native("xs_typo");'), ["xs_typo"]);
    await assert.rejects(link('import "absent";'), /module "absent" not found/);
    await assert.rejects(link("null.length;"), /TypeError/);
  });
});

describe("the firmware's C", { skip: lacksEspHeaders() }, () => {
  const ours = listFiles("targets/esp32", /^targets\/esp32\/\w+\.c$/).concat(
    listFiles("targets/xs", /pw_(machine|sockets|frame_task\w*)\.c$/),
  );
  /** lwIP is a submodule of ESP-IDF, which a plain copy lacks. */
  const hasLwip = existsSync(join(idfFolder(), "components/lwip/lwip/src"));

  for (const chip of Object.keys(RISCV_CHIPS))
    test(`it compiles without a warning against the ${chip}'s headers${hasLwip ? "" : ", with a fake lwIP"}`, async () => {
      const extraFlags = hasLwip ? [] : ["-isystem", writeHeaders()];
      assert.equal(
        (await compileForChip(chip, ours, { sdkconfig: SDKCONFIG, extraFlags })).length,
        ours.length,
      );
    });
});
